package org.refmeter.cosem.classes;

import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.axdr.DataType;

/** The {@code protection_parameters} of a request to class 30 (GBCS 8.5.2). */
final class ProtectionParameters {
  private static final int AUTHENTICATION_AND_ENCRYPTION = 2;
  private static final int AGREED_KEY = 2;
  private static final int STATIC_UNIFIED_MODEL = 2;
  private static final int TRANSACTION_ID_SIZE = 9;
  private static final int ID_SIZE = 8;

  private ProtectionParameters() {}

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
