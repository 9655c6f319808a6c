package org.refmeter.board.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.tree.ClassNode;
import org.refmeter.board.Firmware;
import org.refmeter.board.sim.Appliance;
import org.refmeter.board.sim.SimulatedBoard;
import org.refmeter.board.sim.SimulatedHan;
import org.refmeter.board.sim.SimulatedHub;
import org.refmeter.board.sim.SimulatedMains;
import org.refmeter.board.sim.SimulatedMeter;
import org.refmeter.board.sim.SimulatedPanel;
import org.refmeter.board.sim.SimulatedSwitchgear;
import org.refmeter.board.tap.Glance;
import org.refmeter.board.tap.Tally;
import org.refmeter.board.tap.TapFormat;
import org.refmeter.board.tap.TraceTap;
import org.refmeter.board.wired.WiredMeter;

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

  @Test
  void nothingAllocatesAfterStartUp() throws IOException {
    assertThat(firmware().stream().flatMap(type -> AllocationRule.violations(type).stream()))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Firmware.class,
        SimulatedMeter.class,
        SimulatedBoard.class,
        SimulatedMains.class,
        SimulatedSwitchgear.class,
        SimulatedPanel.class,
        SimulatedHan.class,
        SimulatedHub.class,
        Appliance.class,
        TraceTap.class,
        TapFormat.class,
        Tally.class,
        Glance.class
      })
  void norDoesWhatTheBoardRunsEveryTick(Class<?> type) {
    assertThat(AllocationRule.violations(Bytecode.of(type))).isEmpty();
  }

  /** But for the simulated parts, a record of ports, and the text that a key press prints. */
  @Test
  void norDoesTheLoopOfARealBoard() throws IOException {
    List<ClassNode> loop =
        Bytecode.ofModule("board-configs").stream()
            .filter(type -> type.name.startsWith("org/refmeter/board/wired/"))
            .filter(type -> !type.name.matches(".*/(Bench.*|Screens.*|Outside)"))
            .toList();
    assertThat(loop).contains(Bytecode.of(WiredMeter.class));
    assertThat(loop.stream().flatMap(type -> AllocationRule.violations(type).stream())).isEmpty();
  }

  @Test
  void onlySmallVmClassesAreUsed() throws IOException {
    assertThat(firmware().stream().flatMap(type -> PlatformRule.violations(type).stream()))
        .isEmpty();
  }

  @Test
  void everyClassIsJava8() throws IOException {
    assertThat(firmware()).allMatch(PlatformRule::isJava8);
  }
}
