package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.board.file.Key;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.Utc;
import org.refmeter.core.gbcs.join.DeviceLog;
import org.refmeter.core.platform.han.Drop;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.port.Display;
import org.refmeter.sim.board.SimulatedGasMeter;
import org.refmeter.sim.han.SimulatedHan;
import org.refmeter.sim.load.GasLoad;
import org.refmeter.sim.radio.Air;

/** The whole gas meter sleeps, in a home with a hub. Each test has a copy of one installed home. */
class GasSleepTest {
  private static final int HOUR = 3600;

  /** Its place on the air, after the hub, the first meter and the appliances. */
  private static final int GAS_RADIO = 2 + DeviceLog.CAPACITY + 1;

  private static NewHome devices;

  @TempDir Path scratch;

  @BeforeAll
  static void install() {
    devices = DualFuelHome.newDevices();
    DualFuelHome.install(devices).close();
  }

  @AfterAll
  static void remove() {
    devices.close();
  }

  /**
   * This day has the night's change of the network key in it, and the daily reading of the time.
   */
  @Test
  void anIdleDayHasAtMostSixtyRadioWakesAndFewTurns() throws IOException {
    try (DualFuelHome home = open("idle")) {
      home.runFor(24 * HOUR);

      assertThat(home.gasRadio().wakes()).isBetween(48L, 60L);
      assertThat(undelivered(home)).isZero();
      assertThat(home.gasRadio().polls()).isLessThan(2000);
      assertThat(home.turns(StoredDevice.GSME)).isLessThan(12_000);
      assertThat(home.turns(StoredDevice.HUB)).isLessThan(30_000);
    }
  }

  /** Its parent has not yet forgotten it, so only the hub's deafness shows that the key is old. */
  @Test
  void afterMissingTheNightsNetworkKeyItRejoinsAndAnswers() throws IOException {
    try (DualFuelHome home = open("missed")) {
      home.simulation.runUntil(Utc.parse("", "2026-01-06T01:50Z"));
      home.simulation.cutGasMeter(2 * HOUR);

      home.sendGas(Request.of("GCS13a"));

      assertThat(undelivered(home)).isPositive();
    }
  }

  @Test
  void whileTheClockStandsStillItWakesForEachCommand() throws IOException {
    try (DualFuelHome home = open("still")) {
      home.runFor(100);
      home.simulation.network().han().standStill();
      long before = home.simulation.now();

      home.sendGas(Request.of("GCS23 --calorific-value 38.9"));
      home.sendGas(Request.of("GCS13a"));

      assertThat(home.simulation.now()).isEqualTo(before);
    }
  }

  /** A timer that some task has left out of its wake time shows here as a late frame. */
  @Test
  void everyFrameIsTheSameAndAtTheSameSecondAsWithNoSleep() throws IOException {
    List<String> awake = live(false);

    assertThat(awake)
        .anyMatch(line -> line.startsWith("DISABLED"))
        .anyMatch(line -> line.startsWith("ARMED"));
    assertThat(live(true)).hasSizeGreaterThan(300).containsExactlyElementsOf(awake);
  }

  private static long undelivered(DualFuelHome home) {
    return home.simulation.gasMeter().stepped.ncp().drops().count(Drop.APS_UNDELIVERED);
  }

  /** Returns what the gas meter said, heard and showed in an eventful night. */
  private List<String> live(boolean sleeps) throws IOException {
    List<String> story = new ArrayList<>();
    try (DualFuelHome home = open("sleeps-" + sleeps)) {
      Simulation simulation = home.simulation;
      SimulatedHan han = simulation.network().han();
      han.air.setSniffer(
          frame -> {
            boolean isGas =
                Air.indexOf(frame.from) == GAS_RADIO || Air.indexOf(frame.to) == GAS_RADIO;
            if (isGas && frame.header.profile == Radio.SMART_ENERGY && !frame.acknowledgement) {
              story.add(
                  "%s %04X %04X %s"
                      .formatted(
                          Utc.toInstant(han.utc()),
                          frame.from,
                          frame.header.cluster,
                          HexFormat.of().formatHex(frame.payload.written().toArray())));
            }
          });
      if (!sleeps) {
        han.neverSkip();
      }
      for (Runnable step : events(home)) {
        step.run();
        home.runFor(HOUR + 77);
        SimulatedGasMeter gas = simulation.gasMeter();
        Display display = gas.world.panel().display();
        story.add(
            gas.state().supply.state()
                + " "
                + gas.gas().millilitres()
                + " "
                + display.label
                + " "
                + new String(display.text, 0, display.textLength, StandardCharsets.US_ASCII));
      }
    }
    return story;
  }

  private static List<Runnable> events(DualFuelHome home) {
    Simulation simulation = home.simulation;
    return List.of(
        () -> simulation.surroundings.setGas(GasLoad.steady(700)),
        () -> home.sendGas(Request.of("GCS24 --flow-limit 1")),
        () -> home.sendGas(Request.of("GCS40a --amount 90p")),
        () -> home.sendGas(Request.of("GCS03 --at 2026-01-06T05:10:20Z")),
        () -> simulation.cutHub(2 * HOUR),
        () -> simulation.gasMeter().world.board().active.add(Key.TILT),
        () -> home.sendGas(Request.of("GCS40a --amount £5")),
        () -> {
          simulation.surroundings.setGas(GasLoad.steady(3000));
          simulation.gasMeter().householder.select("supply", "");
        },
        () -> simulation.cutGasMeter(600),
        () -> home.sendGas(Request.of("GCS17")));
  }

  private DualFuelHome open(String name) throws IOException {
    return new DualFuelHome(
        DualFuelHome.copy(devices, scratch.resolve(name)),
        Counters.fromOne(),
        OptionalLong.empty());
  }
}
