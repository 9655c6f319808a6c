package org.refmeter.tools;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.refmeter.bench.scenario.JUnitReport;
import org.refmeter.bench.scenario.Outcome;
import org.refmeter.bench.scenario.Player;
import org.refmeter.bench.scenario.Scenario;
import org.refmeter.bench.scenario.ScenarioFile;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "scenario", description = "Play files of steps, each on a new simulated meter.")
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
final class ScenarioCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "See docs/scenarios.md.")
  List<Path> files;

  @Option(names = "--junit", paramLabel = "FILE", description = "Write the results as JUnit XML.")
  @Nullable
  Path junit;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    List<Scenario> scenarios = files.stream().map(ScenarioFile::read).toList();
    Optional<ReportFile> report =
        Optional.ofNullable(junit).map(file -> new ReportFile(file, "<?xml"));
    List<JUnitReport.Suite> suites = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      out.println(UserError.printable(scenario.name()));
      try (Player player =
          new Player(
              out,
              scenario.variant(),
              scenario.voltageUnit(),
              scenario.version(),
              scenario.start(),
              scenario.plan(),
              null)) {
        suites.add(new JUnitReport.Suite(scenario.name(), player.play(scenario)));
      }
      out.println();
    }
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
