package org.refmeter.bench.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.refmeter.board.host.StoredDevice;

/** The benchmarks do the work that they claim to. No time is asserted. */
class BenchmarkTest {
  @TempDir Path directory;

  @Test
  void aTariffSwitchIsNeverLateHoweverBusyTheLoop() throws IOException {
    try (Site site = Site.make(directory)) {
      BusyLoop.prepare(site);
      BusyLoop loop = new BusyLoop(site, Site.Medium.FILE);
      while (loop.switches < 4) {
        loop.round(nanos -> {});
      }
      assertThat(loop.lateSwitches).isZero();
    }
  }

  @Test
  void eachMeterAndTheHubFitsItsHeap() throws IllegalAccessException {
    Map<StoredDevice, Long> held = Memory.kibibytes();
    for (StoredDevice kind : List.of(StoredDevice.ESME, StoredDevice.GSME, StoredDevice.HUB)) {
      assertThat(held.get(kind))
          .as(kind.noun())
          .isLessThanOrEqualTo((long) Memory.TARGET_KIB.get(kind));
    }
  }

  /** An array has a header of 16 bytes, and a reference takes four. */
  @Test
  void aFootprintCountsEachObjectOnce() throws IllegalAccessException {
    byte[] shared = new byte[1000];
    assertThat(new Footprint(new byte[][] {shared, shared}).total())
        .isEqualTo(16 + 2 * 4 + 16 + 1000);
  }

  /** A workload throws at a wrong count of values, a refusal, or a command that had no effect. */
  @ParameterizedTest
  @EnumSource
  void eachCaseGetsItsAnswers(Case which) throws Exception {
    try (Site site = Site.make(directory)) {
      Workload workload = which.on(site);
      workload.prepare(2);
      assertThatCode(workload::call).doesNotThrowAnyException();
      assertThatCode(workload::call).doesNotThrowAnyException();
    }
  }
}
