package org.refmeter.core.asn1;

import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.credentials.SigningRequest;
import org.refmeter.core.envelope.PayloadHandler;
import org.refmeter.core.meter.Meter;
import org.refmeter.core.port.SecureElement;

/** CS02c: makes a pending key pair, and a request to have it certified (GBCS 13.4). */
final class IssueCredentials extends KeyChoice {
  private static final int KEY_PAIR_GENERATION_FAILED = 2;
  private static final int CR_PRODUCTION_FAILED = 3;

  private final Meter meter;
  private final SecureElement secureElement;
  private final SigningRequest request;

  IssueCredentials(Meter meter, SecureElement secureElement) {
    this.meter = meter;
    this.secureElement = secureElement;
    request = new SigningRequest(secureElement);
  }

  @Override
  PayloadHandler.Progress answer(SecureElement.Purpose purpose, ByteWriter out) {
    if (!secureElement.generatePending(purpose)) {
      return ResponseCode.write(KEY_PAIR_GENERATION_FAILED, out);
    }
    return request.write(purpose, meter.identity.entityId(), meter.certificates.get(purpose), out)
        ? PayloadHandler.Progress.SUCCEEDED
        : ResponseCode.write(CR_PRODUCTION_FAILED, out);
  }
}
