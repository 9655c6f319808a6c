package org.refmeter.tools;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.refmeter.bench.conformance.Check;
import org.refmeter.bench.conformance.Conformance;
import org.refmeter.bench.conformance.Finding;
import org.refmeter.bench.conformance.Hazard;
import org.refmeter.bench.conformance.HtmlReport;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.RemoteMeter;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.pki.VersionSetting;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.scenario.JUnitReport;
import org.refmeter.bench.scenario.Outcome;
import org.refmeter.board.esme.Firmware;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.GbcsVersion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "conformance",
    description =
        "Try every use case and the refusals, on new simulated devices or on one of yours.",
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
final class ConformanceCommand implements Runnable {
  @Spec CommandSpec spec;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "The HTML report. Default: conformance.html.")
  Path report = Path.of("conformance.html");

  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Write the results as JUnit XML too.")
  @Nullable
  Path junit;

  @Mixin MeterOptions target;

  @Mixin CounterOptions counters;

  @Option(names = "--proxy", description = "With a hub's directory as --meter, test its gas proxy.")
  boolean proxy;

  @Option(
      names = "--gbcs",
      paramLabel = "1|3|4",
      description =
          "The version to test. Default: what your device turns out to have, or else all.")
  @Nullable
  String gbcs;

  @Option(
      names = "--allow",
      split = ",",
      paramLabel = "WHAT",
      description =
          "With --to, also run the checks that cut-supply, replace-keys or replace-devices.")
  List<String> allow = new ArrayList<>();

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "CHECK",
      description = "Run only these, such as ECS17b,refuse-mac.")
  List<String> only = new ArrayList<>();

  /** What is tested, for the head of each report. */
  private final Map<String, String> subject = new LinkedHashMap<>();

  private String noun = Product.ESME.noun;
  private @Nullable Conformance begun;

  @Override
  public void run() {
    Set<Hazard> allowed =
        allow.stream().map(word -> Names.parse(Hazard.class, word)).collect(Collectors.toSet());
    List<Check> checks = chosen();
    GbcsVersion told = gbcs == null ? null : VersionSetting.parse(gbcs);
    ReportFile html = new ReportFile(report, HtmlReport.OPENING);
    Optional<ReportFile> xml =
        Optional.ofNullable(junit).map(file -> new ReportFile(file, "<?xml"));
    if (junit != null
        && junit.toAbsolutePath().normalize().equals(report.toAbsolutePath().normalize())) {
      throw new UserError("--junit and --report name the same file");
    }
    try (Interruption interruption = new Interruption()) {
      List<Finding> findings = find(checks, told, allowed, interruption);
      if (interruption.hasCome()) {
        subject.put("Run", "stopped before its end");
      }
      html.write(HtmlReport.of(heading(), Instant.now().truncatedTo(ChronoUnit.SECONDS), findings));
      xml.ifPresent(file -> file.write(junitOf(findings)));
      say(
          (interruption.hasCome() ? "Stopped. " : "")
              + HtmlReport.tally(findings)
              + ". The report is "
              + report);
      long failed = HtmlReport.count(findings, Finding.Status.FAIL);
      if (failed > 0) {
        throw new UserError(
            Conformance.endOf(findings)
                .orElse("the " + noun + " failed " + failed + " of the checks"));
      }
    }
  }

  /** After Ctrl-C the simulated devices' files may be gone, so any failure then is that stop. */
  private List<Finding> find(
      List<Check> checks,
      @Nullable GbcsVersion told,
      Set<Hazard> allowed,
      Interruption interruption) {
    try {
      return target.areGiven() || proxy || counters.areGiven()
          ? onAttached(checks, told, allowed, interruption)
          : onNew(checks, told, interruption);
    } catch (RuntimeException failure) {
      if (!interruption.hasCome()) {
        throw failure;
      }
      return begun == null ? List.of() : begun.inOrder();
    }
  }

  private List<Finding> onNew(
      List<Check> checks, @Nullable GbcsVersion told, Interruption interruption) {
    subject.put("Device", "new simulated devices of every kind");
    subject.put("Firmware", "Refmeter %08X".formatted(Firmware.VERSION));
    subject.put("GBCS", told == null ? "1, 3 and 4" : String.valueOf(told.number));
    Conformance conformance =
        begin(
            checks.stream()
                .filter(check -> told == null || !only.isEmpty() || check.isIn(told))
                .toList(),
            interruption);
    return told == null ? conformance.onNewMeters() : conformance.onNewMeters(told);
  }

  private List<Finding> onAttached(
      List<Check> checks,
      @Nullable GbcsVersion told,
      Set<Hazard> allowed,
      Interruption interruption) {
    Counters numbers = counters.counters();
    try (RemoteMeter meter = target.connect()) {
      meter.stopWhen(interruption::hasCome);
      meter.listenFor(Duration.ofMillis(100)); // Stored alerts answer no check.
      Parties host = target.partiesOn(meter, numbers);
      Parties parties = proxy ? host.toProxy(target.hub()) : host;
      KnownDevice device = parties.headEnd().device();
      noun = device.product().noun;
      if (device.product() == Product.GSME) {
        say(
            "A gas meter sleeps, and so may take half an hour over each command. Its Fetch screen wakes it.");
      }
      subject.put("Device", "%s %016X".formatted(noun, device.entityId()));
      Optional<String> firmware = Conformance.firmwareOf(host);
      subject.put("Firmware", firmware.orElse("not told"));
      GbcsVersion version = told == null ? Conformance.versionOf(parties) : told;
      boolean isFound =
          (device.product() == Product.ESME && firmware.isPresent())
              || version != device.product().kind.usualVersion();
      subject.put(
          "GBCS",
          version.number
              + (told != null ? ", as --gbcs says" : isFound ? ", by its answers" : ", assumed"));
      subject.put("Reached at", String.valueOf(target.to));
      subject.put("Certificates", target.meter().toString());
      return begin(
              checks.stream()
                  .filter(
                      check ->
                          !only.isEmpty() || (check.isFor(device.product()) && check.isIn(version)))
                  .toList(),
              interruption)
          .on(parties, allowed, version);
    }
  }

  private Conformance begin(List<Check> checks, Interruption interruption) {
    say(heading() + ".");
    begun = new Conformance(checks, spec.commandLine().getOut(), interruption::hasCome);
    return begun;
  }

  private String heading() {
    return subject.entrySet().stream()
        .map(fact -> fact.getKey() + ": " + fact.getValue())
        .collect(Collectors.joining(". "));
  }

  private String junitOf(List<Finding> findings) {
    return JUnitReport.of(
        List.of(
            new JUnitReport.Suite(
                "conformance",
                subject,
                findings.stream().map(ConformanceCommand::caseOf).toList())));
  }

  private static Outcome caseOf(Finding finding) {
    String name = finding.check().id() + " " + finding.check().title();
    return switch (finding.status()) {
      case PASS -> new Outcome(name, Outcome.Status.PASSED, "", List.of(finding.reason()));
      case FAIL -> new Outcome(name, Outcome.Status.FAILED, finding.reason(), List.of());
      case SKIPPED -> new Outcome(name, Outcome.Status.SKIPPED, finding.reason(), List.of());
    };
  }

  private void say(String line) {
    spec.commandLine().getOut().println(UserError.printable(line));
  }

  private List<Check> chosen() {
    List<Check> all = Conformance.allChecks();
    for (String id : only) {
      if (all.stream().noneMatch(check -> check.id().equalsIgnoreCase(id))) {
        throw new UserError("--only: '" + id + "' is not a check, such as ECS17b or refuse-mac");
      }
    }
    return all.stream()
        .filter(check -> only.isEmpty() || only.stream().anyMatch(check.id()::equalsIgnoreCase))
        .toList();
  }
}
