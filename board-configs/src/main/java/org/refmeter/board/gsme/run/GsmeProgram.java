package org.refmeter.board.gsme.run;

import java.time.Clock;
import org.refmeter.board.boot.Boot;
import org.refmeter.board.boot.ClassPath;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.log.Level;
import org.refmeter.board.log.Log;
import org.refmeter.board.pi.Machine;
import org.refmeter.board.pi.NetworkTime;
import org.refmeter.board.run.Program;
import org.refmeter.board.run.RealBoard;
import org.refmeter.board.run.RunOptions;
import org.refmeter.board.wired.Hardware;
import org.refmeter.board.world.Resident;
import org.refmeter.board.world.World;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.port.HubTime;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.Storage;
import org.refmeter.zigbee.ash.Uart;

/** Runs a gas meter on the real board that the options name, or in a simulated home. */
public final class GsmeProgram implements Program {
  @Override
  public void prepare() {}

  @Override
  public void run(RunOptions options, Boot boot) {
    BoardFile board = BoardFile.find(options.board);
    board.checkIsFor(StoredDevice.GSME);
    Log.start(Level.INFO);
    try (Hardware hardware = RealBoard.open(board, options)) {
      HubTime time = new NetworkTime(Machine.THIS, Clock.systemUTC());
      new GasRun(hardware, board, time).run(options, boot, ClassPath.installed());
    }
  }

  @Override
  public Resident moveIn(
      RunOptions options, Trace listener, Storage images, World world, Uart ncp, MessageLink wan) {
    return new ResidentGasMeter(options, listener, images, world, ncp);
  }
}
