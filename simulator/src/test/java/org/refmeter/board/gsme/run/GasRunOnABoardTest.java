package org.refmeter.board.gsme.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.board.boot.Boot;
import org.refmeter.board.esme.BenchMeter;
import org.refmeter.board.factory.DeviceManufacture;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.host.FileStorage;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.run.RunOptions;
import org.refmeter.board.tcp.TcpLink;
import org.refmeter.board.world.WorldTime;
import org.refmeter.core.gas.Gsme;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.platform.store.Store;
import org.refmeter.sim.board.SimulatedBoard;
import org.refmeter.sim.board.SimulatedGasMeter;
import org.refmeter.sim.load.GasLoad;

/** What {@code run} does on a real board, here on simulated parts with no hub in range. */
class GasRunOnABoardTest {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"pi4-gsme", "cm4-gsme"})
  void itCountsUnderTheWatchdogAndStopsInOrder(String name) throws IOException {
    try (FileStorage blank = FileStorage.create(directory)) {
      new DeviceManufacture(Gsme.KIND, blank, new SystemEntropy(), 0x2A, 0).finish();
    }
    BoardFile file = BoardFile.find(name);
    SimulatedBoard bench = new SimulatedBoard(file, BenchMeter.START);
    bench.fitNcp();
    bench.gas().connect(GasLoad.steady(6000));
    List<String> arguments = List.of(directory.toString(), "--wan", "0");
    GasRun run = new GasRun(bench, file, new WorldTime(() -> BenchMeter.START));
    boolean[] watchdogRan = {false};
    // The loop asks this once a round, so it also moves the time on.
    BooleanSupplier isOff =
        () -> {
          watchdogRan[0] |= bench.isWatchdogRunning();
          bench.pause(1000);
          return bench.millis() >= 14_000;
        };
    assertThat(
            Boot.run(
                directory,
                arguments,
                isOff,
                boot -> run.run(new RunOptions(arguments), boot, List.of())))
        .isZero();

    assertThat(watchdogRan[0]).isTrue();
    assertThat(bench.isWatchdogRunning()).isFalse();
    try (FileStorage storage = FileStorage.open(directory);
        TcpLink link = new TcpLink()) {
      GasMeter meter = SimulatedGasMeter.alone(new Store(storage), link, Trace.NONE).state();
      assertThat(meter.tariff.registers.litres()).isEqualTo(20);
    }
  }
}
