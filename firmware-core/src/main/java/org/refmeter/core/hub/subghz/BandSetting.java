package org.refmeter.core.hub.subghz;

/**
 * The numbers that follow the four masks in GBCS Table 10.6.2.3, in its order. A share is in
 * hundredths of a percent.
 */
public enum BandSetting {
  // spotless:off
  // Its size, its least and greatest values, and our factory setting.
  LIMITED_SHARE(2, 50, 200, 200),
  CRITICAL_SHARE(2, 151, 249, 240),
  CHANGES_A_WEEK(1, 1, 7, 2),
  CURFEW_HOURS(2, 2, 0xFFFF, 5),
  QUIETER_DECIBELS(1, 1, 0xFF, 3),
  NOISIER_DECIBELS(1, 0, 20, 3),
  POOR_SHARE(2, 100, 10_000, 2000),
  POOR_PERIODS(1, 50, 150, 100),
  NOISE_MINUTES(2, 61, 0xFFFF, 2880),
  FAILURE_SHARE(2, 100, 10_000, 1000),
  RETRY_SHARE(2, 100, 10_000, 3000);
  // spotless:on

  public static final int WHOLE = 10_000;

  static final BandSetting[] ALL = values();

  public final int size;
  public final int least;
  public final int most;
  public final int usual;

  BandSetting(int size, int least, int most, int usual) {
    this.size = size;
    this.least = least;
    this.most = most;
    this.usual = usual;
  }

  /** That of A-XDR's unsigned, or of long-unsigned. */
  public int tag() {
    return size == 1 ? 0x11 : 0x12;
  }
}
