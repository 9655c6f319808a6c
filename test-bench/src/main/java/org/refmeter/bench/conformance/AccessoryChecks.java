package org.refmeter.bench.conformance;

import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.refmeter.bench.lab.Forgery;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.product.Product;
import org.refmeter.core.gbcs.command.credentials.Mode;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.event.Event;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;

/** A check for each use case of a keypad or a load switch, and the refusals. */
final class AccessoryChecks {
  /** Nobody's address. No such meter is on the HAN. */
  private static final String METER = "02524D00000020F0";

  private static final String JOIN = "CS03A2 --device " + METER;
  private static final String UNJOIN = "CS04AC --device " + METER;

  private AccessoryChecks() {}

  static Stream<Check> all(Product product) {
    Stream<Check> useCases =
        Stream.of(product.kind.useCasesOfAnyVersion())
            .map(
                useCase ->
                    check(
                        product,
                        useCase.reference(),
                        Request.titleOf(useCase),
                        probe -> run(useCase, product, probe)));
    Stream<Check> forgeries =
        Stream.of(
                Forgery.CODE, Forgery.ORIGINATOR, Forgery.MAC, Forgery.UNSIGNED, Forgery.SIGNATURE)
            .map(
                forgery ->
                    check(
                        product,
                        "refuse-" + Names.of(forgery),
                        RefusalChecks.titleOf(forgery),
                        probe -> forge(forgery, probe)));
    Check replay =
        check(
            product, "refuse-replay", "A change to the device log, twice", AccessoryChecks::replay);
    return Stream.of(useCases, forgeries, Stream.of(replay)).flatMap(some -> some);
  }

  private static void run(Asn1UseCase useCase, Product product, Probe probe) {
    switch (useCase) {
      case CS02a -> probe.read("CS02a", "Role root: success");
      case CS03A2, CS04AC, CS07 -> joinAndUnjoin(Request.of(JOIN), probe);
      case CS03C -> joinGas(probe);
      case CS06 -> SecurityChecks.of(useCase).body().accept(probe);
      case CS08 -> ResponseRules.checkForm(probe, useCase, probe.succeed("CS08"));
      default -> SecurityChecks.putBack(useCase, probe, cellsOf(useCase, product));
    }
  }

  /** All that the mode may replace. Recovery could replace the root only with a successor. */
  private static AnchorCell[] cellsOf(Asn1UseCase useCase, Product product) {
    Mode mode = Mode.withMessageCode(useCase.messageCode());
    return Stream.of(product.kind.cells())
        .filter(cell -> mode != null && mode.mayReplace(cell))
        .filter(cell -> cell != AnchorCell.ROOT || mode == Mode.ANY_BY_CONTINGENCY)
        .toArray(AnchorCell[]::new);
  }

  /** The keypad's own certificate stands in for a meter's, since only its form is checked. */
  private static void joinGas(Probe probe) {
    String join = "CS03C --device " + METER;
    Round bare = probe.send(Request.of(join));
    probe.confirm(
        "a join with no certificate failed for that reason",
        bare.answer().stream().anyMatch(line -> line.contains("invalidOrMissingCertificate")),
        "with no certificate it must say so, but " + bare.summary());
    joinAndUnjoin(
        Request.of(join)
            .with(
                "--certificate",
                probe.parties.deviceDirectory().resolve("device-ka.pem").toString()),
        probe);
  }

  /** Gives the join that it sent. */
  private static byte[] joinAndUnjoin(Request join, Probe probe) {
    Round round = probe.send(join);
    Probe.skipIf(
        round.answer().stream().anyMatch(line -> line.contains("deviceLogFull")),
        "its log has no room for another meter");
    Probe.require(round.verdict() == Round.Verdict.DONE, "the join: " + round.summary());
    boolean listed = GasChecks.isListed(probe, METER);
    probe.succeed(UNJOIN);
    probe.confirm(
        "the log listed the meter once it was joined",
        listed,
        "CS07 does not list the meter after the join");
    probe.confirm(
        "it was gone once it was unjoined",
        !GasChecks.isListed(probe, METER),
        "CS07 still lists the meter after CS04AC");
    return round.command();
  }

  private static void forge(Forgery forgery, Probe probe) {
    requireNotJoined(
        probe,
        probe.send(Request.of(JOIN + " --forge " + Names.of(forgery))),
        RefusalChecks.alertFor(forgery));
  }

  private static void replay(Probe probe) {
    requireNotJoined(
        probe,
        probe.send(joinAndUnjoin(Request.of(JOIN), probe)),
        DeviceEvent.COMMAND_INTEGRITY_FAILED);
  }

  private static void requireNotJoined(Probe probe, Round round, Event alert) {
    probe.requireRefused(round, alert);
    probe.confirm(
        "the command had no effect",
        !GasChecks.isListed(probe, METER),
        "it raised the alert, but acted on the command");
  }

  private static Check check(Product product, String name, String title, Consumer<Probe> body) {
    String prefix = (product == Product.PPMID ? NewHome.KEYPAD : NewHome.SWITCH) + "-";
    return new Check(
        prefix + name,
        title,
        Set.of(),
        name.startsWith("CS02b") ? Set.of(Hazard.REPLACE_KEYS) : Set.of(),
        body,
        product);
  }
}
