package org.refmeter.tools;

import java.time.Instant;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.host.Utc;
import org.refmeter.board.log.Level;
import org.refmeter.board.log.Log;
import org.refmeter.board.pi.PiHardware;
import org.refmeter.board.wired.Hardware;
import org.refmeter.core.port.Sample;
import org.refmeter.sim.board.SimulatedBoard;
import picocli.CommandLine.Option;

/** The board that a bring-up command works on. */
final class BoardOption {
  @Option(
      names = "--board",
      paramLabel = "NAME|FILE",
      description =
          "sim (the default), pi4-single, cm4-twin, cm4-polyphase, pi4-hub, cm4-hub, pi4-gsme, cm4-gsme, pi4-ppmid, pi4-hcalcs, pi4-sapc, or a board file.")
  String nameOrFile = "sim";

  BoardFile file() {
    return BoardFile.find(nameOrFile);
  }

  /** A real board has what is connected to it. A simulated one is given this, on every input. */
  static Hardware open(BoardFile file, double volts, double watts) {
    if (!file.isSimulated()) {
      Log.start(Level.WARN);
      return PiHardware.open(file);
    }
    SimulatedBoard bench = new SimulatedBoard(file, Utc.of(Instant.now()));
    bench.fitNcp();
    for (int input = 0; input < Sample.PHASES; input++) {
      bench.supply(input, volts, watts);
    }
    return bench;
  }
}
