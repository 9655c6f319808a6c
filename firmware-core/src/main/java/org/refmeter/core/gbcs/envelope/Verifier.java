package org.refmeter.core.gbcs.envelope;

import java.util.Objects;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.Identity;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.CertificateProfile;
import org.refmeter.core.gbcs.credentials.ExecutionCounters;
import org.refmeter.core.gbcs.credentials.KeyUsage;
import org.refmeter.core.gbcs.credentials.TrustAnchors;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.device.DeviceKind;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.port.Cryptography;

/** The checks of GBCS 6.2.4 and 6.3.4, in the order that they are given there. */
final class Verifier {
  private final DeviceKind kind;
  private final Identity identity;
  private final TrustAnchors anchors;
  private final ExecutionCounters counters;
  private final Cryptography cryptography;
  private final CertificateProfile profile;
  private final PayloadHandler[] handlers;
  private @Nullable PayloadHandler handler;
  private @Nullable UseCase useCase;

  Verifier(Device device, PayloadHandler[] handlers) {
    kind = device.kind;
    identity = device.identity;
    anchors = device.anchors;
    counters = device.counters;
    cryptography = device.cryptography;
    profile = new CertificateProfile(cryptography);
    this.handlers = handlers.clone();
    counters.setKinds(this::isSigned);
  }

  /** The handler of the command that last passed. */
  PayloadHandler handler() {
    return Objects.requireNonNull(handler);
  }

  UseCase useCase() {
    return Objects.requireNonNull(useCase);
  }

  /** Returns null if the command passes, and then the exchange describes it. Changes no state. */
  @Nullable
  Refusal check(ByteView bytes, Exchange exchange) {
    Message command = exchange.command;
    Header header = command.header;
    exchange.partnerKey.clear();
    if (!command.parse(bytes) || header.kind != Header.COMMAND) {
      return Refusal.MALFORMED;
    }
    if (header.target != identity.entityId()) {
      boolean topUp = findUseCase(header.messageCode) && useCase().is(UseCase.TOP_UP);
      return topUp ? Refusal.TOP_UP_FOR_ANOTHER : Refusal.WRONG_TARGET;
    }
    if (!findUseCase(header.messageCode)) {
      return Refusal.UNKNOWN_MESSAGE_CODE;
    }
    if (useCase().is(UseCase.CHECKS_ITSELF)) {
      return optionalFieldsAreAllowed(exchange)
          ? handler().authenticate(exchange)
          : Refusal.WRONG_HEADER;
    }
    boolean needsMac = !useCase().is(UseCase.MAC_UNCHECKED);
    if (needsMac && command.mac.isEmpty()) {
      return Refusal.MALFORMED;
    }
    AnchorCell originator = originatorAfter(null, header);
    if (originator == null) {
      return Refusal.NO_AUTHORITY;
    }
    if (!optionalFieldsAreAllowed(exchange)) {
      return Refusal.WRONG_HEADER;
    }
    Refusal payloadFault = handler().check(command);
    if (payloadFault != null) {
      return payloadFault;
    }
    if (needsMac && !exchange.hasBrokersMac()) {
      return Refusal.WRONG_MAC;
    }
    // One party can hold several roles. Its role here is the first whose key fits (4.3.2.7.2).
    while (useCase().is(UseCase.CRITICAL)
        && !command.isSignedBy(anchors.get(originator).publicKey(), cryptography)) {
      originator = originatorAfter(originator, header);
      if (originator == null) {
        return Refusal.WRONG_SIGNATURE;
      }
    }
    if (useCase().is(UseCase.NO_REPLAY) && !counters.isFresh(header, originator.role())) {
      return Refusal.REPLAYED;
    }
    exchange.originator = originator;
    return null;
  }

  private boolean isSigned(int messageCode) {
    for (PayloadHandler candidate : handlers) {
      UseCase found = candidate.useCase(messageCode);
      if (found != null) {
        return found.is(UseCase.CRITICAL);
      }
    }
    return false;
  }

  private boolean findUseCase(int messageCode) {
    for (PayloadHandler candidate : handlers) {
      handler = candidate;
      useCase = candidate.useCase(messageCode);
      if (useCase != null && kind.hasIn(identity.version(), useCase)) {
        return true;
      }
    }
    return false;
  }

  /** GBCS 4.3.1.1: the signing key names the originator of a critical command. */
  @Nullable
  private AnchorCell originatorAfter(@Nullable AnchorCell after, Header header) {
    if (useCase().is(UseCase.TOP_UP)) {
      // The response's MAC is still under the supplier's management key.
      return anchors.allowsTopUps()
              && anchors.get(AnchorCell.SUPPLIER_TOPUP_KA).entityId() == header.originator
          ? AnchorCell.SUPPLIER_KA
          : null;
    }
    KeyUsage usage =
        useCase().is(UseCase.CRITICAL) ? KeyUsage.DIGITAL_SIGNATURE : KeyUsage.KEY_AGREEMENT;
    return anchors.find(header.originator, usage, useCase().roles(), after);
  }

  /** GBCS 7.2.1 and Table 7.2.7, and for a certificate 12.1 and 12.6. */
  private boolean optionalFieldsAreAllowed(Exchange exchange) {
    Header header = exchange.command.header;
    boolean mayBeSigned = useCase().is(UseCase.CRITICAL) || useCase().is(UseCase.CHECKS_ITSELF);
    if (!mayBeSigned && !exchange.command.signature.isEmpty()) {
      return false;
    }
    if (header.hasSupplementaryParty
        && header.originator != anchors.get(AnchorCell.ACB_KA).entityId()) {
      return false;
    }
    Certificate certificate = exchange.supplementaryCertificate;
    return header.supplementaryCertificate.isEmpty()
        || (useCase().is(UseCase.ENCRYPTED)
            && certificate.parse(header.supplementaryCertificate)
            && profile.fitsOrganisation(certificate)
            && certificate.allows(KeyUsage.KEY_AGREEMENT));
  }
}
