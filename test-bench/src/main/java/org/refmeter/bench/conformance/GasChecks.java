package org.refmeter.bench.conformance;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.lab.ScratchDirectory;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.pki.Provisioner;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.tariff.GasPlan;
import org.refmeter.bench.tariff.TariffFile;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.Utc;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.hub.ProxyEvent;
import org.refmeter.core.platform.time.Dates;

/**
 * A check for each use case of a gas meter or its proxy, and their refusals: send it, judge the
 * response, and read back what it set.
 */
final class GasChecks {
  /** Nobody's address. No such device is on the HAN. */
  static final String DEVICE = "02524D00000020F0";

  /** Both rates have one price, so that it is the price now whatever the day. */
  private static final String TARIFF =
      "standing 30p\nrate a %1$sp\nrate b %1$sp\nday a a\nday b b\nweek w mon-fri a sat-sun b";

  private static final String PREPAYMENT = "GCS03 --disablement-threshold -£50";

  /** Those that shut the valve, or can leave a meter with no credit or a reason to shut it. */
  private static final Set<String> CUT_SUPPLY =
      Set.of(
          "CS01b", "GCS03", "GCS04", "GCS05", "GCS06", "GCS24", "GCS24a", "GCS32", "GCS39",
          "GCS40b");

  private final UseCase useCase;
  private final Probe probe;

  private GasChecks(UseCase useCase, Probe probe) {
    this.useCase = useCase;
    this.probe = probe;
  }

  /** The valve is shut last, since only a person can open it again. */
  static Stream<Check> all(Product product) {
    Stream<Check> useCases = product.useCases().map(useCase -> of(useCase, product));
    return Stream.concat(useCases, GasRefusals.all(product))
        .sorted(Comparator.comparing(check -> check.id().matches("GCS3[29]")));
  }

  private static Check of(UseCase useCase, Product product) {
    String name = useCase.reference();
    boolean isMeter = product == Product.GSME;
    if (name.matches("CS0[267].*") || (!isMeter && name.matches("CS0[34]B"))) {
      Check shared = SecurityChecks.of((Asn1UseCase) useCase);
      return Check.forGas(product, name, shared.title(), shared.hazards(), shared.body());
    }
    Set<Hazard> hazards =
        CUT_SUPPLY.contains(name)
            ? Set.of(Hazard.CUT_SUPPLY)
            : name.matches("CS0[34]B") ? Set.of(Hazard.REPLACE_DEVICES) : Set.of();
    return Check.forGas(
        product,
        name,
        Request.titleOf(useCase),
        hazards,
        probe -> new GasChecks(useCase, probe).run());
  }

  private void run() {
    switch (useCase.reference()) {
      case "CS01b" -> inPrepayment(probe, this::addCredit);
      case "GCS40a" -> addCredit();
      case "CS03B", "CS04B" -> unjoinProxyAndJoin();
      case "CS03C", "CS04AC" -> joinKeypadAndUnjoin();
      case "CS10a", "CS10b" -> readLogs();
      case "GCS01a" -> setTariff(7, "Saturday: day profile 2");
      case "GCS01b" -> {
        probe.succeed(Request.of("GCS01a").with(tariff(7)));
        setTariff(8, "Saturday: day profile 2");
      }
      case "GCS02" -> send("").read("GCS21j", "(0x0000): credit");
      case "GCS03" ->
          inPrepayment(
              probe,
              () -> send("--disablement-threshold -£50").read("GCS21j", "(0x0000): prepayment"));
      case "GCS04" ->
          send("--recovery-1 1p/hour --recovery-share 10%")
              .read("GCS21b", "hour (0)", ": 1000 millipence", ": 10%");
      case "GCS05" ->
          send("--emergency-credit £7 --emergency-threshold £1 --low-credit £2 --maximum-top-up £250 --schedule start 20:00 --schedule end 08:00 --special-day 25 December")
              .read("GCS21b", "(7 pounds)", "(250 pounds)", "From 20:00", "25 December");
      case "GCS06" -> inPrepayment(probe, this::takeEmergencyCredit);
      case "GCS07" -> send("--text Conformance test");
      case "GCS09" -> send("--time 2000-01-02");
      case "GCS17", "GCS61" ->
          send("--from " + Utc.toInstant(probe.parties.now() - Dates.SECONDS_PER_DAY));
      case "GCS20" -> {
        switchEvent("log", "event log (0x03)");
        switchEvent("wan,log", "alert over the WAN (0x0B)");
      }
      case "GCS23" ->
          send("--calorific-value 39.3 --conversion-factor 1.02265")
              .read("GCS21a", "39.3 MJ/m3", "1.02265");
      case "GCS24" ->
          send("--flow-limit 7 --settle-for 6 --measure-for 70")
              .read("GCS21a", "7 m3/h", "6 s", "70 s");
      case "GCS24a" -> send("--flow-limit 6.4321").read("GCS21a", "6.4321 m3/h");
      case "GCS25" ->
          send("--every week --time 2026-01-01T03:00").read("GCS21d", "03:00:00", "week");
      case "GCS25a" ->
          send("--every quarter --time 2026-01-01T03:00")
              .read("GCS21k", "03:00:00", "Length of a period: 3");
      case "GCS32" -> send("").read("GCS33", "disabled");
      case "GCS36" -> send("--number 1234");
      case "GCS39" -> send("").read("GCS33", "armed");
      case "GCS40b" -> reset("GCS40a --amount £1", "Meter balance");
      case "GCS40c" -> {
        probe.succeed("GCS40d");
        send("--amount -£5");
        probe.confirm(
            "GCS60 read back £5 as due",
            amount("Money due") >= 500_000,
            "GCS60 does not then read back £5 as due");
      }
      case "GCS40d" -> reset("GCS40c --amount -£9", "Money due");
      case "GCS41" -> send("--mprn 1234567890").read("GCS46", "1234567890");
      case "GCS44" -> send("--name Test --telephone 01632 960000");
      case "GCS59" -> restore();
      default -> send("");
    }
  }

