package org.refmeter.bench.duis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1Primitive;
import org.refmeter.bench.headend.CredentialsUpdate;
import org.refmeter.bench.headend.SecurityOptions;
import org.refmeter.bench.xml.XmlElement;
import org.refmeter.core.gbcs.command.credentials.Mode;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.platform.bytes.ByteView;

/** Changes of trust anchors, and the other requests about keys (GBCS chapter 13). */
final class Credentials {

  private static final String[] ROLES = {
    "Supplier", "NetworkOperator", "LoadController", "ACB", "Recovery", "Root", "TransCoS"
  };

  /** The same, as {@code --roles} has them. */
  private static final List<String> ROLE_WORDS =
      List.of(
          "supplier",
          "network-operator",
          "load-controller",
          "acb",
          "recovery",
          "root",
          "transitional-cos");

  private static final int LONGEST_PATH = 3;

  private Credentials() {}

  /** A party replaces its own certificates, or a supplier those of the load controller. */
  static void byKnownParty(XmlElement request, Order order) {
    CredentialsUpdate update = begin(request, order, order.sender != Role.LOAD_CONTROLLER);
    if (order.executionTime.isPresent() && !update.mode().mayBeFutureDated()) {
      throw order
          .executionTime
          .get()
          .error("is not allowed in a change of the network operator's certificates");
    }
    XmlElement certificates =
        request.child("ReplacementCertificates").child("SupplierOrNetworkOperatorCertificates");
    replace(certificates, certificates.optional("DigitalSigningCertificate"), update);
    finish(request, update, order);
  }

  /** The broker signs for a role whose cells still hold its own certificates. */
  static void handover(XmlElement request, Order order) {
    CredentialsUpdate update = begin(request, order, false);
    XmlElement certificates = request.child("ReplacementCertificates");
    replace(certificates, Optional.of(certificates.child("DigitalSigningCertificate")), update);
    order.dccParty = Optional.of(Role.ACCESS_CONTROL_BROKER);
    finish(request, update, order);
  }

  static void changeOfSupplier(XmlElement request, Order order) {
    CredentialsUpdate update = new CredentialsUpdate(Mode.SUPPLIER_BY_TRANS_COS);
    update.floor(Role.SUPPLIER, floor(request.child("SupplierFloorSeqNumber")));
    request
        .optional("SupplierPrepaymentTopUpFloorSeqNumber")
        .map(Credentials::floor)
        .ifPresent(update::topUpFloor);
    XmlElement certificates = request.child("SupplierReplacementCertificates");
    replace(certificates, Optional.of(certificates.child("DigitalSigningCertificate")), update);
    order.dccParty = Optional.of(Role.TRANSITIONAL_COS);
    finish(request, update, order);
    Settings.ascii(request.child("ImportMPxN"), 13);
  }

  static void optOut(XmlElement request, Order order) {
    order.executeAt(request.child("ExecutionDateTime"));
    CredentialsUpdate update =
        new CredentialsUpdate(Mode.ACCESS_CONTROL_BROKER_BY_ACB.on(order.inventory.product().kind));
    update.floor(Role.ACCESS_CONTROL_BROKER, floor(request.child("ACBFloorSeqNumber")));
    XmlElement certificates = request.child("ReplacementCertificates");
    certificates
        .optional("DigitalSigningCertificate")
        .ifPresent(signing -> update.replace(AnchorCell.ACB_DS, certificate(signing)));
    update.replace(AnchorCell.ACB_KA, certificate(certificates.child("KeyAgreementCertificate")));
    order.dccParty = Optional.of(Role.ACCESS_CONTROL_BROKER);
    finish(request, update, order);
  }

  /** Whoever asks, the broker puts the question (GBCS 13.2.3.2). */
  static void details(XmlElement request, Order order) {
    List<String> roles = new ArrayList<>();
    for (XmlElement role : request.children("RemotePartyRole", 1, ROLES.length)) {
      roles.add(ROLE_WORDS.get(role.choice(ROLES)));
      if (roles.contains("load-controller")) {
        order.only(role, "CS02f");
      }
    }
    order.list("--roles", roles);
    order.dccParty = Optional.of(Role.ACCESS_CONTROL_BROKER);
  }

