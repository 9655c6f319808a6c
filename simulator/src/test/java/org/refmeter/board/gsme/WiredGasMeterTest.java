package org.refmeter.board.gsme;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.board.bringup.GasSelfTest;
import org.refmeter.board.esme.BenchMeter;
import org.refmeter.board.factory.DeviceManufacture;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.tcp.TcpLink;
import org.refmeter.board.wired.EdgeQueue;
import org.refmeter.board.wired.Outside;
import org.refmeter.board.world.WorldTime;
import org.refmeter.core.billing.supply.Supply;
import org.refmeter.core.gas.Gsme;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.gas.port.Battery;
import org.refmeter.core.gas.port.GasSensors;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.gbcs.event.Event;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.store.Store;
import org.refmeter.sim.board.SimulatedBoard;
import org.refmeter.sim.board.SimulatedGas;
import org.refmeter.sim.han.RamStorage;
import org.refmeter.sim.load.GasLoad;

/**
 * The real board's wiring on simulated parts. Its loop turns only when it asks to, or a pin
 * changes.
 */
class WiredGasMeterTest {
  private static final String PART_FAULT = "81A0";

  /** A quarter of a turn of the drum at the most that is tried, so no change is slept through. */
  private static final int LOOK_MILLIS = 100;

  private final BoardFile file = BoardFile.parse("bench", BoardFile.builtIn("pi4-gsme"));
  private final SimulatedBoard bench = new SimulatedBoard(file, BenchMeter.START);
  private final SimulatedGas gas = bench.gas();
  private final RamStorage storage = new RamStorage(StoredDevice.GSME.storeSize);
  private final TcpLink link = new TcpLink();
  private final List<String> faults = new ArrayList<>();
  private final List<Integer> codes = new ArrayList<>();
  private WiredGasMeter wired;
  private GasMeter meter;
  private long eventsSeen;

  @BeforeEach
  void powerUp() {
    new DeviceManufacture(Gsme.KIND, storage, new SystemEntropy(), 0x2A, 0).finish();
    start();
    takeEvents();
  }

  @AfterEach
  void close() {
    link.close();
  }

  @Test
  void everyPulseOfABouncingSwitchCountsOnce() {
    gas.connect(GasLoad.steady(6000));
    run(600_500);
    assertThat(litres()).isEqualTo(1000);
    assertThat(takeEvents()).isEmpty();
  }

  @Test
  void noPulseIsLostThoughTheLoopSleepsThroughThem() {
    gas.connect(GasLoad.steady(6000));
    bench.pause(300_500);
    wired.stir();
    run(100);
    assertThat(litres()).isEqualTo(500);
  }

  @Test
  void aGlitchIsNoPulseAndChatterIsReported() {
    gas.connect(GasLoad.steady(3600));
    run(5000); // The switch is now open.
    gas.connect(GasLoad.NONE);
    EdgeQueue edges = (EdgeQueue) bench.edges(Key.GAS_PULSE);
    for (int glitch = 0; glitch < 600; glitch++) {
      edges.add(true, bench.millis());
      bench.pause(20);
      edges.add(false, bench.millis());
      bench.pause(20);
    }
    wired.stir();
    run(1000);
    assertThat(litres()).isZero();
    assertThat(faults).containsExactly("the pulse input chatters");
  }

  @Test
  void aRestartWithTheSwitchClosedCountsNothingAgain() {
    gas.connect(GasLoad.steady(3600));
    run(11_000);
    gas.connect(GasLoad.NONE);
    wired.powerDown();
    start();
    assertThat(litres()).isEqualTo(10);
  }

  @Test
  void anIdleHourTakesAFewTurns() {
    long before = wired.turns();
    run(3_600_000);
    assertThat(wired.turns() - before).isBetween(2L, 60L);
  }

