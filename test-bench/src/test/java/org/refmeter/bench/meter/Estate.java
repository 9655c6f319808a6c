package org.refmeter.bench.meter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Enumerated;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1Sequence;
import org.refmeter.bench.data.AccessResponse;
import org.refmeter.bench.headend.Answers;
import org.refmeter.bench.headend.Commands;
import org.refmeter.bench.headend.CredentialsUpdate;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.headend.Options;
import org.refmeter.bench.headend.SecurityCommands;
import org.refmeter.bench.headend.UseCases;
import org.refmeter.bench.pki.Authority;
import org.refmeter.bench.pki.DeviceRequest;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.pki.Pem;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.pki.PkiMaker;
import org.refmeter.bench.pki.TestPki;
import org.refmeter.bench.value.Arguments;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.core.electricity.Esme;
import org.refmeter.core.electricity.meter.Meter;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.command.credentials.Mode;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.cosem.esme.EsmeUseCase;

/** A meter on a {@link Rig}, and every party of a whole PKI such as {@code pki} makes. */
final class Estate {
  static final Path FILES = newPki();
  static final Pki PKI = new Pki(FILES);

  /** The same parties, under another root. */
  static final Path OTHER_FILES = newPki();

  static final String START = "2026-01-01T00:00:00Z";

  final Rig rig = new Rig();
  final Map<AnchorCell, Certificate> anchors = new EnumMap<>(AnchorCell.class);
  KnownDevice device;
  Pki pki = PKI;
  long counter = 100;

  Estate() {
    BigInteger signing = TestPki.newKey();
    BigInteger agreement = TestPki.newKey();
    device = new KnownDevice(rig.id, TestPki.pointOf(signing), TestPki.pointOf(agreement));
    rig.secureElement = SoftwareSecureElement.holding(signing, agreement, new SystemEntropy());
    Stream.of(Esme.KIND.cells()).forEach(cell -> anchors.put(cell, PKI.certificate(cell)));
  }

  Estate install(GbcsVersion version) {
    rig.version = version;
    Stream.of(Esme.KIND.cells(version))
        .forEach(cell -> anchors.putIfAbsent(cell, PKI.certificate(cell)));
    return install();
  }

  Estate install() {
    rig.manufacture(anchors);
    rig.powerUp(START);
    return this;
  }

  static byte[] certificate(String name) {
    return certificate(FILES, name);
  }

  static byte[] certificate(Path directory, String name) {
    return Pem.readCertificate(directory.resolve(name + ".pem")).der().toArray();
  }

  /** The second supplier's three certificates, and their issuer. */
  static CredentialsUpdate secondSupplier(Mode mode) {
    return update(mode)
        .replace(AnchorCell.SUPPLIER_DS, certificate("supplier2-ds"))
        .replace(AnchorCell.SUPPLIER_KA, certificate("supplier2-ka"))
        .replace(AnchorCell.SUPPLIER_TOPUP_KA, certificate("supplier2-topup-ka"));
  }

  static CredentialsUpdate update(Mode mode) {
    return new CredentialsUpdate(mode).through(certificate("issuing-ca"));
  }

  static Asn1UseCase useCaseOf(Mode mode) {
    return Asn1UseCase.withMessageCode(mode.messageCode());
  }

  void become(String supplier) {
    pki = pki.withSupplier(supplier);
  }

  Meter meter() {
    return rig.meter.firmware().meter();
  }

  HeadEnd headEnd() {
    return new HeadEnd(device, pki::party, pki::topUpParty);
  }

  byte[] command(EsmeUseCase useCase, Arguments arguments) {
    return new Commands(headEnd()).build(useCase, UseCases.senderOf(useCase), ++counter, arguments);
  }

  byte[] command(Asn1UseCase useCase, Role sender, String options) {
    return new SecurityCommands(headEnd(), pki)
        .build(useCase, sender, ++counter, Options.parse(options));
  }

  byte[] command(Asn1UseCase useCase, String options) {
    return command(useCase, UseCases.senderOf(useCase), options);
  }

  byte[] command(Asn1UseCase useCase, byte[] payload) {
    return new SecurityCommands(headEnd(), pki)
        .protect(useCase, UseCases.senderOf(useCase), ++counter, payload);
  }

  byte[] command(CredentialsUpdate update) {
    return command(useCaseOf(update.mode()), update.encode(counter + 1));
  }

  AccessResponse send(EsmeUseCase useCase, Arguments arguments) {
    AccessResponse response =
        Answers.open(headEnd(), useCase, rig.ask(command(useCase, arguments)).orElseThrow());
    assertThat(response.succeeded()).isTrue();
    return response;
  }

  AccessResponse send(EsmeUseCase useCase, String options) {
    return send(useCase, Options.parse(options));
  }

  /** The payload of the verified response. */
  byte[] ask(byte[] command) {
    Optional<byte[]> response = rig.ask(command);
    assertThat(response).as("refusals: %s", rig.refusals).isPresent();
    return Answers.verify(headEnd(), response.orElseThrow()).payload.toArray();
  }

  /** For a response that is one INTEGER. */
  int code(byte[] command) {
    return ASN1Integer.getInstance(ask(command)).intValueExact();
  }

  /** The status of each replacement in an immediate CS02b. */
  List<Integer> statuses(byte[] command) {
    return statusesIn(ask(command));
  }

  List<Integer> statuses(CredentialsUpdate update) {
    return statuses(command(update));
  }

  /** In a response or an alert, the outcome comes last. */
  static List<Integer> statusesIn(byte[] payload) {
    ASN1Sequence whole = ASN1Sequence.getInstance(payload);
    ASN1Sequence outcome = (ASN1Sequence) whole.getObjectAt(whole.size() - 1);
    return Stream.of(((ASN1Sequence) outcome.getObjectAt(3)).toArray())
        .map(one -> ((ASN1Enumerated) ((ASN1Sequence) one).getObjectAt(1)).intValueExact())
        .toList();
  }

  /** Has the meter make a pending key, and certifies it. */
  byte[] certified(String key) {
    DeviceRequest request =
        DeviceRequest.parse(ask(command(Asn1UseCase.CS02c, "--key " + key))).orElseThrow();
    assertThat(request.isSelfSigned()).isTrue();
    try {
      return Authority.forOneMeter()
          .device(request.entityId(), request.purpose(), request.point().toArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** From now on the head end expects the key in this certificate. */
  void learn(byte[] der) {
    Certificate certificate = new Certificate();
    certificate.parse(ByteView.of(der));
    device = device.with(certificate);
  }

  Refusal refusalOf(byte[] command) {
    rig.refusals.clear();
    assertThat(rig.ask(command)).isEmpty();
    assertThat(rig.refusals).hasSize(1);
    return rig.refusals.get(0);
  }

  List<String> cells() {
    return cellsOf(meter());
  }

  static List<String> cellsOf(Meter meter) {
    return Stream.of(Esme.KIND.cells())
        .map(cell -> HexFormat.of().formatHex(meter.anchors.get(cell).der().toArray()))
        .toList();
  }

  private static Path newPki() {
    try {
      Path directory = Files.createTempDirectory(Path.of("target"), "pki");
      PkiMaker.make(directory);
      return directory;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
