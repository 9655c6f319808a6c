package org.refmeter.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TerminalCommandTest {
  @TempDir Path directory;

  /** No port is opened, since the files are read first. */
  @Test
  void aMistakeInWhatItIsToCarryIsFoundBeforeTheRadioIsTouched() throws IOException {
    String ncp = directory.resolve("no-port").toString();
    Path job = Files.createDirectory(directory.resolve("job"));
    Cli.run("terminal", "--ncp", ncp, job.toString()).failsNaming("holds no commands");
    Files.writeString(job.resolve("note.hex"), "0102");
    Cli.run("terminal", "--ncp", ncp, job.toString()).failsNaming("note.hex: not a GBCS command");
    Cli.run("terminal", "--ncp", ncp, "--hub", "12").failsNaming("--hub");
    Cli.run("terminal", "--ncp", ncp).failsNaming("is not there");
  }
}
