package org.refmeter.board.gsme.run;

import org.refmeter.board.boot.Boot;
import org.refmeter.board.host.UserError;
import org.refmeter.board.run.Program;
import org.refmeter.board.run.RunOptions;
import org.refmeter.board.world.Resident;
import org.refmeter.board.world.World;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.Storage;
import org.refmeter.zigbee.ash.Uart;

/** Runs a gas meter on the real board that the options name, or in a simulated home. */
public final class GsmeProgram implements Program {
  @Override
  public void prepare() {}

  @Override
  public void run(RunOptions options, Boot boot) {
    throw new UserError("a gas meter runs on the simulated board");
  }

  @Override
  public Resident moveIn(
      RunOptions options, Trace listener, Storage images, World world, Uart ncp, MessageLink wan) {
    return new ResidentGasMeter(options, listener, images, world, ncp);
  }
}
