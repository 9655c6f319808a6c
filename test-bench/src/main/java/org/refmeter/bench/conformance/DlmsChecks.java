package org.refmeter.bench.conformance;

import static org.refmeter.cosem.esme.EsmeUseCase.ECS01c;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS01d;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.tariff.TariffFile;
import org.refmeter.core.electricity.Variant;
import org.refmeter.cosem.esme.EsmeUseCase;

/** A check for each DLMS use case: send it, judge the response, and read back what it set. */
final class DlmsChecks {
  private static final String VOLTAGE = "--average-period 600 --average-over %s --sag 200/30";
  private static final String TARIFF =
      "standing 50p\nrate day %1$sp\nrate night %1$sp\nday all 00:45 night 07:15 day";

  /** Those that open a switch, or can leave a meter with no credit or a reason to open one. */
  private static final Set<String> CUT_SUPPLY =
      Set.of(
          "ECS03", "ECS04b", "ECS07", "ECS08", "ECS08a", "ECS09", "ECS28a", "ECS43", "ECS44",
          "ECS46c", "ECS46d", "ECS47", "ECS47a", "ECS47e", "ECS81");

  private final EsmeUseCase useCase;
  private final Probe probe;

  private DlmsChecks(EsmeUseCase useCase, Probe probe) {
    this.useCase = useCase;
    this.probe = probe;
  }

  static Check of(EsmeUseCase useCase) {
    return new Check(
        useCase.reference(),
        useCase.title(),
        Stream.of(Variant.values()).filter(useCase::isFor).collect(Collectors.toSet()),
        CUT_SUPPLY.contains(useCase.reference()) ? Set.of(Hazard.CUT_SUPPLY) : Set.of(),
        probe -> new DlmsChecks(useCase, probe).run());
  }

  private void run() {
    switch (useCase) {
      case CS01a, ECS04a -> addCredit();
      case ECS01a -> setTariff(31, "From 00:45:00");
      case ECS01b -> setTariff(32);
      case ECS01c -> setTariff(33, "From 00:45:00");
      case ECS01d -> setTariff(34);
      case ECS02 -> send(variant()).read("ECS26j", "Mode: credit");
      case ECS03 -> inPrepayment(() -> send(prepayment()).read("ECS26j", "Mode: prepayment"));
      case ECS04b -> {
        probe.succeed("ECS04a --amount £1");
        send("").read("ECS82", "Amount: 0 millipence");
      }
      case ECS07 ->
          send("--recovery-1 1p/hour --recovery-share 10%")
              .read("ECS26a", "Period: 3600 s", "Share of each top-up: 10%");
      case ECS08, ECS08a ->
          send("--emergency-credit £7 --emergency-threshold £1 --low-credit £2 --maximum-top-up £250 --schedule start 20:00 --schedule end 08:00 --special-day 25 December")
              .read("ECS26a", "(7 pounds)", "(250 pounds)", "at 20:00:00");
      case ECS09 -> inPrepayment(this::takeEmergencyCredit);
      case ECS10 -> send("--text Conformance test");
      case ECS16 -> send("--name Test --telephone 01632 960000");
      case ECS25a, ECS25a1, ECS25a2, ECS25a3 -> switchEvent("ECS25r1", "8161");
      case ECS25b, ECS25b3 -> switchEvent("ECS25r2", "8002");
      case ECS28a ->
          send("--power-limit 23kW --limit-period 10 --cut-supply no")
              .read("ECS27", "Load limit: 23000 W", "passed for: 10 s");
      case ECS28b -> send("").read("ECS27", ": 0 times");
      case ECS29a -> send(VOLTAGE.formatted(249)).read("ECS26b", "Highest average: 249 V");
      case ECS29b -> send(VOLTAGE.formatted(250)).read("ECS26k", ": 250 V");
      case ECS29c -> send(VOLTAGE.formatted(251)).read("ECS26b", "Highest average: 251 V");
      case ECS29d -> send(VOLTAGE.formatted(252)).read("ECS26k", ": 252 V");
      case ECS30, ECS30a ->
          send("--every day --time 2026-01-01T03:00").read("ECS26l", "At 03:00:00");
      case ECS34 ->
          send("--medium-power 1100 --high-power 3300").read("ECS26f", ": 1100 W", ": 3300 W");
      case ECS37 -> send("--hours 17:00-19:00").read("ECS18b", "at 17:00:00", "at 19:00:00");
      case ECS38 -> send("--offset-limit 100").read("ECS26c", "Longest delay: 100 s");
      case ECS39a -> send("--mpan 1234567890123").read("ECS40", "1234567890123");
      case ECS39b -> send("--mpan 3210987654321").read("ECS40", "3210987654321");
      case ECS42 -> send("").read("ECS45", "Supply: enabled");
      case ECS43 -> switchOff("Supply: disabled");
      case ECS44 -> switchOff("Supply: armed");
      case ECS46a -> send("--label 1=Heater").read("ECS61a", "Heater");
      case ECS46c ->
          send("--schedule close-1 00:40 --schedule open-1 07:40").read("ECS61a", "at 00:40:00");
      case ECS47 -> send("--switch 1 --state closed --minutes 1");
      case ECS46d ->
          send("--schedule output-1=100 00:45 --schedule output-1=0 07:45")
              .read("ECS61d", "at 00:45:00, set the output of controller 1 to 100%");
      case ECS47a -> setLevel("", 100);
      case ECS47e -> limit();
      case ECS48 -> send("--every day");
      case ECS50 -> send("--number 1234");
      case ECS62 -> send("--boost 1").read("ECS61c", "Follows the boost button: yes");
      case ECS81 -> {
        send("--cut-supply yes").read("ECS26m", "On tampering: lock");
        send("--cut-supply no");
      }
      default -> send("");
    }
  }

