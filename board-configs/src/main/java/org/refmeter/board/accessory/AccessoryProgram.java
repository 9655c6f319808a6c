package org.refmeter.board.accessory;

import org.refmeter.board.boot.Boot;
import org.refmeter.board.boot.ClassPath;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.board.log.Level;
import org.refmeter.board.log.Log;
import org.refmeter.board.run.Program;
import org.refmeter.board.run.RealBoard;
import org.refmeter.board.run.RunOptions;
import org.refmeter.board.wired.Hardware;
import org.refmeter.board.world.Resident;
import org.refmeter.board.world.World;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.Storage;
import org.refmeter.zigbee.ash.Uart;

/**
 * Runs a keypad or a load switch on the real board that the options name, or in a simulated home.
 */
public abstract class AccessoryProgram implements Program {
  final StoredDevice kind;

  protected AccessoryProgram(StoredDevice kind) {
    this.kind = kind;
  }

  /** The one wiring of this kind of device. The caller then opens the store, and starts it. */
  @StartUp
  public abstract AccessoryFirmware wire(AccessoryParts parts);

  @Override
  public final void prepare() {}

  @Override
  public final void run(RunOptions options, Boot boot) {
    check(options);
    BoardFile board = BoardFile.find(options.board);
    board.checkIsFor(kind);
    if (options.given.contains("--wan")) {
      throw new UserError(
          "--wan is for a hub or a meter; a "
              + kind.noun()
              + " takes its commands through its hub");
    }
    Log.start(Level.INFO);
    try (Hardware hardware = RealBoard.open(board, options)) {
      new AccessoryRun(this, hardware, board).run(options, boot, ClassPath.installed());
    }
  }

  @Override
  public final Resident moveIn(
      RunOptions options, Trace listener, Storage images, World world, Uart ncp, MessageLink wan) {
    check(options);
    return new ResidentAccessory(this, options, listener, images, world, ncp);
  }

  private void check(RunOptions options) {
    if (!options.local.isEmpty()) {
      throw new UserError(
          String.join(", ", options.local.keySet())
              + " is not for a "
              + kind.noun()
              + ", which is what "
              + options.directory
              + " holds");
    }
  }
}
