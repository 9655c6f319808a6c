package org.refmeter.core.platform.han;

/** How much of its hour's air time a sub-GHz radio has used (ZSE 5.14.6). The order is stored. */
public enum DutyState {
  NORMAL,
  LIMITED,
  CRITICAL,
  /** It may send nothing. */
  REGULATED;

  // GBCS Table 10.6.2.2. The limit is in hundredths of a percent.
  public static final int REGULATED_FROM = 250;
  public static final long PERIOD_MILLIS = 60 * 60_000L;

  private static final DutyState[] ALL = values();

  public static DutyState at(int ordinal) {
    return ALL[Math.max(0, Math.min(ordinal, ALL.length - 1))];
  }

  public boolean hasReached(DutyState other) {
    return ordinal() >= other.ordinal();
  }
}
