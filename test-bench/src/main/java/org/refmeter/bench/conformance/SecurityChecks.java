package org.refmeter.bench.conformance;

import java.nio.file.Path;
import java.util.Set;
import org.refmeter.bench.headend.SecurityAnswers;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.lab.ScratchDirectory;
import org.refmeter.bench.pki.DeviceRequest;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.pki.PkiMaker;
import org.refmeter.bench.product.Product;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.platform.bytes.ByteView;

/**
 * A check for each use case of GBCS chapters 11 and 13. Each ends with the parties that it began
 * with.
 */
final class SecurityChecks {
  private static final String DEVICE = "02524D00000020F0";

  private final Asn1UseCase useCase;
  private final Probe probe;

  private SecurityChecks(Asn1UseCase useCase, Probe probe) {
    this.useCase = useCase;
    this.probe = probe;
  }

  static Check of(Asn1UseCase useCase) {
    boolean replacesKeys = useCase.reference().matches("CS02[bcdg].*");
    return new Check(
        useCase.reference(),
        Request.titleOf(useCase),
        Set.of(Variant.values()),
        replacesKeys ? Set.of(Hazard.REPLACE_KEYS) : Set.of(),
        probe -> new SecurityChecks(useCase, probe).run());
  }

  private void run() {
    switch (useCase) {
      case CS02f -> probe.read("CS02f", "Role loadController: success");
      case CS02gLoadControllerByLoadController, CS02gLoadControllerBySupplier ->
          putBack(AnchorCell.LOAD_CONTROLLER_DS, AnchorCell.LOAD_CONTROLLER_KA);
      case CS02a, CS07 -> probe.succeed(new Request(useCase));
      case CS02bSupplierBySupplier, CS02bSupplierByTransCoS -> changeSupplierAndBack();
      case CS02bAnyByRecovery -> {
        if (probe.parties.headEnd().device().product() == Product.HUB) {
          putBack(AnchorCell.WAN_PROVIDER_DS);
        } else if (probe.parties.headEnd().device().product() == Product.GSME) {
          putBack(AnchorCell.NETWORK_OPERATOR_KA);
        } else {
          putBack(AnchorCell.NETWORK_OPERATOR_DS, AnchorCell.NETWORK_OPERATOR_KA);
        }
      }
      case CS02bWPByWP -> putBack(AnchorCell.WAN_PROVIDER_DS);
      case CS02bNOByNO -> putBack(AnchorCell.NETWORK_OPERATOR_DS, AnchorCell.NETWORK_OPERATOR_KA);
      case CS02bACBByACB -> putBack(AnchorCell.ACB_KA);
      case CS02bTransCoSByTransCoS -> putBack(AnchorCell.TRANSITIONAL_COS_DS);
      case CS02bAnyByContingency -> putBack(AnchorCell.ROOT);
      case CS02c -> signingRequest();
      case CS02d -> renewSigningKey();
      case CS02e -> requireOwnCertificate();
      case CS03A1, CS04AC -> joinAndUnjoin("CS03A1", "CS04AC");
      case CS03B, CS04B -> joinAndUnjoin("CS03B", "CS04B");
      case CS06 -> requireNoActivation();
      case CS03C -> requireNoGasJoin();
      default -> throw new IllegalArgumentException(useCase + " has a check of its own");
    }
  }

  private void changeSupplierAndBack() {
    String change = useCase.reference() + " --new-supplier ";
    Probe.prepare(
        () ->
            new Pki(probe.parties.pkiDirectory())
                .withSupplier(Pki.SECOND_SUPPLIER)
                .party(Role.SUPPLIER));
    probe.succeed(change + Pki.SECOND_SUPPLIER);
    // A read that only the supplier may send.
    String read =
        switch (probe.parties.headEnd().device().product()) {
          case ESME -> "ECS82";
          case SAPC -> "ECS25r1";
          default -> "GCS60";
        };
    Round ousted = probe.send(Request.of(read));
    try {
      probe.parties.becomeSupplier(Pki.SECOND_SUPPLIER);
      probe.succeed(change + Pki.SUPPLIER);
    } finally {
      probe.parties.becomeSupplier(Pki.SUPPLIER);
    }
    probe.confirm(
        "the old supplier got no response",
        ousted.reply().response().isEmpty(),
        "the meter still answered its old supplier");
    probe.succeed(read);
  }

