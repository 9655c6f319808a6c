package org.refmeter.bench.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.refmeter.bench.gas.DualFuelHome;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.NewMeter;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.Utc;
import org.refmeter.core.electricity.Variant;
import org.refmeter.sim.load.GeneratedHeating;
import org.refmeter.sim.radio.RadioUse;

/** What a day costs a gas meter that sleeps, and how long a simulated year takes. */
final class Sleep {
  private static final int DAY = 86_400;
  private static final int MOST_WAKES = 60;

  private final Path distribution;

  Sleep(Path distribution) {
    this.distribution = distribution;
  }

  void report() throws IOException {
    try (NewHome devices = DualFuelHome.newDevices();
        NewMeter alone = new NewMeter(Variant.SINGLE)) {
      Instant start;
      try (DualFuelHome home = DualFuelHome.install(devices)) {
        home.removeElectricityMeter();
        home.runFor(DAY); // The first night changes the network key.
        reportDay("An idle day", home);
        home.simulation.surroundings.setGas(new GeneratedHeating(1));
        reportDay("A winter's day of heating", home);
        start = Utc.toInstant(home.simulation.now());
      }
      String hub = devices.directories().get(NewHome.HUB).toString();
      String gas = devices.directories().get(NewHome.GAS).toString();
      double electricity = secondsForYear(start, alone.directory().toString(), "--load=500");
      double gasAndHub = secondsForYear(start, hub, gas, "--gas=heating");
      Report.row(
          "A year of hub and gas meter",
          "%.1f s; an electricity meter %.1f s: %.2f times"
              .formatted(gasAndHub, electricity, gasAndHub / electricity),
          "under 0.25",
          gasAndHub < electricity / 4);
    }
  }

  private static void reportDay(String day, DualFuelHome home) {
    RadioUse radio = home.gasRadio();
    long wakes = radio.wakes();
    long frames = radio.frames();
    long polls = radio.polls();
    long turns = home.turns(StoredDevice.GSME);
    long hubTurns = home.turns(StoredDevice.HUB);
    home.simulation.meter().runUntil(home.simulation.now() + DAY);
    wakes = radio.wakes() - wakes;
    Report.row(
        day,
        "%d radio wakes, %,d frames, %,d polls; %,d loop turns, and the hub %,d"
            .formatted(
                wakes,
                radio.frames() - frames,
                radio.polls() - polls,
                home.turns(StoredDevice.GSME) - turns,
                home.turns(StoredDevice.HUB) - hubTurns),
        "at most " + MOST_WAKES + " wakes",
        wakes <= MOST_WAKES);
  }

  /** From the launch of {@code refmeter run} to its {@code ready} line. */
  private double secondsForYear(Instant start, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(distribution + "/refmeter", "run"));
    command.addAll(List.of(arguments));
    command.addAll(List.of("--clock=" + start, "--until=" + start.plus(Duration.ofDays(365))));
    ProcessBuilder run = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    run.environment().put("JAVA_HOME", System.getProperty("java.home"));
    long began = System.nanoTime();
    Process process = run.start();
    try (BufferedReader output = process.inputReader()) {
      assertThat(output.lines().anyMatch(line -> line.startsWith("ready")))
          .as("%s", command)
          .isTrue();
      return (System.nanoTime() - began) / 1e9;
    } finally {
      process.destroyForcibly().onExit().join();
    }
  }
}
