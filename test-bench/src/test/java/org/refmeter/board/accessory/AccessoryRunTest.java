package org.refmeter.board.accessory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.board.boot.Boot;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.run.Program;
import org.refmeter.board.run.RunOptions;
import org.refmeter.core.electricity.Variant;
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
        new NewHome(
            Variant.SINGLE, new NewHome.Plan(1, false, false, true, true), new SecureRandom())) {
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

  /** The loop asks this once a turn. Half way through, somebody presses Next. */
  private boolean isOff(SimulatedBoard board) {
    board.pause(10);
    if (++turns == TURNS / 2) {
      board.active.add(Key.NEXT);
    }
    return turns > TURNS;
  }
}
