package org.refmeter.bench.accessory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.refmeter.bench.gas.DualFuelHome;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.port.Display;
import org.refmeter.sim.board.SimulatedAccessory;
import org.refmeter.sim.han.SimulatedHan;
import org.refmeter.sim.home.SharedHome;

/** A timer that a keypad or a switch has left out of its wake time shows here as a late frame. */
class AccessorySleepTest {
  private static final List<String> OTHERS =
      List.of(NewHome.KEYPAD, NewHome.SWITCH, NewHome.HUB + 1);

  private static final int IDLE_SECONDS = 1800;

  @TempDir Path scratch;

  @Test
  void everyFrameIsTheSameAndAtTheSameSecondAsWithNoSleep() throws IOException {
    try (NewHome devices = InstalledHome.install(true)) {
      List<String> awake = live(DualFuelHome.copy(devices, scratch.resolve("awake")), false);

      assertThat(awake).contains("true accepted", "false no answer");
      assertThat(live(DualFuelHome.copy(devices, scratch.resolve("asleep")), true))
          .hasSizeGreaterThan(100)
          .containsExactlyElementsOf(awake);
    }
  }

  private static List<String> live(Path pki, boolean sleeps) {
    List<String> story = new ArrayList<>();
    try (InstalledHome home = new InstalledHome(pki, OTHERS, OptionalLong.empty())) {
      Simulation simulation = home.simulation;
      SimulatedHan han = simulation.network().han();
      han.air.setSniffer(
          frame -> {
            if (frame.header.profile == Radio.SMART_ENERGY && !frame.acknowledgement) {
              story.add(
                  "%d %04X %04X %04X"
                      .formatted(han.utc(), frame.from, frame.to, frame.header.cluster));
            }
          });
      if (!sleeps) {
        han.neverSkip();
      }
      for (String command :
          List.of(
              "ECS47 --switch 1 --state open --minutes 7",
              "ECS10 --text Hello",
              "CS04AC --device %016X".formatted(NewHome.KEYPAD_ID))) {
        InstalledHome.done(home.meter, command);
        simulation.runUntil(simulation.now() + 1900);
        SimulatedAccessory keypad = simulation.accessory(StoredDevice.PPMID);
        keypad.householder.select("electricity-top-up", home.meter.topUpCode("£1"));
        simulation.runUntil(simulation.now() + 100);
        Display shown = keypad.world.panel().display();
        story.add(
            simulation.accessory(StoredDevice.HCALCS).isRelayClosed()
                + " "
                + new String(shown.text, 0, shown.textLength, StandardCharsets.US_ASCII));
      }
      SharedHome devices = simulation.network().home;
      simulation.runUntil(simulation.now() + 200);
      long before = devices.turns(StoredDevice.HCALCS) + devices.turns(StoredDevice.PPMID);
      simulation.runUntil(simulation.now() + IDLE_SECONDS);
      long turns = devices.turns(StoredDevice.HCALCS) + devices.turns(StoredDevice.PPMID) - before;
      assertThat(turns < IDLE_SECONDS).as("%d turns", turns).isEqualTo(sleeps);
    }
    return story;
  }
}
