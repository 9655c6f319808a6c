package org.refmeter.tools;

import java.nio.file.Path;
import java.time.Duration;
import org.refmeter.bench.headend.WrapperSocket;
import org.refmeter.bench.lab.Connection;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.RemoteMeter;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.credentials.Role;
import picocli.CommandLine.Option;

/** Names a meter that exists already. Without these, a command makes a simulated one. */
final class MeterOptions {
  @Option(names = "--to", paramLabel = "[HOST:]PORT", description = "A running meter's --wan port.")
  @Nullable
  String to;

  @Option(
      names = "--meter",
      paramLabel = "DIR",
      description = "Holds the meter's device-ds.pem and device-ka.pem.")
  @Nullable
  Path meter;

  @Option(
      names = "--pki",
      paramLabel = "DIR",
      description = "The PKI that the meter trusts, with its private keys.")
  @Nullable
  Path pki;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description =
          "With --to, how long to wait for an answer. Default: 30, and half an hour more for a gas meter.")
  @Nullable
  Integer timeout;

  boolean areGiven() {
    return to != null || meter != null || pki != null;
  }

  Path meter() {
    return required(meter, "--meter DIR");
  }

  Path hub() {
    return KeyOptions.requireHub(meter());
  }

  Path pki() {
    return required(pki, "--pki DIR");
  }

  /** The keys are looked for first, so that a mistake in them troubles no meter. */
  RemoteMeter connect() {
    KnownDevice.read(meter());
    new Pki(pki()).party(Role.SUPPLIER);
    return new RemoteMeter(
        WrapperSocket.address("--to", required(to, "--to [HOST:]PORT")), timeout());
  }

  Duration timeout() {
    return Delivery.timeout(timeout, meter == null ? Product.ESME : Product.in(meter));
  }

  Parties partiesOn(Connection connection) {
    return partiesOn(connection, Counters.fromTheClock());
  }

  Parties partiesOn(Connection connection, Counters counters) {
    return new Parties(connection, meter(), pki(), counters);
  }

  static <T> T required(@Nullable T value, String option) {
    if (value == null) {
      throw new UserError("a meter of your own also needs " + option);
    }
    return value;
  }
}
