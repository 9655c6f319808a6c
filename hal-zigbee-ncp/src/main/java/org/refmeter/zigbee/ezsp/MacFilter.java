package org.refmeter.zigbee.ezsp;

/** An NCP passes up a raw frame if one of its filters is the sum of what is true of that frame. */
public final class MacFilter {
  public static final int TO_OUR_PAN = 0x0001;
  public static final int TO_EVERY_PAN = 0x0002;
  public static final int FROM_OTHER_PAN = 0x0004;
  public static final int FROM_OUR_PAN = 0x0008;
  public static final int TO_SHORT_ADDRESS = 0x0010;
  public static final int TO_LONG_ADDRESS = 0x0020;
  public static final int FROM_SHORT_ADDRESS = 0x0080;

  private MacFilter() {}
}