  private void putBack(AnchorCell... cells) {
    putBack(useCase, probe, cells);
  }

  /** The certificates are those that the device has, so that the PKI still fits it afterwards. */
  static void putBack(Asn1UseCase useCase, Probe probe, AnchorCell... cells) {
    Request request = new Request(useCase);
    for (AnchorCell cell : cells) {
      String name = Pki.nameOf(cell);
      request.with("--replace", name + "=" + probe.parties.pkiDirectory().resolve(name + ".pem"));
    }
    probe.succeed(request);
  }

  private ByteView signingRequest() {
    ByteView der = probe.succeed("CS02c --key ds").response().payload;
    long meter = probe.parties.headEnd().device().entityId();
    probe.confirm(
        "the signing request names the device, and is signed by its new key",
        DeviceRequest.parse(der.toArray())
            .filter(request -> request.isSelfSigned() && request.entityId() == meter)
            .isPresent(),
        "the response is not a signing request that names the meter and is signed by its new key");
    return der;
  }

  /** The response is verified with the new key (GBCS 13.5.4). */
  private void renewSigningKey() {
    try (ScratchDirectory scratch = new ScratchDirectory()) {
      Path request = scratch.path().resolve("request.pem");
      Path certificate = scratch.path().resolve("certificate.pem");
      SecurityAnswers.save(Asn1UseCase.CS02c, signingRequest(), request);
      probe.succeed(
          Probe.prepare(
              () -> {
                PkiMaker.answer(probe.parties.pkiDirectory(), request, certificate);
                return new Request(useCase).with("--certificate", certificate.toString());
              }));
    }
  }

  private void requireOwnCertificate() {
    Certificate certificate = new Certificate();
    probe.confirm(
        "the certificate is that of the device's signing key",
        certificate.parse(probe.succeed("CS02e --key ds").response().payload)
            && certificate.publicKey().sameAs(probe.parties.headEnd().device().signingKey()),
        "the certificate is not that of the meter's signing key");
  }

  /** Only its maker can build an image for a meter, so this names one that no meter holds. */
  private void requireNoActivation() {
    Round round = probe.send(Request.of("CS06 --image " + "5A".repeat(32)));
    probe.confirm(
        "an image that it does not hold was not activated",
        round.verdict() == Round.Verdict.FAILED,
        "it must report that it lacks the image, but " + round.summary());
  }

  /** GBCS Table 13.7.4.1: an ESME is no recipient of it. */
  private void requireNoGasJoin() {
    Round round = probe.send(Request.of("CS03C --device " + DEVICE));
    probe.confirm(
        "a join by method C was refused",
        round.verdict() == Round.Verdict.REFUSED,
        "method C is for gas, but " + round.summary());
  }

  /** No such device is on the HAN, so a join may fail to agree a key. It must still be logged. */
  private void joinAndUnjoin(String join, String unjoin) {
    Round round = probe.send(Request.of(join + " --device " + DEVICE));
    Probe.require(
        round.verdict() == Round.Verdict.DONE
            || (round.verdict() == Round.Verdict.FAILED
                && (join.equals("CS03A1")
                    || round
                        .field("Result")
                        .filter("noPartnerLinkKeyReceived"::equals)
                        .isPresent())),
        join + ": " + round.summary());
    boolean listed = isListed();
    probe.succeed(unjoin + " --device " + DEVICE);
    probe.confirm(
        "the log listed the device once it was added",
        listed,
        "CS07 does not list the device after " + join);
    probe.confirm(
        "it was gone once it was removed",
        !isListed(),
        "CS07 still lists the device after " + unjoin);
  }

  private boolean isListed() {
    return probe.succeed("CS07").answer().stream().anyMatch(line -> line.contains(DEVICE));
  }
}
