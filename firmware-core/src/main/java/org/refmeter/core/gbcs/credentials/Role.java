package org.refmeter.core.gbcs.credentials;

import org.refmeter.core.Nullable;

/** A remote party's role, numbered as in the organisational unit of its certificates. */
public enum Role {
  ROOT(0),
  RECOVERY(1),
  SUPPLIER(2),
  NETWORK_OPERATOR(3),
  ACCESS_CONTROL_BROKER(4),
  TRANSITIONAL_COS(5),
  WAN_PROVIDER(6),
  ISSUING_AUTHORITY(7),
  /** From GBCS 4: the party that may limit a proportional controller. */
  LOAD_CONTROLLER(8);

  /** In the order of their codes. */
  private static final Role[] ALL = values();

  public static final int COUNT = ALL.length;

  private final int code;

  Role(int code) {
    this.code = code;
  }

  /** Null for a role that has no powers, such as "other" (127). */
  @Nullable
  public static Role withCode(int code) {
    return code >= 0 && code < COUNT ? ALL[code] : null;
  }

  public int code() {
    return code;
  }

  /** A set of roles is the OR of their bits. */
  public int bit() {
    return 1 << code;
  }
}