  @ParameterizedTest
  @CsvSource({"7200, false", "8400, true"})
  void aFifthOverTheRatedFlowIsTheLimit(int litresAnHour, boolean excessive) {
    gas.connect(GasLoad.steady(litresAnHour));
    run(300_000);
    assertThat(takeEvents()).isEqualTo(excessive ? List.of("81B4") : List.of());
    gas.connect(GasLoad.NONE);
    run(130_000);
    assertThat(meter.conditions.isPresent(GasSensors.EXCESS_FLOW)).isFalse();
  }

  @Test
  void theValveStopsTheGasAndAPersonBringsItBack() {
    gas.connect(GasLoad.steady(3600));
    arm();
    long passed = gas.millilitres();
    run(60_000);
    assertThat(gas.valve.isShut()).isTrue();
    assertThat(gas.valve.isDriven()).isFalse();
    assertThat(gas.millilitres()).isEqualTo(passed).isBetween(2900L, 3200L);

    enable();
    assertThat(gas.valve.isOpen()).isTrue();
    assertThat(gas.millilitres()).isGreaterThan(passed);
    assertThat(faults).isEmpty();
  }

  @Test
  void aValveThatWillNotShutIsTriedAgainWithoutBurningOut() {
    gas.valve.setJammed(true);
    arm();
    run(3_600_000);
    assertThat(faults).containsExactly("the valve will not shut");
    assertThat(codes).containsOnlyOnce(0x81C0);
    assertThat(gas.valve.isBurntOut()).isFalse();

    gas.valve.setJammed(false);
    run(4_000_000);
    assertThat(gas.valve.isShut()).isTrue();
  }

  @Test
  void aValveThatFailsToOpenNeverOpensLaterByItself() {
    arm();
    gas.valve.setJammed(true);
    enable();
    run(10_000);
    gas.valve.setJammed(false);
    run(600_000);
    assertThat(gas.valve.isShut()).isTrue();
    assertThat(meter.supply.state()).isEqualTo(Supply.State.ARMED);
    assertThat(faults).containsExactly("the valve should be open, and is not");
    assertThat(codes).containsOnlyOnce(0x81BD);
  }

  @Test
  void aCutWhileItOpensLeavesItShutAndArmed() {
    arm();
    meter.supply.enableIfArmed();
    wired.stir();
    run(1000);
    bench.close();
    start();
    run(5000);
    assertThat(gas.valve.isShut()).isTrue();
    assertThat(meter.supply.state()).isEqualTo(Supply.State.ARMED);
  }

  @Test
  void aValveThatIsOpenedByHandIsShutAgain() {
    arm();
    gas.valve.put(true);
    wired.stir();
    run(5000);
    assertThat(gas.valve.isShut()).isTrue();
  }

  @Test
  void aLeakIsReportedAndBilled() {
    arm();
    gas.valve.setLeaking(true);
    gas.connect(GasLoad.steady(3600));
    run(35_000);
    assertThat(faults).containsExactly("gas passes the shut valve");
    assertThat(litres()).isEqualTo(30);
  }

  @ParameterizedTest
  @CsvSource({"BATTERY_COVER, 81A1", "TILT, 81C2"})
  void aTamperIsBelievedOnceItIsSteady(Key pin, String codeOfItsEnd) {
    hold(pin, 10);
    assertThat(takeEvents()).isEmpty();
    hold(pin, 100);
    assertThat(takeEvents()).endsWith(codeOfItsEnd);
    assertThat(meter.events.securityLog().size()).isPositive();
  }

  /** 2 A for five hours is 10 Ah of 19. At 140 µA, the 9 that are left last 2,678 days. */
  @Test
  void theBatterysChargeOutlastsTheGaugesMemoryUntilItIsReset() {
    Battery battery = meter.conditions.battery;
    gas.gauge.setCell(3600, 2_000_000);
    run(5 * 3_600_000L);
    gas.gauge.setCell(3600, 0);
    run(3_700_000);
    assertThat(List.of(battery.percentLeft(), battery.daysLeft())).containsExactly(47, 2678);

    gas.gauge.losePower();
    run(7_300_000);
    assertThat(battery.percentLeft()).isEqualTo(47);

    battery.reset();
    wired.stir();
    run(3_700_000);
    assertThat(battery.percentLeft()).isEqualTo(100);
  }

