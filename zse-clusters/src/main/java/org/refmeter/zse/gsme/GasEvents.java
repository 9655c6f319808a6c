package org.refmeter.zse.gsme;

import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * The Events cluster of a gas meter or its proxy. A whole log goes in one command, as CS10a and
 * CS10b have it.
 */
public final class GasEvents extends Cluster {
  public static final int GENERAL_LOG = 3;
  public static final int SECURITY_LOG = 4;

  // A proxy's copies of the meter's two (GBCS 10.4.2.11).
  public static final int GENERAL_COPY = 6;
  public static final int SECURITY_COPY = 7;

  /** In an entry of the event log, after the time and the code. */
  private static final int OTHER_INFORMATION = 6;

  /** As it is sent. On the air, those that do not fit in a frame are left out. */
  private static final int LONGEST_EVENT = 16;

  private final Events events;
  private final Ring generalCopy;
  private final Ring securityCopy;
  private final ByteView entry = new ByteView();

  public GasEvents(ZclNode node, int endpoint, Events events) {
    this(node, endpoint, events, events.eventLog(), events.securityLog());
  }

  public GasEvents(ZclNode node, int endpoint, Events events, Ring generalCopy, Ring securityCopy) {
    super(node, ClusterId.EVENTS, Side.SERVER, endpoint);
    this.events = events;
    this.generalCopy = generalCopy;
    this.securityCopy = securityCopy;
  }

  /** Get Event Log: the latest first. The use cases include both ends of the period. */
  @Override
  protected int command(ZseCommand command, Payload request, Peer sender) {
    int which = request.small("controlAndLog") & 0x0F;
    boolean isSecurity = which == SECURITY_LOG || which == SECURITY_COPY;
    Ring own = isSecurity ? events.securityLog() : events.eventLog();
    Ring log = which == GENERAL_COPY ? generalCopy : which == SECURITY_COPY ? securityCopy : own;
    LeWriter out = begin(ZseCommand.PUBLISH_EVENT_LOG, sender);
    int totalAt = out.position();
    out.u16(0).u8(0).u8(1).u8(0);
    int total = 0;
    for (long number = log.end() - 1; number >= log.first(); number--) {
      if (log.read(number, entry)
          && entry.u32(0) >= request.number("start")
          && entry.u32(0) <= request.number("end")
          && out.position() + LONGEST_EVENT <= longestFrameFor(sender)) {
        total++;
        writeDetail(isSecurity, entry, writeStart(which, entry, out));
      }
    }
    out.patch(totalAt, total);
    return total == 0 ? ZclStatus.NOT_FOUND : send(out);
  }

  /** The fields of Publish Event. It spoils the view. */
  public static LeWriter writeEvent(boolean isSecurity, ByteView entry, LeWriter out) {
    int which = isSecurity ? SECURITY_LOG : GENERAL_LOG;
    return writeDetail(isSecurity, entry, writeStart(which, entry, out).u8(0));
  }

  private static LeWriter writeStart(int which, ByteView entry, LeWriter out) {
    return out.u8(which).u16(entry.u16(4)).u32(entry.u32(0));
  }

  private static LeWriter writeDetail(boolean isSecurity, ByteView entry, LeWriter out) {
    int length = isSecurity ? 0 : entry.u8(OTHER_INFORMATION);
    return out.string(
        entry.set(
            entry.array(), entry.offset() + OTHER_INFORMATION + (length == 0 ? 0 : 1), length));
  }
}
