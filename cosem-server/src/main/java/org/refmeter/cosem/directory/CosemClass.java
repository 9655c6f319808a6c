package org.refmeter.cosem.directory;

import org.refmeter.core.StartUp;

/** The interface classes of the Blue Book that the meter has. */
public enum CosemClass {
  DATA(1, 0, 2, 0, 0x10),
  REGISTER(3, 0, 3, 1, 0x28),
  EXTENDED_REGISTER(4, 0, 5, 1, 0x38),
  PROFILE_GENERIC(7, 1, 8, 2, 0x58),
  CLOCK(8, 0, 9, 6, 0x60),
  SCRIPT_TABLE(9, 0, 2, 1, 0x20),
  SCHEDULE(10, 0, 2, 3, 0x20),
  SPECIAL_DAYS_TABLE(11, 0, 2, 2, 0x10),
  ASSOCIATION_SN(12, 2, 4, 8, 0x20),
  ASSOCIATION_LN(15, 1, 9, 4, 0x60),
  SAP_ASSIGNMENT(17, 0, 2, 1, 0x20),
  ACTIVITY_CALENDAR(20, 0, 10, 1, 0x50),
  REGISTER_MONITOR(21, 0, 4, 0, 0x20),
  SINGLE_ACTION_SCHEDULE(22, 0, 4, 0, 0x20),
  PUSH_SETUP(40, 0, 7, 1, 0x38),
  SECURITY_SETUP(64, 1, 6, 8, 0x30),
  DISCONNECT_CONTROL(70, 0, 4, 2, 0x20),
  LIMITER(71, 0, 11, 0, 0x58),
  ACCOUNT(111, 0, 19, 3, 0x98),
  CREDIT(112, 0, 11, 3, 0x58),
  CHARGE(113, 0, 13, 5, 0x68),
  TOKEN_GATEWAY(115, 0, 6, 1, 0x30),

  /** GBCS Annex 1. */
  EXTENDED_DATA(9000, 0, 6, 1, 0x30);

  /** Short names are this far apart. */
  public static final int NAME_STEP = 8;

  public final int id;
  public final int version;
  public final int attributes;
  public final int methods;

  /** From an object's base name to the short name of its first method. */
  public final int methodOffset;

  CosemClass(int id, int version, int attributes, int methods, int methodOffset) {
    this.id = id;
    this.version = version;
    this.attributes = attributes;
    this.methods = methods;
    this.methodOffset = methodOffset;
  }

  /** How much room an object takes among the short names. */
  public int span() {
    return methodOffset + NAME_STEP * methods;
  }

  @StartUp
  static CosemClass withId(int id) {
    for (CosemClass each : values()) {
      if (each.id == id) {
        return each;
      }
    }
    throw new IllegalStateException("class " + id + " has no row");
  }
}
