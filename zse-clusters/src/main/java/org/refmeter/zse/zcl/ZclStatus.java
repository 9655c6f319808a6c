package org.refmeter.zse.zcl;

/** The statuses that Refmeter gives. */
public final class ZclStatus {
  public static final int SUCCESS = 0x00;
  public static final int FAILURE = 0x01;
  public static final int NOT_AUTHORISED = 0x7E;
  public static final int MALFORMED_COMMAND = 0x80;
  public static final int UNSUPPORTED_CLUSTER_COMMAND = 0x81;
  public static final int UNSUPPORTED_FOUNDATION_COMMAND = 0x82;
  public static final int UNSUPPORTED_MANUFACTURER_CLUSTER_COMMAND = 0x83;
  public static final int UNSUPPORTED_MANUFACTURER_FOUNDATION_COMMAND = 0x84;
  public static final int INVALID_FIELD = 0x85;
  public static final int UNSUPPORTED_ATTRIBUTE = 0x86;
  public static final int INVALID_VALUE = 0x87;
  public static final int READ_ONLY = 0x88;
  public static final int INSUFFICIENT_SPACE = 0x89;
  public static final int NOT_FOUND = 0x8B;
  public static final int UNREPORTABLE_ATTRIBUTE = 0x8C;
  public static final int INVALID_DATA_TYPE = 0x8D;
  public static final int ABORT = 0x95;
  public static final int INVALID_IMAGE = 0x96;
  public static final int NO_IMAGE_AVAILABLE = 0x98;
  public static final int UNSUPPORTED_CLUSTER = 0xC3;

  private ZclStatus() {}
}