  private Probe send(String options) {
    return send(Request.of(useCase.reference() + " " + options));
  }

  private Probe send(Request request) {
    ResponseRules.check(probe, useCase, probe.succeed(request));
    return probe;
  }

  /** Both rates have one price, so that it is the price now whatever the meter's clock says. */
  private void setTariff(int pence, String... calendar) {
    send(new Request(useCase).with(TariffFile.parse("tariff", TARIFF.formatted(pence))));
    probe.read(
        useCase == ECS01c || useCase == ECS01d ? "ECS24b" : "ECS24",
        Stream.concat(Stream.of("Price now: " + pence + " pence"), Stream.of(calendar))
            .toArray(String[]::new));
  }

  /** Holds the first controller of a type at a level for five minutes, and returns its number. */
  private int setLevel(String type, int level) {
    List<String> types =
        probe.succeed("ECS61e").answer().stream().filter(line -> line.contains("Type: ")).toList();
    int number =
        1
            + IntStream.range(0, types.size())
                .filter(i -> types.get(i).contains("(" + type))
                .findFirst()
                .orElse(-1);
    Probe.skipUnless(number > 0, "the device has no such controller");
    ResponseRules.check(
        probe,
        EsmeUseCase.ECS47a,
        probe.succeed("ECS47a --minutes 5 --controller " + number + " --level " + level));
    probe.read("ECS61e", "Output: " + level + "%");
    return number;
  }

  private void limit() {
    int number = setLevel("APC", 83);
    send("--minutes 5 --level 37 --controller " + number).read("ECS61e", "Output: 37%");
    // A limit that is over cancels the last.
    send("--start 2001-01-01 --level 0 --controller " + number).read("ECS61e", "Output: 83%");
  }

  /** A meter that is in use, or repaying debt, keeps less than it is given. */
  private void addCredit() {
    long before = balance();
    send("--amount £5");
    long gain = balance() - before;
    probe.confirm(
        "£5 raised the balance, by no more than that",
        gain > 0 && gain <= 500_000,
        "£5 changed the balance by " + gain + " millipence");
  }

  private long balance() {
    return probe.succeed("ECS82").values().value(0).number();
  }

  private void takeEmergencyCredit() {
    probe.succeed("ECS04b");
    probe.succeed("ECS08a --emergency-credit £6 --emergency-threshold £1 --low-credit £2");
    probe.succeed("ECS03 " + prepayment());
    send("").read("ECS19", "Emergency credit: 600000 millipence");
  }

  private void switchEvent(String reader, String code) {
    send("--off " + code);
    long before = mentions(reader, code);
    send("--on " + code);
    probe.confirm(
        "the change was read back",
        mentions(reader, code) == before + 1,
        reader + " does not read back the change");
  }

  private long mentions(String reader, String code) {
    return probe.succeed(reader).answer().stream()
        .filter(line -> line.contains("0x" + code))
        .count();
  }

  private void switchOff(String state) {
    try {
      send("").read("ECS45", state);
    } finally {
      probe.send(Request.of("ECS42"));
    }
  }

  private void inPrepayment(Runnable check) {
    try {
      check.run();
    } finally {
      probe.send(Request.of("ECS02 " + variant()));
    }
  }

  private String prepayment() {
    return variant() + " --disablement-threshold -£50";
  }

  private String variant() {
    return "--variant " + Names.of(probe.variant);
  }
}
