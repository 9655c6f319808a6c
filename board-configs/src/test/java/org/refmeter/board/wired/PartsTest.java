package org.refmeter.board.wired;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.board.Shared;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;
import org.refmeter.board.wired.Bench.Fault;
import org.refmeter.core.meter.EnergyRegisters.Register;
import org.refmeter.core.meter.Variant;
import org.refmeter.core.store.Ring;
import org.refmeter.core.store.StoreFault;
import org.refmeter.zigbee.sim.SimulatedNcp;

/** Each part goes missing, sticks or resets: it is logged, the meter goes on, and it recovers. */
class PartsTest {
  private static final String RESET = "81A0:5";
  private static final String WATCHDOG = "81A0:6";
  private static final String MEASUREMENT = "81A0:8";
  private static final String UNSPECIFIED = "81A0:9";
  private static final String NOT_CONNECTED = "81BD";
  private static final String NOT_DISCONNECTED = "81C0";

  /** A Wh in each second. */
  private static final int WATTS = 3600;

  @TempDir Path directory;
  private BoardFile file;
  private Bench bench;
  private BenchMeter meter;
  private SimulatedNcp ncp;

  @AfterEach
  void stop() {
    meter.close();
  }

  @ParameterizedTest
  @EnumSource(names = {"METROLOGY_MISSING", "METROLOGY_STUCK", "SPI_FAILS"})
  void aMeteringChipThatFails(Fault fault) throws IOException {
    start("pi4-single");
    during(fault, 40);
    assertThat(meter.takeEvents()).containsExactly(MEASUREMENT);
    meter.run(3000);
    assertGoesOn();
  }

  @ParameterizedTest
  @EnumSource(names = {"METROLOGY_MISSING", "SPI_FAILS"})
  void aChipThatWasOnlyOutOfReachKeepsItsEnergy(Fault fault) throws IOException {
    start("pi4-single");
    long before = imported();
    during(fault, 20);
    meter.run(10_000);
    assertThat(imported() - before).isCloseTo(30, within(1L));
  }

  @Test
  void aMeteringChipThatResetsAgainAndAgainLosesNothing() throws IOException {
    start("cm4-twin");
    long before = imported();
    for (int resets = 0; resets < 20; resets++) {
      bench.meteringChip.reset();
      meter.run(5000);
    }
    assertThat(meter.takeEvents()).hasSize(20).containsOnly(RESET);
    assertThat(imported() - before).isCloseTo(100, within(1L));
  }

  @ParameterizedTest
  @CsvSource({
    "pi4-single,RTC_MISSING",
    "pi4-single,RTC_STUCK",
    "cm4-twin,RTC_MISSING",
    "cm4-twin,RTC_STUCK"
  })
  void anRtcThatFails(String board, Fault fault) throws IOException {
    start(board);
    during(fault, 200);
    assertThat(meter.takeEvents()).containsExactly(UNSPECIFIED);
    assertRtcRecovers();
  }

  @ParameterizedTest
  @ValueSource(strings = {"pi4-single", "cm4-polyphase"})
  void anRtcThatResets(String board) throws IOException {
    start(board);
    bench.rtcChip.loseBattery();
    meter.run(61_000);
    assertThat(meter.takeEvents()).containsExactly(UNSPECIFIED);
    assertRtcRecovers();
  }

  @ParameterizedTest
  @EnumSource(names = {"NCP_MISSING", "NCP_STUCK"})
  void anNcpThatFailsIsRevivedAndCanFailAgain(Fault fault) throws IOException {
    start("pi4-single", true);
    for (int round = 0; round < 2; round++) {
      during(fault, 120);
      assertThat(meter.takeEvents()).containsExactly(UNSPECIFIED);
      meter.run(60_000);
      assertGoesOn();
    }
  }

  @Test
  void anNcpThatResets() throws IOException {
    start("pi4-single", true);
    ncp.reset();
    meter.run(60_000);
    assertThat(meter.takeEvents()).containsExactly(RESET);
    assertGoesOn();
  }

  @Test
  void aWatchdogThatGoesMissing() throws IOException {
    start("pi4-single");
    during(Fault.WATCHDOG_MISSING, 5);
    assertThat(meter.takeEvents()).containsExactly(WATCHDOG);
    assertGoesOn();
  }

  @Test
  void aLoopThatFailsStarvesTheWatchdog() throws IOException {
    start("pi4-single");
    meter.close(); // The store can no longer be written.
    bench.pause(61_000);
    assertThatThrownBy(meter.wired::turn).isInstanceOf(StoreFault.class);
    assertThat(bench.millisSinceFed()).isGreaterThanOrEqualTo(61_000);
  }

