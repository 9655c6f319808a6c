package org.refmeter.bench.conformance;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.refmeter.bench.headend.UseCases;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.HomePlan;
import org.refmeter.bench.lab.HomePlan.Fitting;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.NewMeter;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.pki.Provisioner;
import org.refmeter.bench.pki.VersionSetting;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.sim.load.ConstantLoad;
import org.refmeter.sim.load.GasLoad;
import org.refmeter.sim.load.GeneratedHousehold;

/** Runs checks, and shows a line for each as it ends. */
public final class Conformance {
  private static final long START = Utc.parse("", "2026-01-01");

  private final List<Check> checks;
  private final PrintWriter out;
  private final BooleanSupplier isStopped;
  private final Map<String, Finding> findings = new HashMap<>();

  public Conformance(List<Check> checks, PrintWriter out) {
    this(checks, out, () -> false);
  }

  /** Once the run is stopped, the check under way and all after it are skipped. */
  public Conformance(List<Check> checks, PrintWriter out, BooleanSupplier isStopped) {
    this.isStopped = isStopped;
    this.checks = checks;
    this.out = out;
  }

  public static List<Check> allChecks() {
    List<Check> own =
        Stream.of(
                Stream.of(EsmeUseCase.values()).map(DlmsChecks::of),
                RefusalChecks.all().stream(),
                UseCases.inAsn1().map(SecurityChecks::of),
                HubChecks.all(),
                GasChecks.all(Product.GSME),
                GasChecks.all(Product.PROXY),
                AccessoryChecks.all(Product.PPMID),
                AccessoryChecks.all(Product.HCALCS))
            .flatMap(some -> some)
            .toList();
    return Stream.concat(own.stream(), own.stream().flatMap(check -> check.forSapc().stream()))
        .toList();
  }

  /** Each check runs on the first of these versions that has it. */
  public List<Finding> onNewMeters(GbcsVersion... versions) {
    for (GbcsVersion version : versions) {
      onNew(version);
    }
    checks.stream()
        .filter(check -> !findings.containsKey(check.id()))
        .forEach(check -> skip(check, "it is for another version of GBCS"));
    return inOrder();
  }

  public List<Finding> onNewMeters() {
    return onNewMeters(GbcsVersion.V3, GbcsVersion.V4, GbcsVersion.V1);
  }

  private List<Check> dueIn(GbcsVersion version) {
    return checks.stream()
        .filter(check -> check.isIn(version) && !findings.containsKey(check.id()))
        .toList();
  }

  /** Each check runs on the first variant that has its use case, after a day of a household. */
  private void onNew(GbcsVersion version) {
    VersionSetting setting = new VersionSetting(version, List.of());
    for (Variant variant : Variant.values()) {
      List<Check> due =
          dueIn(version).stream().filter(check -> check.variants().contains(variant)).toList();
      if (!due.isEmpty()) {
        try (NewMeter meter = new NewMeter(variant).builtTo(setting);
            Simulation simulation =
                new Simulation(
                    meter.directory(),
                    new GeneratedHousehold(Utc.toInstant(START)),
                    OptionalLong.of(START))) {
          simulation.runUntil(START + Dates.SECONDS_PER_DAY);
          Parties parties =
              new Parties(simulation, meter.directory(), meter.pki(), Counters.fromOne());
          due.forEach(check -> keep(Probe.run(check, parties, variant, version)));
        }
      }
    }
    onNewHome(
        dueIn(version).stream().filter(check -> check.product() == Product.HUB).toList(),
        version == GbcsVersion.V1 ? HomePlan.OWN_HUB : HomePlan.OWN_HUB.with(Fitting.SECOND_BAND),
        setting);
    onNewHome(
        dueIn(version).stream().filter(Check::isForGas).toList(), HomePlan.DUAL_FUEL, setting);
    onNewHome(
        dueIn(version).stream().filter(Check::isForAccessory).toList(),
        HomePlan.OWN_HUB.withAccessories(),
        setting);
    onNewSapc(dueIn(version).stream().filter(check -> check.isFor(Product.SAPC)).toList());
  }

