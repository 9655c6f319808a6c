package org.refmeter.zse.gbz;

import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.han.Radio;

/**
 * Steps through the components of a command (GBCS Tables 7.2.10a and d). The numbers in these
 * headers are big-endian, unlike those in the ZigBee frame.
 *
 * <pre>
 * payload:    0109 | count | components
 * component:  control | cluster (2) | length (2) | [from date-time (4)] | frame
 * frame:      frame control | sequence number | command id | fields
 * </pre>
 */
public final class Component {
  // The component's control field.
  static final int LAST = 0x01;
  static final int ENCRYPTED = 0x02;
  private static final int HAS_FROM = 0x10;

  // The frame control.
  static final int CLUSTER_COMMAND = 0x01;
  static final int TO_CLIENT = 0x08;
  static final int NO_DEFAULT_RESPONSE = 0x10;

  static final int FRAME_HEADER = 3;

  final ByteView frame = new ByteView();
  public final ByteView fields = new ByteView();
  int cluster;
  boolean hasFrom;

  /** Zero if there is none. */
  long from;

  /** From zero. */
  int position;

  private final ByteReader in = new ByteReader();
  private int count;

  public void open(ByteView payload) {
    in.open(payload).require(in.u16() == Radio.SMART_ENERGY);
    count = in.u8();
    position = -1;
  }

  /** False after the last, and at a fault. */
  public boolean next() {
    if (++position >= count) {
      return false;
    }
    int control = in.u8();
    in.require((control & ~HAS_FROM) == (position == count - 1 ? LAST : 0));
    cluster = in.u16();
    int length = in.u16();
    hasFrom = (control & HAS_FROM) != 0;
    from = hasFrom ? in.u32() : 0;
    in.take(length - (hasFrom ? 4 : 0), frame);
    if (in.require(frame.length() >= FRAME_HEADER)) {
      fields.set(frame.array(), frame.offset() + FRAME_HEADER, frame.length() - FRAME_HEADER);
    }
    return in.ok();
  }

  /** True if there were components, each was whole, and nothing followed them. */
  boolean wasWellFormed() {
    return count > 0 && in.finished();
  }

  int frameControl() {
    return frame.u8(0);
  }

  int sequence() {
    return frame.u8(1);
  }

  public int commandId() {
    return frame.u8(2);
  }
}
