package org.refmeter.board.accessory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.bench.lab.HomePlan;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.TapClient;
import org.refmeter.board.boot.Boot;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.run.Program;
import org.refmeter.board.run.RunOptions;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.port.Panel;
import org.refmeter.sim.board.SimulatedBoard;

/** The loop of a real board, on simulated parts where its file says. */
class AccessoryRunTest {
  private static final int TURNS = 200;

  private int turns;

  @ParameterizedTest
  @CsvSource({
    "PPMID, keypad, Electricity balance: not known",
    "HCALCS, switch, ready: load switch 02524D0000004001"
  })
  void itStartsFeedsItsWatchdogAndStops(StoredDevice kind, String name, String line) {
    BoardFile file = BoardFile.find("pi4-" + kind.word());
    SimulatedBoard board = new SimulatedBoard(file, 0);
    board.fitNcp();
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (NewHome home =
        new NewHome(Variant.SINGLE, HomePlan.ONE_METER.withAccessories(), new SecureRandom())) {
      Path directory = home.directories().get(name);
      List<String> arguments = List.of(directory.toString());
      AccessoryRun run = new AccessoryRun((AccessoryProgram) Program.of(kind.word()), board, file);
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));

      assertThat(
              Boot.run(
                  directory,
                  arguments,
                  () -> isOff(board),
                  boot -> run.run(new RunOptions(arguments), boot, List.of())))
          .isZero();
    } finally {
      System.setOut(console);
    }
    assertThat(printed.toString(StandardCharsets.UTF_8)).contains(line);
    assertThat(board.millisSinceFed()).isLessThan(board.millis());
    assertThat(board.isWatchdogRunning()).isFalse();
    assertThat(board.active).doesNotContain(Key.RELAY);
  }

  @Test
  void aKeypadsTapShowsItsScreenAndTakesItsKeys() throws Exception {
    BoardFile file = BoardFile.find("pi4-ppmid");
    SimulatedBoard board = new SimulatedBoard(file, 0);
    board.fitNcp();
    InetSocketAddress address;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      address = (InetSocketAddress) free.getLocalSocketAddress();
    }
    AtomicBoolean off = new AtomicBoolean();
    CountDownLatch running = new CountDownLatch(1);
    try (NewHome home =
        new NewHome(Variant.SINGLE, HomePlan.ONE_METER.withKeypads(1), new SecureRandom())) {
      Path directory = home.directories().get(NewHome.KEYPAD);
      List<String> arguments = List.of(directory.toString(), "--tap=" + address.getPort());
      AccessoryRun run = new AccessoryRun((AccessoryProgram) Program.of("ppmid"), board, file);
      BooleanSupplier isOff =
          () -> {
            running.countDown();
            return off.get();
          };
      CompletableFuture<Integer> status =
          CompletableFuture.supplyAsync(
              () ->
                  Boot.run(
                      directory,
                      arguments,
                      isOff,
                      boot -> run.run(new RunOptions(arguments), boot, List.of())));
      running.await();
      try (TapClient tap = new TapClient(address, Duration.ofSeconds(30))) {
        tap.press(Panel.SELECT);

        assertThat(tap.device()).isEqualTo(StoredDevice.PPMID);
        assertThat(tap.entityId()).isEqualTo(NewHome.KEYPAD_ID);
        assertThat(
                tap.listenUntil(
                    () -> tap.glance().display.textLength == "gas".length(),
                    Duration.ofSeconds(30)))
            .isTrue();
      } finally {
        off.set(true);
        assertThat(status.get()).isZero();
      }
    }
  }

  /** The loop asks this once a turn. Half way through, somebody presses Next. */
  private boolean isOff(SimulatedBoard board) {
    board.pause(10);
    if (++turns == TURNS / 2) {
      board.active.add(Key.NEXT);
    }
    return turns > TURNS;
  }
}
