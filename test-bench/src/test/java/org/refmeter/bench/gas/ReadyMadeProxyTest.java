package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.refmeter.bench.lab.HomePlan;
import org.refmeter.bench.lab.HomePlan.Fitting;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.host.Utc;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.hub.proxy.GasProxy;
import org.refmeter.sim.load.ConstantLoad;
import org.refmeter.sim.load.GasLoad;
import org.refmeter.zse.zcl.ClusterId;

/** A gas meter in a home that has no hub of its own. */
class ReadyMadeProxyTest {
  private static final long START = Utc.parse("start", "2026-01-05T00:00:00Z");

  @Test
  void theProxyMirrorsTheMeterAndTheJoinEndsWithThatHub() {
    try (NewHome home =
        new NewHome(Variant.SINGLE, HomePlan.ONE_METER.with(Fitting.GAS), new SecureRandom())) {
      try (Simulation simulation = open(home, home.others())) {
        simulation.surroundings.setGas(GasLoad.steady(1200));
        simulation.runUntil(START + 3610);
        GasProxy proxy = simulation.network().han().hub().proxy();
        assertThat(proxy.mirrored.get(ClusterId.METERING, 0x0000)).isEqualTo(1200);
      }
      try (Simulation simulation = open(home, List.of(home.others().get(0), home.makeHub()))) {
        assertThat(simulation.gasMeter().state().deviceLog.firstOf(DeviceType.GPF)).isZero();
      }
    }
  }

  private static Simulation open(NewHome home, List<Path> others) {
    return new Simulation(
        home.meter.directory(),
        others,
        new ConstantLoad(0),
        OptionalLong.of(START),
        han -> frame -> {},
        new SystemEntropy());
  }
}
