package org.refmeter.zigbee.ezsp;

/** The ids of the frames that only a dual-band node needs, and their constants. */
public final class SubGhzFrames {
  public static final int CHILD_JOIN_HANDLER = 0x0023;
  public static final int GET_DUTY_CYCLE_STATE = 0x0035;
  public static final int SET_DUTY_CYCLE_LIMITS = 0x0040;
  public static final int ENERGY_SCAN_RESULT_HANDLER = 0x0048;
  public static final int GET_CHILD_DATA = 0x004A;
  public static final int DUTY_CYCLE_HANDLER = 0x004D;
  public static final int READ_AND_CLEAR_COUNTERS = 0x0065;
  public static final int REMOVE_DEVICE = 0x00A8;
  public static final int MULTI_PHY_START = 0x00F8;
  public static final int MULTI_PHY_SET_CHANNEL = 0x00FB;
  public static final int GET_PHY_COUNT = 0x00FC;
  public static final int GET_RADIO_PARAMETERS = 0x00FD;

  /** The radio at 2.4 GHz is number zero. */
  public static final int SECOND_PHY = 1;

  public static final int ENERGY_SCAN = 0;

  /** The type of a node that is always awake, and routes for nobody. */
  public static final int END_DEVICE = 3;

  /**
   * The counters of unicasts that succeeded, of retries and of failures are next, in that order.
   */
  public static final int COUNTERS_BEFORE_UNICASTS = 3;

  // ZDO: Mgmt_NWK_Enhanced_Update_req, and Mgmt_NWK_Unsolicited_Enhanced_Update_notify.
  public static final int UPDATE_REQUEST = 0x0039;
  public static final int COMPLAINT = 0x803B;

  /** In place of a scan's duration, it makes the request one to change channel. */
  public static final int CHANGE_CHANNEL = 0xFE;

  private SubGhzFrames() {}
}
