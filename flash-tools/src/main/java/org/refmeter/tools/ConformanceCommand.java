package org.refmeter.tools;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.refmeter.bench.conformance.Check;
import org.refmeter.bench.conformance.Conformance;
import org.refmeter.bench.conformance.Finding;
import org.refmeter.bench.conformance.Hazard;
import org.refmeter.bench.conformance.HtmlReport;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.RemoteMeter;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.pki.VersionSetting;
import org.refmeter.bench.product.Product;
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

  @Mixin MeterOptions target;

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

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    Set<Hazard> allowed =
        allow.stream().map(word -> Names.parse(Hazard.class, word)).collect(Collectors.toSet());
    List<Check> checks = chosen();
    GbcsVersion told = gbcs == null ? null : VersionSetting.parse(gbcs);
    ReportFile file = new ReportFile(report, HtmlReport.OPENING);
    String subject =
        "New simulated meters, a hub and its proxy, with Refmeter %08X".formatted(Firmware.VERSION);
    String noun = Product.ESME.noun;
    List<Finding> findings;
    if (target.areGiven() || proxy) {
      try (RemoteMeter meter = target.connect()) {
        Parties parties =
            proxy ? target.partiesOn(meter).toProxy(target.hub()) : target.partiesOn(meter);
        KnownDevice device = parties.headEnd().device();
        noun = device.product().noun;
        GbcsVersion version = told == null ? Conformance.versionOf(parties) : told;
        subject =
            "%s %016X on %s, with the certificates in %s, of GBCS %s"
                .formatted(
                    noun.substring(0, 1).toUpperCase(Locale.ROOT) + noun.substring(1),
                    device.entityId(),
                    target.to,
                    target.meter(),
                    version.number);
        if (device.product() == Product.GSME) {
          out.println(
              "A gas meter sleeps, and so may take half an hour over each command. Its Fetch screen wakes it.");
        }
        List<Check> its =
            checks.stream()
                .filter(
                    check ->
                        !only.isEmpty() || (check.isFor(device.product()) && check.isIn(version)))
                .toList();
        findings = new Conformance(its, out).on(parties, allowed, version);
      }
    } else if (told != null) {
      findings =
          new Conformance(
                  checks.stream().filter(check -> !only.isEmpty() || check.isIn(told)).toList(),
                  out)
              .onNewMeters(told);
    } else {
      findings = new Conformance(checks, out).onNewMeters();
    }
    file.write(HtmlReport.of(subject, Instant.now().truncatedTo(ChronoUnit.SECONDS), findings));
    out.println(UserError.printable(HtmlReport.tally(findings) + ". The report is " + report));
    long failed = HtmlReport.count(findings, Finding.Status.FAIL);
    if (failed > 0) {
      throw new UserError("the " + noun + " failed " + failed + " of the checks");
    }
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
