package org.refmeter.zse.tunnel;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.Crc32;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZclStatus;

/** What any end of a tunnel checks of the data that comes to it. */
public final class Arrivals {
  /** In place of a status: the data is sound, and has not been taken before. */
  public static final int NEW = -1;

  private static final long NOTHING = -1;

  private long takenMark = NOTHING;

  /** The same bytes under the same sequence number are a retry, sent because an answer was lost. */
  public static long markOf(ByteView data, Peer sender) {
    return (Crc32.of(data.array(), data.offset(), data.length()) << 8) | sender.sequence;
  }

  /** Refuses a TransferData, or accepts one that is a retry, or else returns {@link #NEW}. */
  public int screen(Cluster end, boolean isOpen, Payload transfer, Peer sender) {
    int tunnelId = transfer.small("tunnel");
    ByteView data = transfer.rest();
    if (isOpen && data.length() <= Tunneling.MAX_TRANSFER) {
      return wasTaken(markOf(data, sender)) ? ZclStatus.SUCCESS : NEW;
    }
    LeWriter out = end.begin(Tunneling.errorFrom(end.side), sender).u16(tunnelId);
    return end.send(out.u8(isOpen ? Tunneling.OVERFLOW : Tunneling.NO_SUCH_TUNNEL));
  }

  boolean wasTaken(long mark) {
    return mark == takenMark;
  }

  public void taken(long mark) {
    takenMark = mark;
  }

  public void forget() {
    takenMark = NOTHING;
  }
}
