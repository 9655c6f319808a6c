package org.refmeter.core.asn1;

import org.refmeter.core.StartUp;
import org.refmeter.core.bytes.ByteReader;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.credentials.Certificate;
import org.refmeter.core.credentials.CertificateProfile;
import org.refmeter.core.credentials.KeyUsage;
import org.refmeter.core.der.Der;
import org.refmeter.core.envelope.Exchange;
import org.refmeter.core.envelope.PayloadHandler;
import org.refmeter.core.event.Event;
import org.refmeter.core.meter.Meter;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.SecureElement;
import org.refmeter.core.port.SecureElement.Purpose;

/**
 * CS02d: takes the certificate for a pending key, and starts to use that key (GBCS 13.5).
 *
 * <p>A hardware secure element cannot share the store's commit. So the certificate is committed
 * first, and if a cut comes before the key has changed, the next start changes it.
 */
final class UpdateCertificate implements Procedure {
  private static final int INVALID_CERTIFICATE = 1;
  private static final int WRONG_DEVICE_IDENTITY = 2;
  private static final int INVALID_KEY_USAGE = 3;
  private static final int NO_CORRESPONDING_KEY_PAIR_GENERATED = 4;
  private static final int WRONG_PUBLIC_KEY = 5;
  private static final int CERTIFICATE_STORAGE_FAILED = 6;
  private static final int PRIVATE_KEY_CHANGE_FAILED = 7;

  private final Meter meter;
  private final SecureElement secureElement;
  private final CertificateProfile profile;
  private final ByteReader in = new ByteReader();
  private final ByteView der = new ByteView();
  private final Certificate certificate = new Certificate();
  private final ByteView pending = ByteView.of(new byte[SecureElement.POINT_SIZE]);
  private final ByteWriter previous = new ByteWriter(Certificate.MAX_SIZE);

  UpdateCertificate(Meter meter, SecureElement secureElement, Cryptography cryptography) {
    this.meter = meter;
    this.secureElement = secureElement;
    profile = new CertificateProfile(cryptography);
  }

  @StartUp
  void finishInterruptedChange() {
    for (Purpose purpose : Purpose.values()) {
      if (secureElement.pendingKey(purpose, pending.array())
          && meter.certificates.get(purpose).publicKey().sameAs(pending)) {
        secureElement.promotePending(purpose);
      }
    }
  }

  @Override
  public boolean parse(ByteView payload) {
    certificate.parse(Der.element(in.open(payload), Der.SEQUENCE, der));
    return in.finished();
  }

  @Override
  public PayloadHandler.Progress work(Exchange exchange, ByteWriter out) {
    boolean agreement = certificate.allows(KeyUsage.KEY_AGREEMENT);
    Purpose purpose = agreement ? Purpose.KEY_AGREEMENT : Purpose.DIGITAL_SIGNATURE;
    int code = check(purpose);
    if (code == ResponseCode.SUCCESS) {
      code = install(purpose, exchange);
    }
    if (code == ResponseCode.SUCCESS) {
      meter.events.raise(
          agreement ? Event.AGREEMENT_CERTIFICATE_REPLACED : Event.SIGNING_CERTIFICATE_REPLACED);
    } else {
      meter.events.raise(
          agreement ? Event.AGREEMENT_CERTIFICATE_REFUSED : Event.SIGNING_CERTIFICATE_REFUSED);
    }
    return ResponseCode.write(code, out);
  }

  /** Steps 2 to 7 of GBCS 13.5.4. The meter holds no key with which to check the issuer. */
  private int check(Purpose purpose) {
    if (!profile.fitsDevice(certificate)) {
      return INVALID_CERTIFICATE;
    }
    if (certificate.hardwareSerialNumber() != meter.identity.entityId()) {
      return WRONG_DEVICE_IDENTITY;
    }
    if (!certificate.allows(KeyUsage.of(purpose))) {
      return INVALID_KEY_USAGE;
    }
    if (!secureElement.pendingKey(purpose, pending.array())) {
      return NO_CORRESPONDING_KEY_PAIR_GENERATED;
    }
    if (!certificate.publicKey().sameAs(pending)) {
      return WRONG_PUBLIC_KEY;
    }
    return certificate.der().length() > Certificate.MAX_SIZE
        ? CERTIFICATE_STORAGE_FAILED
        : ResponseCode.SUCCESS;
  }

  private int install(Purpose purpose, Exchange exchange) {
    previous.reset().bytes(meter.certificates.get(purpose).der());
    meter.certificates.put(purpose, certificate.der());
    exchange.takeEffect();
    meter.settings.store.commit();
    if (secureElement.promotePending(purpose)) {
      return ResponseCode.SUCCESS;
    }
    meter.certificates.put(purpose, previous.written(der));
    return PRIVATE_KEY_CHANGE_FAILED;
  }
}
