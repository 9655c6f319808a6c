package org.refmeter.tools;

import java.nio.file.Path;
import org.refmeter.board.UserError;
import org.refmeter.tools.pki.PkiMaker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "pki",
    description = "Make a test PKI: NAME.pem and NAME.key for each trust anchor.")
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
final class PkiCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "Where to put it.")
  Path directory;

  @Override
  public void run() {
    PkiMaker.make(directory);
    spec.commandLine()
        .getOut()
        .println("Made a test PKI in " + UserError.printable(directory.toString()));
  }
}
