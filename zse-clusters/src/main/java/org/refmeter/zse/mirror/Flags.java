package org.refmeter.zse.mirror;

/** The notification flags that a gas meter obeys (GBCS Tables 10.2.2.2a and b). */
public final class Flags {
  /** Predefined Notification Scheme B, which has five sets of flags. */
  public static final int SCHEME_B = 2;

  public static final int SETS = 5;

  /** AttributeReportingStatus. As 1, it ends a report, and the mirror answers with the flags. */
  public static final int REPORTING_STATUS = 0xFFFE;

  /** The attribute id of FunctionalNotificationFlags. Its bits follow. */
  public static final int FUNCTIONAL = 0x0000;

  public static final int NEW_FIRMWARE = 1;
  public static final int NEW_LINK_KEY = 1 << 1;
  public static final int STAY_AWAKE_FOR_HAN = 1 << 4;
  public static final int STAY_AWAKE_FOR_WAN = 1 << 5;
  public static final int METERING_HISTORY = 7 << 6;
  public static final int PREPAYMENT_HISTORY = 7 << 9;
  public static final int STATIC_BASIC = 1 << 12;
  public static final int STATIC_METERING = 1 << 13;
  public static final int STATIC_PREPAYMENT = 1 << 14;
  public static final int NETWORK_KEY = 1 << 15;
  public static final int TUNNEL_MESSAGE = 1 << 21;
  public static final int SNAPSHOT = 1 << 22;
  public static final int SAMPLES = 1 << 23;
  public static final int SCAN_PENDING = 1 << 25;
  public static final int CHANNEL_CHANGE_PENDING = 1 << 26;

  /** The attribute id of NotificationFlags4. Its bits follow. */
  public static final int PREPAYMENT = 0x0003;

  public static final int PREPAY_SNAPSHOT = 1 << 6;
  public static final int TOP_UP_LOG = 1 << 7;
  public static final int DEBT_LOG = 1 << 9;

  private Flags() {}
}
