package org.refmeter.core.asn1;

import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.der.Der;
import org.refmeter.core.der.DerWriter;
import org.refmeter.core.envelope.PayloadHandler;

/** A response that is one INTEGER, in which zero is success. */
final class ResponseCode {
  static final int SUCCESS = 0;

  private ResponseCode() {}

  static PayloadHandler.Progress write(int code, ByteWriter out) {
    DerWriter.unsigned(out, Der.INTEGER, code);
    return code == SUCCESS ? PayloadHandler.Progress.SUCCEEDED : PayloadHandler.Progress.FAILED;
  }
}
