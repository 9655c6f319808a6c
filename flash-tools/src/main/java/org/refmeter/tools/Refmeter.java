package org.refmeter.tools;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import org.refmeter.board.esme.Firmware;
import org.refmeter.board.host.StandardOutput;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.platform.store.StoreFault;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point of every command but {@code run}, which the launcher gives to the firmware. */
@Command(
    name = "refmeter",
    description = "Firmware for a GB smart electricity meter, and the tools to test it.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      DemoCommand.class,
      BenchCommand.class,
      ScenarioCommand.class,
      ConformanceCommand.class,
      PkiCommand.class,
      ProvisionCommand.class,
      SelfTestCommand.class,
      CalibrateCommand.class,
      Refmeter.Run.class,
      SendCommand.class,
      DuisCommand.class,
      TerminalCommand.class,
      ImageCommand.class,
      FlashCommand.class,
      DecodeCommand.class
    })
public final class Refmeter {
  private static final int FAILED = 1;
  private static final int WRONG_USAGE = 2;

  /** Only so that the help lists it. */
  @Command(name = "run", description = "Run the firmware on a meter.")
  static final class Run {}

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the firmware's version.")
  boolean version;

  public static void main(String[] arguments) {
    StandardOutput.watch();
    PrintWriter out =
        new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true);
    PrintWriter err =
        new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
    int status = execute(out, err, arguments);
    out.flush();
    System.exit(StandardOutput.exitStatus(status));
  }

  static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine line = new CommandLine(new Refmeter());
    line.getCommandSpec()
        .version("Refmeter, firmware version " + String.format("%08X", Firmware.VERSION));
    line.setOut(out).setErr(err).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    line.setParameterExceptionHandler(
        (problem, given) -> {
          String command = problem.getCommandLine().getCommandSpec().qualifiedName();
          report(err, problem.getMessage() + "; see '" + command + " --help'");
          return WRONG_USAGE;
        });
    line.setExecutionExceptionHandler(
        (problem, command, parsed) -> {
          if (problem instanceof UserError
              || problem instanceof StoreFault
              || problem instanceof InvalidPathException) {
            report(err, problem.getMessage());
            return FAILED;
          }
          throw problem;
        });
    return line.execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
  }

  private static void report(PrintWriter err, @Nullable String message) {
    err.println("refmeter: " + UserError.printable(String.valueOf(message)));
  }
}