  private Probe send(String options) {
    return send(Request.of(useCase.reference() + " " + options));
  }

  private Probe send(Request request) {
    ResponseRules.checkGas(probe, useCase, probe.succeed(request));
    return probe;
  }

  private static GasPlan tariff(int pence) {
    return TariffFile.parseGas("tariff", TARIFF.formatted(pence));
  }

  private void setTariff(int pence, String calendar) {
    send(new Request(useCase).with(tariff(pence)))
        .read("GCS21f", "Price per kWh: " + pence + "000 millipence", calendar);
  }

  /** A meter that is in use, or repaying debt, keeps less than it is given. */
  private void addCredit() {
    long before = amount("Meter balance");
    send("--amount £5");
    long gain = amount("Meter balance") - before;
    probe.confirm(
        "£5 raised the balance, by no more than that",
        gain > 0 && gain <= 500_000,
        "£5 changed the balance by " + gain + " millipence");
  }

  /** Gas may be charged for while the meter sleeps, but not a pound's worth. */
  private void reset(String setUp, String balance) {
    probe.succeed(setUp);
    send("");
    long left = amount(balance);
    probe.confirm(
        "GCS60 read back under £1",
        Math.abs(left) < 100_000,
        "GCS60 then reads " + left + " millipence");
  }

  private long amount(String label) {
    Matcher line =
        Pattern.compile(label + ".*: (-?\\d+) millipence")
            .matcher(String.join("\n", probe.succeed("GCS60").answer()));
    Probe.require(line.find(), "GCS60 does not give: " + label);
    return Long.parseLong(line.group(1));
  }

  private void takeEmergencyCredit() {
    probe.succeed("GCS40b");
    probe.succeed("GCS05 --emergency-credit £6 --emergency-threshold £1 --low-credit £2");
    send("").read("GCS14", ": 600000 millipence");
  }

  /** A meter in credit mode takes no top-up. */
  static void inPrepayment(Probe probe, Runnable check) {
    try {
      probe.succeed(PREPAYMENT);
      check.run();
    } finally {
      probe.send(Request.of("GCS02"));
    }
  }

  private void readLogs() {
    send("");
    if (probe.parties.headEnd().device().product() == Product.PROXY) {
      send("--log meter");
    }
  }

  /** Each event's line has its setting beneath it. */
  private void switchEvent(String actions, String setting) {
    send("--event 8161=" + actions);
    String answer = String.join("\n", probe.succeed("GCS20r").answer());
    probe.confirm(
        "the change was read back",
        Pattern.compile("0x8161.*\n.*" + Pattern.quote(setting)).matcher(answer).find(),
        "GCS20r does not read back the change");
  }

  /** It has room for only one proxy, so its own is taken out and put back. */
  private void unjoinProxyAndJoin() {
    Matcher joined =
        Pattern.compile("(\\p{XDigit}{16}).*GasProxy")
            .matcher(String.join("\n", probe.succeed("CS07").answer()));
    if (joined.find()) {
      probe.succeed("CS04B --device " + joined.group(1));
      boolean stayed = isListed(probe, joined.group(1));
      probe.succeed("CS03B --device " + joined.group(1));
      probe.confirm(
          "the log lacked the proxy once it was unjoined",
          !stayed,
          "CS07 still lists the proxy after CS04B");
      probe.confirm(
          "it was back once it was joined",
          isListed(probe, joined.group(1)),
          "CS07 does not list the proxy after CS03B");
    } else {
      requireListedUntil("CS04B", probe.succeed("CS03B --device " + DEVICE));
    }
  }

  /** Any device's certificate will do for the keypad's. */
  private void joinKeypadAndUnjoin() {
    try (ScratchDirectory scratch = new ScratchDirectory()) {
      Path keypad = scratch.path().resolve("keypad");
      Request join =
          Probe.prepare(
              () -> {
                Provisioner.provisionPlain(
                    keypad,
                    StoredDevice.GSME,
                    HexFormat.fromHexDigitsToLong(DEVICE),
                    new Pki(probe.parties.pkiDirectory()),
                    new SecureRandom());
                return Request.of("CS03C --device " + DEVICE)
                    .with(
                        "--certificate",
                        keypad.resolve(KnownDevice.AGREEMENT_CERTIFICATE).toString());
              });
      requireListedUntil("CS04AC", probe.succeed(join));
    }
  }

  /** Each change to the log is backed up, in GCS62. */
  private void restore() {
    Round restored = probe.succeed("GCS59 --joined " + DEVICE + "=type-2");
    requireListedUntil("CS04B", restored);
    probe.confirm(
        "an authentic backup (GCS62) came",
        probe.hasHad(ProxyEvent.DEVICE_LOG_CHANGED),
        "no authentic backup (GCS62) came");
  }

  private void requireListedUntil(String unjoin, Round join) {
    ResponseRules.checkForm(
        probe, Product.useCase(join.response().header.messageCode).orElseThrow(), join);
    boolean listed = isListed(probe, DEVICE);
    probe.succeed(unjoin + " --device " + DEVICE);
    probe.confirm(
        "the log listed the device once it was added", listed, "CS07 does not list the device");
    probe.confirm(
        "it was gone once it was removed",
        !isListed(probe, DEVICE),
        "CS07 still lists the device after " + unjoin);
  }

  static boolean isListed(Probe probe, String device) {
    return probe.succeed("CS07").answer().stream().anyMatch(line -> line.contains(device));
  }
}
