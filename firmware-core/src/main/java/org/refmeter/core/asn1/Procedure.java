package org.refmeter.core.asn1;

import org.refmeter.core.Nullable;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.envelope.Exchange;
import org.refmeter.core.envelope.PayloadHandler;
import org.refmeter.core.envelope.Refusal;

/** What the meter does for one kind of ASN.1 payload. */
interface Procedure {
  /** Returns false if the payload is malformed. Changes nothing in the meter. */
  boolean parse(ByteView payload);

  /** As {@link PayloadHandler#authenticate}, once the payload is parsed. */
  @Nullable
  default Refusal authenticate(Exchange exchange) {
    return Refusal.NO_AUTHORITY;
  }

  /** As {@link PayloadHandler#work}, on the payload that was last parsed. */
  PayloadHandler.Progress work(Exchange exchange, ByteWriter out);
}