  @Test
  void aFlatBatteryLocksTheValveIfTheSupplierHasSaidSo() {
    meter.conditions.depletionLocksSupply.set(1);
    gas.gauge.setCell(2900, 140);
    run(3_700_000);
    assertThat(meter.supply.state()).isEqualTo(Supply.State.DISABLED);
    assertThat(gas.valve.isShut()).isTrue();
  }

  @Test
  void aGaugeThatIsMissingIsAFaultAndNoFlatBattery() {
    bench.faults.add(SimulatedBoard.Fault.GAUGE_MISSING);
    run(3_700_000);
    assertThat(takeEvents()).containsExactly(PART_FAULT);
    assertThat(faults).containsExactly("the battery's gauge does not answer");
  }

  @Test
  void theSelfTestMovesTheValveAndPutsItBack() {
    gas.connect(GasLoad.steady(36_000));
    assertThat(selfTest(true))
        .contains("pulse      ok    it counted", "and is left open", "LTC2942 reads 3599 mV")
        .doesNotContain("FAIL");
    assertThat(gas.valve.isOpen()).isTrue();
  }

  @Test
  void theSelfTestNamesEachBrokenPart() {
    gas.valve.setJammed(true);
    bench.faults.add(SimulatedBoard.Fault.GAUGE_MISSING);
    bench.active.add(Key.TILT);
    assertThat(selfTest(true))
        .contains("FAIL  it did not shut", "FAIL  no LTC2942", "active now: [tamper] tilt");
    assertThat(gas.valve.isDriven()).isFalse();
    bench.active.add(Key.SHUT_END);
    assertThat(selfTest(false)).contains("FAIL  neither end switch is active, or both are");
  }

  private String selfTest(boolean moveValve) {
    StringBuilder lines = new StringBuilder();
    new GasSelfTest(file, bench, line -> lines.append(line).append('\n')).run(null, moveValve);
    return lines.toString();
  }

  private void start() {
    Outside outside =
        new Outside(
            link,
            new WorldTime(() -> BenchMeter.START + bench.millis() / 1000),
            Trace.NONE,
            display -> {});
    wired = new WiredGasMeter(file, bench, new Store(storage), outside, () -> {});
    meter = wired.firmware().meter();
    meter.events.setWatcher(new Faults());
    run(100);
  }

  private void arm() {
    meter.supply.arm();
    wired.stir();
    run(5000);
  }

  private void enable() {
    meter.supply.enableIfArmed();
    wired.stir();
    run(5000);
  }

  private void hold(Key pin, int millis) {
    bench.active.add(pin);
    wired.stir();
    run(millis);
    bench.active.remove(pin);
    wired.stir();
    run(100);
  }

  /** It wakes the loop as the pulse input's interrupt would. */
  private void run(long millis) {
    for (long end = bench.millis() + millis; bench.millis() < end; ) {
      long idle = Math.min(wired.serve(), end - bench.millis());
      long before = gas.millilitres();
      bench.pause((int) Math.min(idle, LOOK_MILLIS));
      if (gas.millilitres() != before) {
        wired.stir();
      }
    }
  }

  private long litres() {
    return meter.tariff.registers.litres();
  }

  private List<String> takeEvents() {
    Ring log = meter.events.eventLog();
    List<String> codes = new ArrayList<>();
    ByteView entry = new ByteView();
    for (; eventsSeen < log.end(); eventsSeen++) {
      assertThat(log.read(eventsSeen, entry)).isTrue();
      codes.add("%04X".formatted(entry.u16(4)));
    }
    return codes;
  }

  private final class Faults implements Events.Watcher {
    @Override
    public void raised(Event event, int code, String fault) {
      codes.add(code);
      if (!fault.isEmpty()) {
        faults.add(fault);
      }
    }
  }
}
