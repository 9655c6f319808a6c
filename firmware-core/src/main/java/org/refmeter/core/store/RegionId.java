package org.refmeter.core.store;

/**
 * Every region and ring in the store. These numbers are part of the format: one is never reused,
 * and a region only ever grows at its end.
 */
public final class RegionId {
  static final int RING_SPACE = 0x0001;
  public static final int IDENTITY = 0x0002;
  public static final int PRIVATE_KEYS = 0x0003;
  public static final int EXECUTION_COUNTERS = 0x0004;
  public static final int ORIGINATOR_COUNTER = 0x0005;
  public static final int CLOCK = 0x0006;
  public static final int ENERGY = 0x0007;
  public static final int ACCOUNT = 0x0008;
  public static final int STANDING_CHARGE_DAYS = 0x0009;
  public static final int PROFILE_PROGRESS = 0x000A;
  public static final int PROFILE_PERIODS = 0x000B;
  public static final int TENANCY = 0x000C;
  public static final int RANDOMISED_OFFSET = 0x000D;
  public static final int PRIMARY_RATE_REGISTERS = 0x000E;
  public static final int SECONDARY_RATE_REGISTERS = 0x000F;

  // Rings.
  public static final int ALERT_QUEUE = 0x0100;
  public static final int SECURITY_LOG = 0x0101;
  public static final int EVENT_LOG = 0x0102;
  public static final int IMPORT_PROFILE = 0x0103;

  /** Plus the cell's row in GBCS Table 4.3.2.5. */
  public static final int TRUST_ANCHORS = 0x0200;

  /** Plus 0 for the meter's own signing certificate, and 1 for its key agreement one. */
  public static final int DEVICE_CERTIFICATES = 0x0210;

  // Future-datable settings take three numbers each: active, passive and activation.
  public static final int CURRENCY = 0x0300;
  public static final int STANDING_CHARGE = 0x0303;
  public static final int THRESHOLDS = 0x0306;
  public static final int PRIMARY_CALENDAR = 0x0309;
  public static final int PRIMARY_SPECIAL_DAYS = 0x030C;
  public static final int PRIMARY_PRICES = 0x030F;
  public static final int SECONDARY_CALENDAR = 0x0312;
  public static final int SECONDARY_SPECIAL_DAYS = 0x0315;
  public static final int SECONDARY_PRICES = 0x0318;

  /** The first of the numbers that are left to boards. */
  public static final int BOARD = 0xF000;

  private RegionId() {}
}
