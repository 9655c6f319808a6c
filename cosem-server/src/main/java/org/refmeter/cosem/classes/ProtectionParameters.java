package org.refmeter.cosem.classes;

import org.refmeter.core.message.MessageCipher;
import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.axdr.DataType;

/** The {@code protection_parameters} of class 30, in a request and in its answer (GBCS 8.5.2). */
public final class ProtectionParameters {
  private static final int AUTHENTICATION_AND_ENCRYPTION = 2;
  private static final int AGREED_KEY = 2;
  private static final int STATIC_UNIFIED_MODEL = 2;
  private static final int TRANSACTION_ID_SIZE = 9;
  private static final int ID_SIZE = 8;

  private ProtectionParameters() {}

  public static void write(long counter, long originator, long recipient, AxdrWriter out) {
    out.array(1).structure(2).enumeration(AUTHENTICATION_AND_ENCRYPTION).structure(5);
    out.raw().u8(DataType.OCTET_STRING.tag()).u8(TRANSACTION_ID_SIZE);
    out.raw().u8(MessageCipher.ENCRYPTION).i64(counter);
    out.identifier(ID_SIZE, originator).identifier(ID_SIZE, recipient).identifier(0, 0);
    out.structure(2).enumeration(AGREED_KEY);
    out.structure(2).identifier(1, STATIC_UNIFIED_MODEL).identifier(0, 0);
  }

  /** Checks what Table 8.5.2a says to check, which leaves out the counter and the originator. */
  static boolean read(AxdrReader in, long device) {
    in.array(1, 1);
    in.structure(2);
    boolean valid = in.enumeration() == AUTHENTICATION_AND_ENCRYPTION;
    in.structure(5);
    in.require(in.expect(DataType.OCTET_STRING) && in.count() == TRANSACTION_ID_SIZE);
    in.identifier(ID_SIZE);
    valid &= in.identifier(ID_SIZE) == device;
    in.identifier(0);
    in.structure(2);
    valid &= in.enumeration() == AGREED_KEY;
    in.structure(2);
    valid &= in.identifier(1) == STATIC_UNIFIED_MODEL;
    in.identifier(0);
    return valid;
  }
}
