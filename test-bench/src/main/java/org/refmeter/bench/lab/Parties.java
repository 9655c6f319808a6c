package org.refmeter.bench.lab;

import java.nio.file.Path;
import java.util.Optional;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.headend.SecurityAnswers;
import org.refmeter.bench.headend.TopUpCodes;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.port.SecureElement;

/** The remote parties of one PKI, talking to one device. */
public final class Parties {
  private final Connection connection;
  private final Path meterDirectory;
  private final Path pkiDirectory;
  private final Counters counters;
  private Pki pki;
  private HeadEnd headEnd;

  /** The first directory holds the meter's two certificates. */
  public Parties(Connection connection, Path meterDirectory, Path pkiDirectory, Counters counters) {
    this(connection, meterDirectory, Product.in(meterDirectory), pkiDirectory, counters);
  }

  /** The same, where the kind of device is known already. */
  public Parties(
      Connection connection,
      Path meterDirectory,
      Product product,
      Path pkiDirectory,
      Counters counters) {
    this.connection = connection;
    this.meterDirectory = meterDirectory;
    this.pkiDirectory = pkiDirectory;
    this.counters = counters;
    pki = new Pki(pkiDirectory);
    headEnd = new HeadEnd(KnownDevice.read(meterDirectory, product), pki::party, pki::topUpParty);
  }

  /** The same parties, talking to the device whose certificates are in this directory. */
  public Parties to(Path directory) {
    return to(directory, Product.in(directory));
  }

  /** The same parties, talking to the gas proxy of the hub in this directory. */
  public Parties toProxy(Path hub) {
    return to(hub, Product.PROXY);
  }

  public Parties to(Path directory, Product product) {
    Parties other = new Parties(connection, directory, product, pkiDirectory, counters);
    other.pki = pki;
    other.headEnd = headEnd.to(other.headEnd.device());
    return other;
  }

  /** In the device's world. */
  public long now() {
    return connection.now();
  }

  public HeadEnd headEnd() {
    return headEnd;
  }

  public SecureElement keysOf(Role role) {
    return pki.party(role).keys();
  }

  public Path deviceDirectory() {
    return meterDirectory;
  }

  public Path pkiDirectory() {
    return pkiDirectory;
  }

  /** From now on, the supplier is the one with this name in the PKI. */
  public void becomeSupplier(String name) {
    Pki keys = pki.withSupplier(name);
    keys.party(Role.SUPPLIER); // An unknown name fails here, and changes nothing.
    pki = keys;
    headEnd = new HeadEnd(headEnd.device(), keys::party, keys::topUpParty);
  }

  /** Reads the meter's certificates again: another head end may have had its keys renewed. */
  public void rereadCertificates() {
    headEnd = headEnd.to(KnownDevice.read(meterDirectory, headEnd.device().product()));
  }

  public byte[] build(Request request) {
    return counters.unlessItFails(
        () ->
            request.build(
                headEnd, pki, counters.next(request.useCase().messageCode()), connection.now()));
  }

  public Round send(Request request) {
    return send(build(request));
  }

  /** A certificate that the meter takes with CS02d replaces ours, as it does with {@code send}. */
  public Round send(byte[] command) {
    if (command.length == 0 || command.length > Message.MAX_RESPONSE) {
      throw new UserError("a message has from 1 to " + Message.MAX_RESPONSE + " bytes");
    }
    Reply reply = connection.ask(command, headEnd.device());
    Optional<Certificate> installed =
        reply.response().flatMap(response -> SecurityAnswers.installed(command, response));
    HeadEnd after = installed.map(headEnd.device()::with).map(headEnd::to).orElse(headEnd);
    Round round = new Round(command, reply, after);
    if (installed.isPresent() && round.verdict() == Round.Verdict.DONE) {
      KnownDevice.replaceIn(meterDirectory, headEnd.device().product(), installed.get());
      headEnd = after;
    }
    return round;
  }

  /** A keypad takes only codes whose numbers are near the last that the meter took. */
  public boolean knowsTopUpNumbers() {
    return counters.knowsTopUps();
  }

  /** The next code to type on the meter. */
  public String topUpCode(String amount) {
    return counters.unlessItFails(
        () ->
            new TopUpCodes(headEnd)
                .code(counters.nextTopUp(), new Arguments().with(Parameter.AMOUNT, amount)));
  }
}