  @Test
  void theContactorFollowsTheSupplyWithOnePulseEachWay() throws IOException {
    start("pi4-single");
    meter.wired.meter().supply.lock();
    assertThat(millisActive(Key.OPEN_COIL, 10)).isEqualTo(100);
    assertThat(bench.contactor.isClosed()).isFalse();
    meter.wired.meter().supply.enable();
    assertThat(millisActive(Key.CLOSE_COIL, 10)).isEqualTo(100);
    assertGoesOn();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWeldedContactIsTriedFourTimesAndThenNowAndAgain(boolean senseIsMissingToo)
      throws IOException {
    start("pi4-single");
    bench.faults.add(Fault.CONTACTOR_STUCK);
    if (senseIsMissingToo) {
      bench.faults.add(Fault.SENSE_MISSING);
    }
    meter.wired.meter().supply.lock();
    assertThat(millisActive(Key.OPEN_COIL, 30)).isEqualTo(400);
    assertThat(meter.takeEvents()).containsExactly(NOT_DISCONNECTED);
    assertGoesOn();
    bench.faults.clear();
    meter.run(60_000);
    assertThat(bench.contactor.isClosed()).isFalse();
    assertThat(meter.takeEvents()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"CONTACTOR_STUCK", "SENSE_MISSING", "OUTPUTS_FAIL"})
  void aContactorThatDoesNotClose(Fault fault) throws IOException {
    start("pi4-single");
    bench.contactor.knock(false);
    during(fault, 90);
    assertThat(meter.takeEvents()).containsExactly(NOT_CONNECTED);
    meter.run(61_000);
    assertGoesOn();
  }

  @Test
  void aContactorThatIsKnockedOpenIsClosedButNotDuringASag() throws IOException {
    start("pi4-single");
    bench.supply(0, 170, WATTS);
    bench.contactor.knock(false);
    assertThat(millisActive(Key.CLOSE_COIL, 20)).isZero();
    bench.supply(0, 230, WATTS);
    assertThat(millisActive(Key.CLOSE_COIL, 20)).isEqualTo(100);
    assertGoesOn();
  }

  @Test
  void anAuxiliaryRelayIsDrivenOnceItsPinWorks() throws IOException {
    start("pi4-single");
    bench.faults.add(Fault.OUTPUTS_FAIL);
    meter.cutAndRestart();
    bench.active.add(Key.SWITCH_1);
    assertThat(meter.takeEvents()).contains(UNSPECIFIED);
    bench.faults.clear();
    meter.run(10);
    assertThat(bench.active).doesNotContain(Key.SWITCH_1);
  }

  @ParameterizedTest
  @CsvSource({"METER_COVER,81B9", "TERMINAL_COVER,81C1", "MAGNET,81BC"})
  void aTamperIsLoggedUnlessItIsABounce(Key sensor, String ended) throws IOException {
    start("pi4-single");
    Ring security = meter.wired.meter().events.securityLog();
    hold(sensor, 20);
    assertThat(security.size()).isZero();
    hold(sensor, 100);
    assertThat(security.size()).isEqualTo(2); // Its own event, and the general one.
    assertThat(meter.takeEvents()).containsExactly(ended);
  }

  @Test
  void aStuckButtonCountsOnceAndBarsNoOther() throws IOException {
    start("pi4-single");
    bench.active.add(Key.CLEAR);
    meter.run(61_000);
    assertThat(meter.takeEvents()).containsExactly(UNSPECIFIED);
    hold(Key.NEXT, 100);
    assertThat(meter.screens).hasSize(2).doesNotHaveDuplicates();
    assertThat(meter.screens.get(0)).contains("2026-03-02T10:00:0");
    bench.active.clear();
    hold(Key.NEXT, 0);
    hold(Key.CLEAR, 100);
    assertThat(meter.screens).hasSize(3);
  }

  @Test
  void theLedFlashesOnceForEachWattHourEvenAtFullLoad() throws IOException {
    start("cm4-polyphase");
    long[] flashes = {0};
    boolean[] lit = {bench.active.contains(Key.PULSE_LED)};
    Runnable count =
        () -> {
          flashes[0] += !lit[0] && bench.active.contains(Key.PULSE_LED) ? 1 : 0;
          lit[0] = bench.active.contains(Key.PULSE_LED);
        };
    bench.supply(0, 230, 0);
    meter.run(3000);
    for (int watts : new int[] {23_000, 0}) {
      for (int phase = 0; phase < 3; phase++) {
        bench.supply(phase, 230, watts);
      }
      meter.run(36_000, WiredMeter.IDLE_MILLIS, count);
    }
    assertThat(flashes[0]).isEqualTo(690); // 69 kW for a hundredth of an hour.
  }

  @ParameterizedTest
  @CsvSource({"true,35", "false,0"})
  void aWarningOfPowerFailureSavesEveryWattHour(boolean warned, long saved) throws IOException {
    start("pi4-single");
    meter.run(30_100);
    if (warned) {
      bench.active.add(Key.POWER_FAIL);
    }
    meter.run(WiredMeter.IDLE_MILLIS);
    meter.cutAndRestart();
    assertThat(imported()).isEqualTo(saved);
  }

  @Test
  void aPowerFailInputThatSticks() throws IOException {
    start("pi4-single");
    bench.active.add(Key.POWER_FAIL);
    bench.contactor.knock(false);
    assertThat(millisActive(Key.CLOSE_COIL, 25)).isZero();
    meter.run(10_000);
    assertThat(meter.takeEvents()).containsExactly(UNSPECIFIED);
    assertGoesOn();
  }

  /** The sum is made here, straight from the rows. The chip is reset in every fourth hour. */
  @Test
  void theUciTraceComesThroughWithinAHundredthOfOnePerCent() throws IOException {
    file = BoardFile.find("pi4-single");
    bench = new Bench(file, BenchMeter.START);
    BenchMeter.manufacture(directory, Variant.SINGLE);
    meter = new BenchMeter(file, bench, directory);
    List<String> rows = Files.readAllLines(sharedTrace());
    double wattHours = 0;
    for (int minute = 1; minute < rows.size(); minute++) {
      String[] row = rows.get(minute).split(";", -1);
      double watts = 1000 * Double.parseDouble(row[2]);
      wattHours += watts / 60;
      bench.supply(0, Double.parseDouble(row[4]), watts);
      meter.run(30_000, 1000, () -> {});
      if (minute % 240 == 0) {
        bench.meteringChip.reset();
      }
      meter.run(30_000, 1000, () -> {});
    }
    meter.wired.powerDown();
    System.out.printf("UCI trace: %.1f Wh, metered as %d Wh%n", wattHours, imported());
    assertThat((double) imported()).isCloseTo(wattHours, within(wattHours / 10_000));
  }

  private static Path sharedTrace() {
    return Shared.file("data/load/uci-household-one-minute.txt");
  }

  /** With no NCP, so that the meter has the time although there is no hub. */
  private void start(String board) throws IOException {
    start(board, false);
  }

  private void start(String board, boolean withNcp) throws IOException {
    file = BoardFile.find(board);
    bench = new Bench(file, BenchMeter.START);
    ncp = withNcp ? bench.fitNcp() : null;
    BenchMeter.manufacture(directory, file.variant().orElseThrow());
    meter = new BenchMeter(file, bench, directory);
    bench.supply(0, 230, WATTS);
    meter.run(5000);
    assertThat(meter.takeEvents()).isEmpty();
  }

  private void during(Fault fault, int seconds) {
    bench.faults.add(fault);
    meter.run(1000L * seconds);
    assertThat(meter.wired.meter().clock.now()).isCloseTo(worldTime(), within(1L));
    bench.faults.remove(fault);
  }

  private void hold(Key input, int millis) {
    bench.active.add(input);
    meter.run(millis);
    bench.active.remove(input);
    meter.run(100);
  }

  private long millisActive(Key output, int seconds) {
    long[] millis = {0};
    meter.run(1000L * seconds, 1, () -> millis[0] += bench.active.contains(output) ? 1 : 0);
    return millis[0];
  }

  private void assertRtcRecovers() {
    meter.run(121_000);
    assertThat(Drivers.rtc(file, bench.rtcChip).read()).isCloseTo(worldTime(), within(1L));
    assertGoesOn();
  }

  private void assertGoesOn() {
    long before = imported();
    meter.run(10_000);
    assertThat(imported() - before).isCloseTo(10, within(1L));
    assertThat(bench.millisSinceFed()).isLessThan(1200);
    assertThat(meter.takeEvents()).isEmpty();
  }

  private long imported() {
    return meter.read(Register.ACTIVE_IMPORT);
  }

  private long worldTime() {
    return BenchMeter.START + bench.millis() / 1000;
  }
}
