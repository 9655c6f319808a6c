package org.refmeter.zse.zcl;

/** The clusters that Refmeter has a side of. */
public final class ClusterId {
  public static final int BASIC = 0x0000;
  public static final int TIME = 0x000A;
  public static final int OTA_UPGRADE = 0x0019;
  public static final int KEEP_ALIVE = 0x0025;
  public static final int PRICE = 0x0700;
  public static final int LOAD_CONTROL = 0x0701;
  public static final int METERING = 0x0702;
  public static final int MESSAGING = 0x0703;
  public static final int TUNNELING = 0x0704;
  public static final int PREPAYMENT = 0x0705;
  public static final int CALENDAR = 0x0707;
  public static final int DEVICE_MANAGEMENT = 0x0708;
  public static final int EVENTS = 0x0709;
  public static final int SUB_GHZ = 0x070B;
  public static final int KEY_ESTABLISHMENT = 0x0800;

  private ClusterId() {}

  public static boolean needsLinkKey(int cluster) {
    return cluster != BASIC && cluster != KEY_ESTABLISHMENT;
  }
}
