package org.refmeter.board;

import java.util.List;
import org.refmeter.board.boot.Boot;
import org.refmeter.board.host.StandardOutput;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.board.log.Log;
import org.refmeter.board.run.Program;
import org.refmeter.board.run.RunOptions;
import org.refmeter.board.world.SimulatorLoader;
import org.refmeter.core.platform.store.StoreFault;

/** The firmware's process: {@code refmeter run}. */
public final class Main {

  private Main() {}

  public static void main(String[] arguments) {
    StandardOutput.watch();
    List<String> list = List.of(arguments);
    if (list.contains("--help") || list.contains("-h")) {
      System.out.print(RunOptions.USAGE);
      System.exit(StandardOutput.exitStatus(0));
    }

    PowerSwitch power = new PowerSwitch();
    int status = 1;
    try {
      RunOptions options = new RunOptions(list);
      options.checkEachHasItsDevice();
      if (options.isSharedHome()) {
        SimulatorLoader.find().runHome(list, power::isOff);
        status = 0;
      } else {
        Program program = Program.of(StoredDevice.in(options.directory).word());
        program.prepare();
        status =
            Boot.run(options.directory, list, power::isOff, boot -> program.run(options, boot));
      }
      status = StandardOutput.exitStatus(status);
    } catch (UserError | StoreFault problem) {
      System.err.println("refmeter: " + problem.getMessage());
    } finally {
      Log.stop();
      power.stopped(status);
    }
    System.exit(status);
  }
}