  /** It stands beside a meter, behind the ready-made hub. */
  private void onNewSapc(List<Check> due) {
    if (due.isEmpty()) {
      return;
    }
    SecureRandom random = new SecureRandom();
    try (NewMeter meter = new NewMeter(Variant.SINGLE)) {
      Path sapc = meter.directory().resolveSibling("sapc");
      Provisioner.provisionPlain(
          sapc, StoredDevice.SAPC, NewMeter.ID + 1, new Pki(meter.pki()), random);
      try (Simulation simulation =
          new Simulation(
              meter.directory(),
              List.of(sapc),
              new ConstantLoad(0),
              OptionalLong.of(START),
              han -> frame -> {},
              random::nextBytes)) {
        Parties parties = new Parties(simulation, sapc, meter.pki(), Counters.fromOne());
        due.forEach(check -> keep(Probe.run(check, parties, Variant.SINGLE, GbcsVersion.V4)));
      }
    }
  }

  private void onNewHome(List<Check> due, HomePlan plan, VersionSetting setting) {
    if (due.isEmpty()) {
      return;
    }
    SecureRandom random = new SecureRandom();
    try (NewHome home = new NewHome(Variant.SINGLE, plan, random).builtTo(setting);
        Simulation simulation =
            new Simulation(
                home.meter.directory(),
                home.others(),
                new ConstantLoad(0),
                OptionalLong.of(START),
                han -> frame -> {},
                random::nextBytes)) {
      Path hub = Objects.requireNonNull(home.directories().get(NewHome.HUB));
      Parties parties = new Parties(simulation, hub, home.meter.pki(), Counters.fromOne());
      Map<Product, Parties> to =
          plan.has(Fitting.GAS)
              ? fitGas(home, simulation, parties, hub)
              : plan.keypads() > 0 ? admitAccessories(home, parties) : Map.of(Product.HUB, parties);
      due.forEach(
          check ->
              keep(
                  Probe.run(
                      check,
                      Objects.requireNonNull(to.get(check.product())),
                      Variant.SINGLE,
                      setting.version())));
    }
  }

  private static Map<Product, Parties> admitAccessories(NewHome home, Parties toHub) {
    Map<Product, Parties> to = new HashMap<>();
    for (String name : List.of(NewHome.KEYPAD, NewHome.SWITCH)) {
      Path directory = Objects.requireNonNull(home.directories().get(name));
      toHub.send(Request.of("CCS01").with("--device-dir", directory.toString()));
      to.put(Product.in(directory), toHub.to(directory));
    }
    return to;
  }

  /** Joins the gas meter and its proxy, and gives their logs a day of gas. */
  private static Map<Product, Parties> fitGas(
      NewHome home, Simulation simulation, Parties toHub, Path hub) {
    Path directory = Objects.requireNonNull(home.directories().get(NewHome.GAS));
    Parties meter = toHub.to(directory);
    Parties proxy = toHub.toProxy(hub);
    toHub.send(Request.of("CCS01").with("--device-dir", directory.toString()));
    simulation.attendGas(true);
    meter.send(Request.of("CS03B --device %016X".formatted(proxy.headEnd().device().entityId())));
    meter.send(Request.of("GCS28"));
    simulation.surroundings.setGas(GasLoad.steady(100));
    simulation.runUntil(simulation.now() + Dates.SECONDS_PER_DAY);
    simulation.surroundings.setGas(GasLoad.NONE);
    return Map.of(Product.GSME, meter, Product.PROXY, proxy);
  }

  /** As the device tells it. It also shows at once if nothing answers. */
  public static Optional<String> firmwareOf(Parties parties) {
    Product product = parties.headEnd().device().product();
    Optional<Request> read =
        Stream.of("ECS52", "GCS38", "CS08")
            .map(Request::of)
            .filter(one -> product.has(one.useCase()))
            .findFirst();
    if (read.isEmpty()) {
      return Optional.empty();
    }
    Round round = parties.send(read.get());
    if (round.verdict() == Round.Verdict.REFUSED && !read.get().useCase().isIn(GbcsVersion.V3)) {
      return Optional.empty();
    }
    if (round.verdict() == Round.Verdict.NO_ANSWER) {
      throw new UserError("cannot read the firmware's version: " + round.summary());
    }
    return round
        .field("Version")
        .or(() -> round.field("Firmware version"))
        .filter(version -> round.verdict() == Round.Verdict.DONE);
  }