  static void key(XmlElement request, Order order) {
    int usage = request.child("CredentialType").choice("Digital Signature", "Key Agreement");
    order.set("--key", usage == 0 ? "ds" : "ka");
  }

  static byte[] certificate(XmlElement element) {
    byte[] der = element.base64();
    if (der.length > Certificate.MAX_SIZE
        || !new Certificate().parse(ByteView.of(der))
        || !isDer(der)) {
      throw element.error("is not a certificate as GBCS 12 has them");
    }
    return der;
  }

  /** The firmware's parser passes over some parts, and the command's encoder does not. */
  private static boolean isDer(byte[] bytes) {
    try {
      return Arrays.equals(bytes, ASN1Primitive.fromByteArray(bytes).getEncoded(ASN1Encoding.DER));
    } catch (IOException | IllegalArgumentException | IllegalStateException malformed) {
      return false;
    }
  }

  private static CredentialsUpdate begin(XmlElement request, Order order, boolean bySupplier) {
    XmlElement role = request.child("RemotePartyRole");
    Mode mode =
        switch (role.choice(Arrays.copyOf(ROLES, 3))) {
          case 0 -> Mode.SUPPLIER_BY_SUPPLIER;
          case 1 -> Mode.NETWORK_OPERATOR_BY_NETWORK_OPERATOR;
          default ->
              bySupplier
                  ? Mode.LOAD_CONTROLLER_BY_SUPPLIER
                  : Mode.LOAD_CONTROLLER_BY_LOAD_CONTROLLER;
        };
    order.only(
        role, Objects.requireNonNull(Asn1UseCase.withMessageCode(mode.messageCode())).reference());
    CredentialsUpdate update = new CredentialsUpdate(mode);
    Role changed = cells(mode).get(0).role();
    request
        .optional("RemotePartyFloorSeqNumber")
        .ifPresent(floor -> update.floor(changed, floor(floor)));
    Optional<XmlElement> topUps = request.optional("RemotePartyPrepaymentTopUpFloorSeqNumber");
    if (topUps.isPresent() && changed != Role.SUPPLIER) {
      throw topUps.get().error("is only for a supplier");
    }
    topUps.map(Credentials::floor).ifPresent(update::topUpFloor);
    return update;
  }

  /** For signing, for key agreement, and for a supplier's top-ups. */
  private static List<AnchorCell> cells(Mode mode) {
    return Stream.of(AnchorCell.values()).filter(mode::mayReplace).toList();
  }

  private static void replace(
      XmlElement certificates, Optional<XmlElement> signing, CredentialsUpdate update) {
    List<AnchorCell> cells = cells(update.mode());
    List<Optional<XmlElement>> given =
        List.of(
            signing,
            certificates.optional("KeyAgreementCertificate"),
            certificates.optional("KeyAgreementTopUpCertificate"));
    if (given.stream().allMatch(Optional::isEmpty)) {
      certificates.requireAllRead();
      throw certificates.error("holds no certificate");
    }
    for (int i = 0; i < given.size(); i++) {
      if (given.get(i).isPresent()) {
        XmlElement element = given.get(i).orElseThrow();
        if (i == cells.size()) {
          throw element.error("is only for a supplier");
        }
        update.replace(cells.get(i), certificate(element));
      }
    }
  }

  private static void finish(XmlElement request, CredentialsUpdate update, Order order) {
    request
        .child("CertificationPathCertificates")
        .children("Certificate", 1, LONGEST_PATH)
        .forEach(issuer -> update.through(certificate(issuer)));
    if (!request.child("ApplyTimeBasedCPVChecks").bool()) {
      update.withoutTimeChecks();
    }
    order.set(SecurityOptions.UPDATE, update);
  }

  private static long floor(XmlElement number) {
    return number.number(0, Long.MAX_VALUE);
  }
}
