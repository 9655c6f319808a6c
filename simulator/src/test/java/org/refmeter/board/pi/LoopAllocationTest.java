package org.refmeter.board.pi;

import static org.assertj.core.api.Assertions.assertThat;

import com.pi4j.context.Context;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.refmeter.board.esme.BenchMeter;
import org.refmeter.board.esme.WiredMeter;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;
import org.refmeter.board.log.Level;
import org.refmeter.board.log.Log;
import org.refmeter.board.wired.Hardware;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.platform.loop.EdgeInput;
import org.refmeter.core.port.I2cDevice;
import org.refmeter.core.port.InputPin;
import org.refmeter.core.port.OpticalPort;
import org.refmeter.core.port.OutputPin;
import org.refmeter.core.port.SpiDevice;
import org.refmeter.core.port.Watchdog;
import org.refmeter.sim.board.SimulatedBoard;
import org.refmeter.zigbee.ash.Uart;

/** What the real board's loop allocates, by the thread's own count of bytes. */
class LoopAllocationTest {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int TURNS_PER_MINUTE = 60_000 / WiredMeter.IDLE_MILLIS;

  private final BoardFile file = BoardFile.find("pi4-single");
  private final SimulatedBoard bench = new SimulatedBoard(file, BenchMeter.START);
  @TempDir Path directory;

  @Test
  void onSimulatedPartsItIsNothing() throws IOException {
    Log.printTo(new PrintStream(OutputStream.nullOutputStream()), true, Level.DEBUG);
    try {
      assertThat(leastInAMinute(bench).minute).isZero();
    } finally {
      Log.stop();
    }
  }

  /** The figures are those of docs/hardware.md. The bounds catch only a change in kind. */
  @Test
  void whatPi4jAddsIsBounded() throws IOException {
    Context pi4j = MockPi.newContext();
    try (PiHardware pi = new PiHardware(file, MockPi.newMachine(directory), pi4j)) {
      Bytes used = leastInAMinute(new Shadowed(bench, pi));
      System.out.printf(
          "Pi4J's mocks: %d B in a quiet turn, %d B in a second%n",
          used.quietTurn, used.minute / 60);
      assertThat(used.quietTurn).isLessThan(1000);
      assertThat(used.minute / 60).isBetween(1L, 500_000L);
    }
  }

  private record Bytes(long quietTurn, long minute) {}

  /** The least of several, because the JVM allocates as it compiles. */
  private Bytes leastInAMinute(Hardware hardware) throws IOException {
    BenchMeter.manufacture(directory, Variant.SINGLE);
    bench.fitNcp();
    bench.supply(0, 230, 3600);
    long quietTurn = Long.MAX_VALUE;
    long leastMinute = Long.MAX_VALUE;
    try (BenchMeter meter = new BenchMeter(file, bench, hardware, directory)) {
      for (int round = 0; round < 6; round++) {
        bench.contactor.knock(false);
        long minute = 0;
        for (int turn = 0; turn < TURNS_PER_MINUTE; turn++) {
          bench.pause(WiredMeter.IDLE_MILLIS);
          long before = THREADS.getCurrentThreadAllocatedBytes();
          meter.turn();
          long bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
          quietTurn = Math.min(quietTurn, bytes);
          minute += bytes;
        }
        assertThat(bench.contactor.isClosed()).isTrue();
        leastMinute = Math.min(leastMinute, minute);
      }
    }
    return new Bytes(quietTurn, leastMinute);
  }

  /** Each access is made through Pi4J too, but the simulated parts answer it. */
  private record Shadowed(SimulatedBoard bench, PiHardware pi) implements Hardware {
    @Override
    public I2cDevice gaugeBus(int address) {
      return bench.gaugeBus(address);
    }

    @Override
    public EdgeInput edges(Key key) {
      return bench.edges(key);
    }

    @Override
    public void wakeOnChange(Runnable wake) {
      pi.wakeOnChange(wake);
    }

    @Override
    public SpiDevice meteringBus() {
      SpiDevice mock = pi.meteringBus();
      SpiDevice chip = bench.meteringBus();
      byte[] spare = new byte[4];
      return (bytes, length) -> mock.transfer(spare, length) && chip.transfer(bytes, length);
    }

    @Override
    public I2cDevice rtcBus() {
      I2cDevice mock = pi.rtcBus();
      I2cDevice chip = bench.rtcBus();
      return new I2cDevice() {
        @Override
        public boolean read(int firstRegister, byte[] into, int length) {
          mock.read(firstRegister, into, length);
          return chip.read(firstRegister, into, length);
        }

        @Override
        public boolean write(int firstRegister, byte[] from, int length) {
          return mock.write(firstRegister, from, length) && chip.write(firstRegister, from, length);
        }
      };
    }

    @Override
    public InputPin input(Key key) {
      InputPin mock = pi.input(key);
      InputPin part = bench.input(key);
      return () -> {
        mock.isActive();
        return part.isActive();
      };
    }

    @Override
    public OutputPin output(Key key) {
      OutputPin mock = pi.output(key);
      OutputPin part = bench.output(key);
      return active -> mock.set(active) && part.set(active);
    }

    @Override
    public OpticalPort optical() {
      return bench.optical();
    }

    @Override
    public Optional<Uart> ncp() {
      return bench.ncp();
    }

    @Override
    public Watchdog watchdog() {
      return pi.watchdog();
    }

    @Override
    public void stopWatchdog() {
      pi.stopWatchdog();
    }

    @Override
    public long millis() {
      return bench.millis();
    }

    @Override
    public void pause(int millis) {
      bench.pause(millis);
    }

    @Override
    public void close() {}
  }
}
