package org.refmeter.core.hub;

/** The numbers of the regions and rings that only a hub has. */
public final class HubRegion {
  /** A ring, and then a region. */
  public static final int WAN_QUEUE = 0x1000;

  /** Plus a slot of the device log. */
  public static final int MAILBOXES = 0x1010;

  /** Likewise. */
  public static final int DELIVERIES = 0x1020;

  public static final int SERVED_TUNNELS = 0x1030;

  public static final int DEVICE_LOG = 0x1008;
  public static final int HISTORIC_LOG = 0x1002;
  public static final int NETWORK = 0x1003;
  public static final int WAN_TIME = 0x1004;

  /** A region, three rings, and a region for each of those. */
  public static final int IMAGES = 0x1040;

  // A dual-band hub's.
  public static final int SUB_GHZ_SETTINGS = 0x1200;
  public static final int SUB_GHZ_DEVICES = 0x1201;
  public static final int SUB_GHZ_CHANNEL = 0x1202;
  public static final int CHANNEL_LOG = 0x1203;
  public static final int SCAN_REQUESTS = 0x1204;
  public static final int GAS_SEARCH = 0x1205;
  public static final int DUTY_STATE = 0x1206;

  // The gas proxy's own. Like all that it shares with other devices, they are raised by PROXY.
  public static final int PROXY = 0x4000;
  public static final int MIRRORED = 0x1100;
  public static final int DAILY_CONSUMPTION = 0x1101;
  public static final int METER_EVENT_LOG = 0x1102;
  public static final int METER_SECURITY_LOG = 0x1103;

  /** A ring, and then a region. */
  public static final int TAPPED = 0x1104;

  public static final int METER_VERSION = 0x1106;

  public static final int AWAITED = 0x1107;

  // Three rings each.
  public static final int REGISTER_SNAPSHOTS = 0x1110;
  public static final int BALANCE_SNAPSHOTS = 0x1113;

  private HubRegion() {}
}
