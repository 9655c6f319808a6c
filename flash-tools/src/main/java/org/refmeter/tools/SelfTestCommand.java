package org.refmeter.tools;

import java.nio.file.Path;
import java.time.Clock;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.refmeter.board.bringup.AccessorySelfTest;
import org.refmeter.board.bringup.Finding;
import org.refmeter.board.bringup.GasSelfTest;
import org.refmeter.board.bringup.HubSelfTest;
import org.refmeter.board.bringup.SelfTest;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.host.FileStorage;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.board.pi.Machine;
import org.refmeter.board.pi.NetworkTime;
import org.refmeter.board.wired.Hardware;
import org.refmeter.core.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "selftest",
    description = "Try each part of a board, and say what is wrong. Stop its service first.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
final class SelfTestCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "DIR",
      arity = "0..1",
      description = "A meter or a hub, for its store and its settings.")
  @Nullable
  Path directory;

  @Mixin BoardOption board;

  @Option(
      names = "--move-contactor",
      description =
          "Switch the supply, or a load switch's relay, over and back. This can make a dead circuit live.")
  boolean moveContactor;

  @Option(
      names = "--move-valve",
      description = "Shut and open a gas meter's valve. Turn every appliance off first.")
  boolean moveValve;

  @Override
  public Integer call() {
    BoardFile named = board.file();
    StoredDevice device =
        directory != null && FileStorage.existsIn(directory)
            ? StoredDevice.in(directory)
            : named.device();
    named.checkIsFor(device);
    BoardFile file = named.withPartsOf(device);
    if (device != StoredDevice.ESME && device != StoredDevice.HCALCS && moveContactor) {
      throw new UserError("--move-contactor is only for " + StoredDevice.ESME.beside(device));
    }
    if (device != StoredDevice.GSME && moveValve) {
      throw new UserError("--move-valve is only for a gas meter");
    }
    Consumer<Finding> report = spec.commandLine().getOut()::println;
    try (Hardware hardware = BoardOption.open(file, 230, 0)) {
      boolean passed =
          switch (device) {
            case ESME -> new SelfTest(file, hardware, report).run(directory, moveContactor);
            case GSME -> new GasSelfTest(file, hardware, report).run(directory, moveValve);
            case PPMID, HCALCS, SAPC ->
                new AccessorySelfTest(file, hardware, report).run(directory, moveContactor);
            case HUB ->
                new HubSelfTest(
                        file, hardware, new NetworkTime(Machine.THIS, Clock.systemUTC()), report)
                    .run(directory);
          };
      return passed ? 0 : 1;
    }
  }
}
