package org.refmeter.core.envelope;

import org.refmeter.core.Nullable;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.message.Message;

/** Executes the commands of one payload format: DLMS, ASN.1, or a gas meter's GBZ. */
public interface PayloadHandler {
  /** Null if the message code is not one of this handler's. */
  @Nullable
  UseCase useCase(int messageCode);

  /**
   * True if the payload is well formed and is what the message code calls for (GBCS 6.2.4.1.1). The
   * command is not yet known to be authentic, so this must change nothing.
   */
  boolean conforms(Message command);

  /** Starts on the command that was last found to conform. */
  void begin(Exchange exchange, ByteWriter responsePayload);

  /**
   * Does a slice of the work, and returns true once the response payload is whole. Other tasks may
   * commit between slices, so all changes to the meter belong in the last one.
   */
  boolean work();
}
