package org.refmeter.core.gbcs;

/**
 * The version of GBCS that a device is built to. It chooses rows: a row of any table may carry one
 * of these flags, and a row with none is in every version. See docs/versions.md.
 */
public enum GbcsVersion {
  V1(1),
  V3(3),
  V4(4);

  /** A row's flags have a bit for each version that lacks it, from this one up. */
  private static final int FIRST_BIT = 24;

  public static final int SINCE_V3 = 1 << (FIRST_BIT + 1);
  public static final int SINCE_V4 = SINCE_V3 | 1 << (FIRST_BIT + 3);
  public static final int UNTIL_V3 = 1 << (FIRST_BIT + 4);
  public static final int ONLY_V1 = UNTIL_V3 | 1 << (FIRST_BIT + 3);

  public final int number;

  GbcsVersion(int number) {
    this.number = number;
  }

  /** A store from before there was a choice has zero, and is version 3. */
  static GbcsVersion stored(int number) {
    return number == V1.number ? V1 : number == V4.number ? V4 : V3;
  }

  /** True if a row with these flags is in this version. */
  public boolean has(int flags) {
    return (flags & 1 << (FIRST_BIT + number)) == 0;
  }
}