  /** Asks the device. */
  public static GbcsVersion versionOf(Parties parties) {
    return Versions.of(parties);
  }

  public List<Finding> on(Parties parties, Set<Hazard> allowed) {
    return on(parties, allowed, versionOf(parties));
  }

  public List<Finding> on(Parties parties, Set<Hazard> allowed, GbcsVersion version) {
    Product product = parties.headEnd().device().product();
    Variant variant =
        product == Product.ESME ? variantOf(parties, version) : requireAnswer(parties, version);
    for (Check check : checks) {
      Optional<String> end = endOf(findings.values());
      if (end.isPresent()) {
        skip(check, end.get());
      } else if (!check.isFor(product)) {
        skip(check, "it is for a " + check.product().noun);
      } else if (product == Product.ESME && !check.variants().contains(variant)) {
        skip(check, "it is not for the " + Names.of(variant) + " variant");
      } else if (!check.isIn(version)) {
        skip(check, "it is not in GBCS " + version.number);
      } else if (!allowed.containsAll(check.hazards())) {
        skip(check, "it needs --allow " + Names.of(check.hazards().iterator().next()));
      } else {
        keep(Probe.run(check, parties, variant, version));
      }
    }
    return inOrder();
  }

  /** Why the run could not go on, if it could not. */
  public static Optional<String> endOf(Collection<Finding> findings) {
    return findings.stream()
        .filter(Finding::isLast)
        .map(last -> "the run ended at " + last.check().id() + ": " + last.reason())
        .findFirst();
  }

  /** It also shows at once if the keys are not this meter's, where every check would time out. */
  private static Variant variantOf(Parties parties, GbcsVersion version) {
    String read = Versions.translate("ECS26m", version);
    Round round = parties.send(Request.of(read));
    if (round.verdict() != Round.Verdict.DONE) {
      throw new UserError("cannot read the meter's variant with " + read + ": " + round.summary());
    }
    // GBCS 1 has the entity id first.
    ByteView letter = round.values().value(read.equals("ECS26m") ? 0 : 1).bytes();
    return Stream.of(Variant.values())
        .filter(variant -> !letter.isEmpty() && letter.u8(0) == variant.letter())
        .findAny()
        .orElseThrow(() -> new UserError(read + " gives a variant that is not A, B or C"));
  }

  /** The same test of the keys. Other devices have no variant, and their checks ask for none. */
  private static Variant requireAnswer(Parties parties, GbcsVersion version) {
    Product product = parties.headEnd().device().product();
    String read =
        Versions.translate(
            product == Product.HUB ? "ECS26n" : product == Product.SAPC ? "ECS26m" : "CS07",
            version);
    Round round = parties.send(Request.of(read));
    if (round.verdict() != Round.Verdict.DONE) {
      throw new UserError(
          "cannot read the " + product.noun + " with " + read + ": " + round.summary());
    }
    return Variant.SINGLE;
  }

  private void skip(Check check, String reason) {
    keep(new Finding(check, Finding.Status.SKIPPED, reason, List.of()));
  }

  private void keep(Finding finding) {
    if (isStopped.getAsBoolean()) {
      throw new UserError("the run was stopped");
    }
    findings.put(finding.check().id(), finding);
    out.println(
        UserError.printable(
            "%3s/%s %-7s %s %s%s"
                .formatted(
                    findings.size(),
                    checks.size(),
                    finding.status() == Finding.Status.FAIL ? "FAIL" : Names.of(finding.status()),
                    finding.check().id(),
                    finding.check().title(),
                    finding.reason().isEmpty() ? "" : ": " + finding.reason())));
  }

  /** Those that have not run count as skipped. */
  public List<Finding> inOrder() {
    return checks.stream()
        .map(
            check ->
                findings.getOrDefault(
                    check.id(),
                    new Finding(
                        check, Finding.Status.SKIPPED, "the run was stopped first", List.of())))
        .toList();
  }
}
