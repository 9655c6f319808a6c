package org.refmeter.zigbee.ezsp;

import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;

/** The header of an IEEE 802.15.4 data frame that names both PANs, as inter-PAN's does. */
public final class MacHeader {
  public static final int BROADCAST = 0xFFFF;

  /** A packet has 127 bytes, and the radio adds the two of the checksum. */
  public static final int MAX_FRAME = 125;

  public static final int SEQUENCE = 2;

  /** Data, to be acknowledged, between two long addresses. */
  private static final int UNICAST = 0xCC21;

  /** The frame's type, its security, whether a PAN id is left out, and the 2015 frame version. */
  private static final int FORM_BITS = 0x204F;

  private static final int DATA = 0x0001;
  private static final int SHORT_MODE = 2;
  private static final int LONG_MODE = 3;

  public int toPan;
  public long to;
  public boolean isToLong;
  public int fromPan;
  public long from;
  public boolean isFromLong;

  public static LeWriter writeUnicast(LeWriter out, int toPan, long to, int fromPan, long from) {
    return out.u16(UNICAST).u8(0).u16(toPan).i64(to).u16(fromPan).i64(from);
  }

  /** Returns false if the frame is of any other form. */
  public boolean read(LeReader in) {
    int control = in.u16();
    int toMode = (control >> 10) & 3;
    int fromMode = control >> 14;
    isToLong = toMode == LONG_MODE;
    isFromLong = fromMode == LONG_MODE;
    toPan = in.skip(1).u16();
    to = in.number(isToLong ? 8 : 2);
    fromPan = in.u16();
    from = in.number(isFromLong ? 8 : 2);
    return in.ok()
        && (control & FORM_BITS) == DATA
        && toMode >= SHORT_MODE
        && fromMode >= SHORT_MODE;
  }
}
