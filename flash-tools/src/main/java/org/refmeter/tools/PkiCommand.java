package org.refmeter.tools;

import java.nio.file.Path;
import java.util.List;
import org.refmeter.bench.pki.PkiMaker;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "pki",
    description =
        "Make a test PKI: NAME.pem and NAME.key for each trust anchor. Or issue from one.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
final class PkiCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "Where to put it, or where it is.")
  Path directory;

  @Option(
      names = "--answer",
      paramLabel = "FILE",
      description = "Have the device CA certify the request that CS02c gave.")
  @Nullable
  Path request;

  @Option(
      names = "--renew",
      paramLabel = "NAME",
      description = "Certify a new key for the party of NAME.pem, such as acb-ka.")
  @Nullable
  String renewed;

  @Option(
      names = "--out",
      paramLabel = "FILE.pem",
      description = "The new certificate. With --renew, FILE.key goes beside it.")
  @Nullable
  Path out;

  @Option(
      names = "--add-missing",
      description = "Add the anchors that a hub or GBCS 4 needs, to a PKI that lacks them.")
  boolean addMissing;

  @Override
  public void run() {
    boolean issues = request != null || renewed != null || out != null;
    if (addMissing && issues) {
      throw new UserError("--add-missing goes with no other option");
    } else if (addMissing) {
      List<String> made = PkiMaker.addMissing(directory);
      say(
          made.isEmpty()
              ? "Nothing is missing"
              : "Added " + String.join(", ", made).replaceFirst(", ([^,]*)$", " and $1"));
    } else if (!issues) {
      PkiMaker.make(directory);
      say("Made a test PKI in " + directory);
    } else if (out != null && request != null && renewed == null) {
      PkiMaker.answer(directory, request, out);
      say("Wrote " + out);
    } else if (out != null && renewed != null && request == null) {
      say("Wrote " + out + " and " + PkiMaker.renew(directory, renewed, out));
    } else {
      throw new UserError("give --out with one of --answer and --renew");
    }
  }

  private void say(String line) {
    spec.commandLine().getOut().println(UserError.printable(line));
  }
}
