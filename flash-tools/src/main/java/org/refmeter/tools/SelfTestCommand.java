package org.refmeter.tools;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.refmeter.board.bringup.SelfTest;
import org.refmeter.board.file.BoardFile;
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
    description = "Try each part of a board, and say what is wrong. Stop the meter first.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
final class SelfTestCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "DIR",
      arity = "0..1",
      description = "A meter, for its store and its calibration.")
  @Nullable
  Path directory;

  @Mixin BoardOption board;

  @Option(
      names = "--move-contactor",
      description = "Switch the supply over and back. This can make a dead circuit live.")
  boolean moveContactor;

  @Override
  public Integer call() {
    BoardFile file = board.file();
    try (Hardware hardware = BoardOption.open(file, 230, 0)) {
      SelfTest test = new SelfTest(file, hardware, spec.commandLine().getOut()::println);
      return test.run(directory, moveContactor) ? 0 : 1;
    }
  }
}
