package org.refmeter.bench.conformance;

import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.refmeter.bench.lab.Forgery;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.product.Product;
import org.refmeter.core.gbcs.event.DeviceEvent;

/** Commands that a gas meter or its proxy must refuse (GBCS 6.2.4). */
final class GasRefusals {
  private static final String JOIN = "CS03B --device " + GasChecks.DEVICE;

  private GasRefusals() {}

  static Stream<Check> all(Product product) {
    // The proxy's commands here are not signed, and a hub would not route one for another device.
    Stream<Forgery> forgeries =
        product == Product.GSME
            ? Stream.of(
                Forgery.CODE,
                Forgery.ORIGINATOR,
                Forgery.PAYLOAD,
                Forgery.MAC,
                Forgery.UNSIGNED,
                Forgery.SIGNATURE)
            : Stream.of(Forgery.CODE, Forgery.ORIGINATOR, Forgery.MAC);
    Stream<Check> replays =
        product == Product.GSME
            ? Stream.of(
                replayed(
                    "replay-critical", "A critical command, twice", "GCS23 --calorific-value 40"),
                replayed(
                    "replay-non-critical",
                    "A non-critical command that may not be repeated, twice",
                    "GCS41 --mprn 1234567890"),
                Check.forGas(
                    product,
                    "refuse-replay-top-up",
                    "One top-up, twice",
                    Set.of(Hazard.CUT_SUPPLY),
                    probe ->
                        GasChecks.inPrepayment(
                            probe, () -> RefusalChecks.replay(probe, "CS01b --amount 1p"))))
            : Stream.of(
                check(
                    product,
                    "replay",
                    "A change to the device log, twice",
                    GasRefusals::replayJoin));
    return Stream.concat(
        forgeries.map(
            forgery ->
                check(
                    product,
                    Names.of(forgery),
                    RefusalChecks.titleOf(forgery),
                    probe -> forge(forgery, product, probe))),
        replays);
  }

  /** Each has a calorific value of its own, by which it is found out if the meter acts on it. */
  private static void forge(Forgery forgery, Product product, Probe probe) {
    String value = "41." + (1 + forgery.ordinal());
    String command = product == Product.GSME ? "GCS23 --calorific-value " + value : JOIN;
    probe.requireRefused(
        probe.send(Request.of(command + " --forge " + Names.of(forgery))),
        RefusalChecks.alertFor(forgery));
    boolean acted =
        product == Product.GSME
            ? probe.succeed("GCS21a").answer().stream()
                .anyMatch(line -> line.contains(value + " MJ"))
            : GasChecks.isListed(probe, GasChecks.DEVICE);
    probe.confirm(
        "the command had no effect", !acted, "it raised the alert, but acted on the command");
  }

  private static Check replayed(String name, String title, String request) {
    return check(Product.GSME, name, title, probe -> RefusalChecks.replay(probe, request));
  }

  private static void replayJoin(Probe probe) {
    byte[] join = probe.succeed(JOIN).command();
    probe.succeed("CS04B --device " + GasChecks.DEVICE);
    probe.requireRefused(probe.send(join), DeviceEvent.COMMAND_INTEGRITY_FAILED);
    probe.confirm(
        "the command had no effect",
        !GasChecks.isListed(probe, GasChecks.DEVICE),
        "it raised the alert, but acted on the command");
  }

  private static Check check(Product product, String name, String title, Consumer<Probe> body) {
    return Check.forGas(product, "refuse-" + name, title, Set.of(), body);
  }
}
