package org.refmeter.zse.zcl;

/** The values that GBCS 18.1.1 gives a Load Control Event and its report, for both ends. */
public final class LoadControl {
  public static final int DUTY_ON = 100;
  public static final int LONGEST_MINUTES = 1440;
  public static final int EVENT_STARTED = 0x02;
  public static final int EVENT_REJECTED = 0xFE;

  private LoadControl() {}
}
