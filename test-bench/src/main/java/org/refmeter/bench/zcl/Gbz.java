package org.refmeter.bench.zcl;

import org.refmeter.core.platform.bytes.ByteView;

/** The envelope of a GBZ payload (GBCS 7.2.10). */
public final class Gbz {
  /** The ZigBee Smart Energy profile. */
  public static final int PROFILE = 0x0109;

  // The bits of an extended header's control field.
  public static final int LAST = 0x01;
  public static final int ENCRYPTED = 0x02;
  public static final int HAS_FROM_TIME = 0x10;

  private Gbz() {}

  public static boolean startsLikeOne(ByteView payload) {
    return payload.length() >= 2 && payload.u16(0) == PROFILE;
  }
}
