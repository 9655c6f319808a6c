package org.refmeter.core.credentials;

/** A remote party's role, numbered as in the organisational unit of its certificates. */
public enum Role {
  ROOT(0),
  RECOVERY(1),
  SUPPLIER(2),
  NETWORK_OPERATOR(3),
  ACCESS_CONTROL_BROKER(4),
  TRANSITIONAL_COS(5),
  WAN_PROVIDER(6),
  ISSUING_AUTHORITY(7);

  private final int code;

  Role(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }

  /** A set of roles is the OR of their bits. */
  public int bit() {
    return 1 << code;
  }
}
