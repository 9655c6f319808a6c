package org.refmeter.bench.scenario;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.refmeter.bench.lab.HumanText;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Round;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.Utc;
import org.refmeter.core.electricity.EnergyRegisters;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.platform.time.Dates;

/** The steps that were taken in a new home, as a scenario that takes them again. */
final class Transcript {
  private static final long LONGEST_STEP = (long) World.MAX_DAYS * Dates.SECONDS_PER_DAY;

  private final List<String> lines = new ArrayList<>();
  private final Set<String> omissions = new LinkedHashSet<>();
  private final boolean hasGas;

  /** The time that the lines so far bring the clock to. */
  private long reached;

  Transcript(Variant variant, Set<String> devices, long start) {
    hasGas = devices.contains(NewHome.GAS);
    reached = start;
    lines.add("meter " + Names.of(variant));
    if (devices.contains(NewHome.HUB)) {
      lines.add(hasGas ? NewHome.GAS : NewHome.HUB);
    }
    Stream.of(NewHome.KEYPAD, NewHome.SWITCH, NewHome.SAPC)
        .filter(devices::contains)
        .forEach(name -> lines.add("fit " + name));
    lines.add("start " + Utc.toInstant(start));
  }

  void chapter(String title) {
    lines.add("\nchapter " + title);
  }

  void tariff(String name, String text) {
    lines.add("tariff " + name);
    text.lines().forEach(line -> lines.add("| " + line));
  }

  /** The clock may have run since the last step. */
  void step(String line, long began, long ended) {
    lines.addAll(waitUntil(began));
    lines.add(line);
    reached = ended;
  }

  /** Says what became of the last command, unless it was done. */
  void verdict(Round.Verdict verdict) {
    switch (verdict) {
      case REFUSED -> lines.add("expect refused");
      case FAILED -> lines.add("expect failed");
      case NO_ANSWER -> lines.add("expect unanswered");
      case NOT_AUTHENTIC -> omit("a response that these keys do not verify");
      case DONE -> {}
    }
  }

  /** Something has acted on the home that no step can repeat. */
  void omit(String what) {
    omissions.add(what);
  }

  /** It ends by expecting the meters to be as they are now. */
  String text(Stage stage) {
    List<String> all = new ArrayList<>(List.of("# Saved from the bench."));
    all.addAll(lines);
    all.addAll(waitUntil(stage.now()));
    if (omissions.isEmpty()) {
      all.add("\nchapter The home ends as it did on the bench");
      all.addAll(readings(stage));
    } else {
      omissions.forEach(
          what -> all.add(1, "# It leaves out " + what + ", so it may not play the same."));
    }
    return String.join("\n", all) + "\n";
  }

  private List<String> waitUntil(long utc) {
    List<String> steps = new ArrayList<>();
    for (long at = reached; at < utc; at += LONGEST_STEP) {
      steps.add("advance to " + Utc.toInstant(Math.min(utc, at + LONGEST_STEP)));
    }
    return steps;
  }

  private List<String> readings(Stage stage) {
    long wh = stage.simulation.state().energy.read(EnergyRegisters.Register.ACTIVE_IMPORT);
    List<String> steps = new ArrayList<>(List.of("expect import " + HumanText.kwh(wh)));
    steps.addAll(account(stage, Fuel.ELECTRICITY, "expect "));
    if (hasGas && stage.simulation.network().home.hasPower(StoredDevice.GSME)) {
      steps.add("expect gas volume " + stage.gas().state().tariff.registers.litres() + " litres");
      steps.addAll(account(stage, Fuel.GAS, "expect gas "));
    }
    return steps;
  }

  private static List<String> account(Stage stage, Fuel fuel, String expect) {
    BigDecimal pounds = BigDecimal.valueOf(fuel.balance(stage), 5);
    return List.of(
        expect + "supply " + fuel.supply(stage),
        expect + "balance " + (pounds.signum() < 0 ? "-£" : "£") + pounds.abs().toPlainString());
  }
}
