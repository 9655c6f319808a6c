package org.refmeter.board.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.tree.ClassNode;
import org.refmeter.board.esme.Firmware;
import org.refmeter.board.esme.SteppedMeter;
import org.refmeter.board.esme.WiredMeter;
import org.refmeter.board.tap.Tally;
import org.refmeter.board.tap.TapFormat;
import org.refmeter.board.tap.TraceTap;
import org.refmeter.board.tcp.WanPort;
import org.refmeter.board.world.LoggedDevices;
import org.refmeter.sim.board.SimulatedBoard;
import org.refmeter.sim.board.SimulatedGas;
import org.refmeter.sim.board.SimulatedMains;
import org.refmeter.sim.board.SimulatedMeter;
import org.refmeter.sim.board.SimulatedPanel;
import org.refmeter.sim.board.SimulatedWorld;
import org.refmeter.sim.chip.SimulatedDs3231;
import org.refmeter.sim.han.Appliance;
import org.refmeter.sim.han.ReadyMadeHub;
import org.refmeter.sim.han.SimulatedHan;
import org.refmeter.sim.han.Station;
import org.refmeter.sim.radio.SimulatedNcp;

class FirmwareRulesTest {
  static List<ClassNode> firmware() throws IOException {
    List<ClassNode> classes = new ArrayList<>();
    for (String module :
        List.of(
            "firmware-core",
            "cosem-server",
            "zse-clusters",
            "hal-zigbee-ncp",
            "hal-metrology",
            "hal-rtc")) {
      classes.addAll(Bytecode.ofModule(module));
    }
    assertThat(classes).isNotEmpty();
    return classes;
  }

  /** The simulated chips and radios keep the same rules, though they are compiled for a host. */
  static Stream<ClassNode> firmwareAndChips() throws IOException {
    List<ClassNode> chips =
        Bytecode.ofModule("simulator").stream()
            .filter(type -> type.name.matches("org/refmeter/sim/(chip|radio)/.*"))
            .toList();
    assertThat(chips).contains(Bytecode.of(SimulatedDs3231.class), Bytecode.of(SimulatedNcp.class));
    return Stream.concat(firmware().stream(), chips.stream());
  }

  @Test
  void nothingAllocatesAfterStartUp() throws IOException {
    assertThat(firmwareAndChips().flatMap(type -> AllocationRule.violations(type).stream()))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Firmware.class,
        SimulatedMeter.class,
        SimulatedWorld.class,
        SimulatedMains.class,
        SimulatedGas.class,
        SimulatedBoard.class,
        LoggedDevices.class,
        SimulatedPanel.class,
        SimulatedHan.class,
        ReadyMadeHub.class,
        Station.class,
        Appliance.class,
        TraceTap.class,
        TapFormat.class,
        Tally.class,
        WanPort.class
      })
  void norDoesWhatTheBoardRunsEveryTick(Class<?> type) {
    assertThat(AllocationRule.violations(Bytecode.of(type))).isEmpty();
  }

  /** But for manufacture, a record of ports, and the text that a key press prints. */
  @Test
  void norDoesTheLoopOfARealBoard() throws IOException {
    List<ClassNode> loop =
        Bytecode.ofModule("board-configs").stream()
            .filter(
                type ->
                    type.name.matches(
                        "org/refmeter/board/(wired|esme|gsme|hub)/[^/]*|.*/AccessoryFirmware"))
            .filter(type -> !type.name.matches(".*/((Hub)?Manufacture|Screens.*|Outside)"))
            .toList();
    assertThat(loop).contains(Bytecode.of(WiredMeter.class), Bytecode.of(SteppedMeter.class));
    assertThat(loop.stream().flatMap(type -> AllocationRule.violations(type).stream())).isEmpty();
  }

  @Test
  void onlySmallVmClassesAreUsed() throws IOException {
    assertThat(firmwareAndChips().flatMap(type -> PlatformRule.violations(type).stream()))
        .isEmpty();
  }

  @Test
  void everyClassIsJava8() throws IOException {
    assertThat(firmware()).allMatch(PlatformRule::isJava8);
  }
}
