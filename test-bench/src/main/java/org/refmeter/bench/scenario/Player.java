package org.refmeter.bench.scenario;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.NewMeter;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.bench.pki.VersionSetting;
import org.refmeter.bench.pki.VoltageSetting;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.core.Nullable;
import org.refmeter.core.electricity.Variant;
import org.refmeter.sim.han.Capture;
import org.refmeter.sim.han.SimulatedHan;
import org.refmeter.sim.load.ConstantLoad;
import org.refmeter.sim.radio.Air;

/** Plays scenarios in one new home, and tells the story. */
public final class Player implements AutoCloseable {
  private final PrintWriter out;
  private final NewHome home;
  private final Simulation simulation;
  private final Stage stage;
  private final List<String> narration = new ArrayList<>();
  private @Nullable Capture capture;
  private int chapters;

  /** If there is a file for it, the HAN's frames are written there as pcap. */
  public Player(
      PrintWriter out,
      Variant variant,
      VoltageSetting voltageUnit,
      VersionSetting version,
      long start,
      NewHome.Plan plan,
      @Nullable Path pcap) {
    this.out = out;
    SecureRandom random = repeatable();
    home = new NewHome(variant, plan, random);
    NewMeter meter = home.meter.builtTo(version);
    voltageUnit.putInto(meter.directory());
    simulation =
        new Simulation(
            meter.directory(),
            home.others(),
            new ConstantLoad(0),
            OptionalLong.of(start),
            han -> listenTo(han, pcap),
            random::nextBytes);
    simulation.collectSeldom();
    Parties parties = new Parties(simulation, meter.directory(), meter.pki(), Counters.fromOne());
    stage = new Stage(simulation, parties, this::say);
    stage.devices.liveIn(home);
    out.println(
        "A new meter, %016X, %s at %s. Its randomised offset is %s s."
            .formatted(
                NewMeter.ID,
                plan.hasHub()
                    ? (plan.hasGas() ? "a gas meter " : "") + "and a new hub are powered up"
                    : "joins its hub",
                Utc.toInstant(start),
                simulation.state().randomisedOffset.seconds()));
  }

  /** The chapters after one that goes wrong are skipped, since they build on it. */
  public List<Outcome> play(Scenario scenario) {
    List<Outcome> outcomes = new ArrayList<>();
    boolean going = true;
    for (Scenario.Chapter chapter : scenario.chapters()) {
      Outcome outcome =
          going
              ? play(scenario.name(), chapter)
              : new Outcome(chapter.title(), Outcome.Status.SKIPPED, "", List.of());
      going = outcome.status() == Outcome.Status.PASSED;
      outcomes.add(outcome);
    }
    return outcomes;
  }

  @Override
  public void close() {
    simulation.close();
    home.close();
    if (capture != null) {
      capture.close();
    }
  }

  /** Every run has the same keys, and so prints the same. They guard nothing, and none is kept. */
  private static SecureRandom repeatable() {
    try {
      SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
      random.setSeed(NewMeter.ID);
      return random;
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private Air.Sniffer listenTo(SimulatedHan han, @Nullable Path pcap) {
    if (pcap == null) {
      return frame -> {};
    }
    capture = new Capture(pcap, han);
    return capture;
  }

  private Outcome play(String file, Scenario.Chapter chapter) {
    out.println();
    out.println(++chapters + ". " + UserError.printable(chapter.title()));
    narration.clear();
    stage.alerts().clear();
    for (Scenario.Numbered step : chapter.steps()) {
      String place = file + ": line " + step.line() + ": ";
      try {
        step.step().run(stage);
      } catch (Unmet unmet) {
        return outcome(
            chapter, Outcome.Status.FAILED, place + step.text() + ": " + unmet.getMessage());
      } catch (UserError mistake) {
        return outcome(chapter, Outcome.Status.MISTAKE, place + mistake.getMessage());
      }
    }
    return outcome(chapter, Outcome.Status.PASSED, "");
  }

  private Outcome outcome(Scenario.Chapter chapter, Outcome.Status status, String problem) {
    return new Outcome(chapter.title(), status, problem, List.copyOf(narration));
  }

  private void say(String line) {
    narration.add(line);
    out.println(("   " + line).stripTrailing());
  }
}
