package org.refmeter.tools;

import java.io.BufferedReader;
import java.io.Console;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.refmeter.bench.lab.RemoteMeter;
import org.refmeter.bench.lab.ScratchDirectory;
import org.refmeter.bench.scenario.AttachedPlayer;
import org.refmeter.bench.scenario.JUnitReport;
import org.refmeter.bench.scenario.Outcome;
import org.refmeter.bench.scenario.Player;
import org.refmeter.bench.scenario.Scenario;
import org.refmeter.bench.scenario.ScenarioFile;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "scenario",
    description = "Play files of steps, each in a new simulated home, or against your own devices.",
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
final class ScenarioCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "See docs/scenarios.md.")
  List<Path> files;

  @Option(names = "--junit", paramLabel = "FILE", description = "Write the results as JUnit XML.")
  @Nullable
  Path junit;

  @Mixin HomeOptions home;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    List<Scenario> scenarios = files.stream().map(ScenarioFile::read).toList();
    Optional<ReportFile> report =
        Optional.ofNullable(junit).map(file -> new ReportFile(file, "<?xml"));
    if (home.areGiven()) {
      playAttached(scenarios, report, out);
    } else {
      conclude(
          scenarios.stream().map(scenario -> playSimulated(scenario, out)).toList(), report, out);
    }
  }

  private static JUnitReport.Suite playSimulated(Scenario scenario, PrintWriter out) {
    out.println(UserError.printable(scenario.name()));
    try (Player player = new Player(out, scenario)) {
      List<Outcome> outcomes = player.play(scenario);
      out.println();
      return new JUnitReport.Suite(scenario.name(), outcomes);
    }
  }

  private void playAttached(
      List<Scenario> scenarios, Optional<ReportFile> report, PrintWriter out) {

    try (RemoteMeter link = home.link();
        ScratchDirectory scratch = new ScratchDirectory();
        Interruption interruption = new Interruption()) {
      link.stopWhen(interruption::hasCome);
      AttachedPlayer player =
          new AttachedPlayer(
              out, link, home.partiesOn(link), home.kinds(), scratch.path(), terminal());
      List<String> obstacles =
          scenarios.stream().flatMap(scenario -> player.obstaclesTo(scenario).stream()).toList();
      if (!obstacles.isEmpty()) {
        obstacles.forEach(obstacle -> out.println(UserError.printable(obstacle)));
        throw new UserError(
            "nothing was sent: "
                + obstacles.get(0)
                + (obstacles.size() == 1 ? "" : "; and " + (obstacles.size() - 1) + " more"));
      }
      link.connect();
      List<JUnitReport.Suite> suites = new ArrayList<>();
      for (int i = 0; i < scenarios.size() && !interruption.hasCome(); i++) {
        Scenario scenario = scenarios.get(i);
        out.println(UserError.printable(scenario.name()));
        suites.add(new JUnitReport.Suite(scenario.name(), player.play(scenario)));
        out.println();
      }
      conclude(suites, report, out);
    }
  }

  /** Null unless a person can be asked. Java 22 to 24 give a console even for a pipe. */
  @Nullable
  @SuppressWarnings("SystemConsoleNull")
  private static BufferedReader terminal() {
    Console console = System.console();
    try {
      if (console == null
          || (Runtime.version().feature() >= 22
              && Boolean.FALSE.equals(Console.class.getMethod("isTerminal").invoke(console)))) {
        return null;
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
    return new BufferedReader(console.reader());
  }

  private static void conclude(
      List<JUnitReport.Suite> suites, Optional<ReportFile> report, PrintWriter out) {
    report.ifPresent(file -> file.write(JUnitReport.of(suites)));
    List<String> problems =
        suites.stream()
            .flatMap(suite -> suite.outcomes().stream())
            .map(Outcome::problem)
            .filter(problem -> !problem.isEmpty())
            .toList();
    out.println(
        "Scenarios: %s of %s passed.".formatted(suites.size() - problems.size(), suites.size()));
    if (!problems.isEmpty()) {
      throw new UserError(String.join("; ", problems));
    }
  }
}
