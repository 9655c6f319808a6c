package org.refmeter.core.asn1;

import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.credentials.Certificate;
import org.refmeter.core.credentials.KeyUsage;
import org.refmeter.core.envelope.PayloadHandler;
import org.refmeter.core.meter.Meter;
import org.refmeter.core.port.SecureElement;

/** CS02e: gives one of the meter's own certificates (GBCS 13.6). */
final class ProvideCertificate extends KeyChoice {
  private static final int NO_CERTIFICATE_HELD = 2;
  private static final int CERTIFICATE_RETRIEVAL_FAILURE = 3;

  private final Meter meter;
  private final SecureElement secureElement;
  private final ByteView key = ByteView.of(new byte[SecureElement.POINT_SIZE]);

  ProvideCertificate(Meter meter, SecureElement secureElement) {
    this.meter = meter;
    this.secureElement = secureElement;
  }

  @Override
  PayloadHandler.Progress answer(SecureElement.Purpose purpose, ByteWriter out) {
    if (!secureElement.currentKey(purpose, key.array())) {
      return ResponseCode.write(CERTIFICATE_RETRIEVAL_FAILURE, out);
    }
    Certificate held = meter.certificates.get(purpose);
    if (!held.allows(KeyUsage.of(purpose))
        || held.hardwareSerialNumber() != meter.identity.entityId()
        || !held.publicKey().sameAs(key)) {
      return ResponseCode.write(NO_CERTIFICATE_HELD, out);
    }
    out.bytes(held.der());
    return PayloadHandler.Progress.SUCCEEDED;
  }
}
