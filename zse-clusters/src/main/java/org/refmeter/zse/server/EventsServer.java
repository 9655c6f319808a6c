package org.refmeter.zse.server;

import org.refmeter.core.billing.household.Tenancy;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.FrameQueue;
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

/** The Events cluster: the events that the supplier shares with the HAN, and the event log. */
public final class EventsServer extends Cluster implements Publisher, Events.HanListener {
  /** In the control of a published event. */
  public static final int REPORT_TO_HAN = 0x01;

  public static final int ALL_LOGS = 0;

  private static final int GENERAL_LOG = 3;
  private static final int PER_COMMAND = 15;
  private static final int WAITING_SIZE = 256;

  private final Ring log;
  private final Tenancy tenancy;
  private final Partners partners;
  private final FrameQueue waiting = new FrameQueue(WAITING_SIZE);
  private final LeWriter event = new LeWriter(6);
  private final ByteView entry = new ByteView();
  private final Partners.Telling oldest = this::sendOldest;

  public EventsServer(ZclNode node, int endpoint, Ring log, Tenancy tenancy, Partners partners) {
    super(node, ClusterId.EVENTS, Side.SERVER, endpoint);
    this.log = log;
    this.tenancy = tenancy;
    this.partners = partners;
  }

  @Override
  public void raised(int code, long time) {
    waiting.add(event.reset().u16(code).u32(time).written());
  }

  @Override
  public void publishChanges(boolean settingsChanged) {
    while (!waiting.isEmpty()) {
      partners.publish(this, oldest);
      waiting.removeFirst();
    }
  }

  /** Get Event Log: the latest first, without their other information. */
  @Override
  protected int command(ZseCommand command, Payload request, Peer sender) {
    int which = request.small("controlAndLog") & 0xF;
    int total = 0;
    for (long number = log.first(); number < log.end(); number++) {
      total += matches(number, request) ? 1 : 0;
    }
    int skip = request.small("offset");
    int count =
        Math.min(total - skip, request.small("count") == 0 ? total : request.small("count"));
    if (count <= 0 || (which != ALL_LOGS && which != GENERAL_LOG)) {
      return ZclStatus.NOT_FOUND;
    }
    int commands = (count + PER_COMMAND - 1) / PER_COMMAND;
    long number = log.end();
    for (int index = 0; index < commands; index++) {
      int events = Math.min(PER_COMMAND, count - index * PER_COMMAND);
      LeWriter out =
          begin(ZseCommand.PUBLISH_EVENT_LOG, sender)
              .u16(total)
              .u8(index)
              .u8(commands)
              .u8(events << 4);
      while (events > 0 && --number >= log.first()) {
        if (matches(number, request) && --skip < 0) {
          out.u8(GENERAL_LOG).u16(entry.u16(4)).u32(entry.u32(0)).u8(0);
          events--;
        }
      }
      send(out);
    }
    return ZclStatus.SUCCESS;
  }

  private boolean matches(long number, Payload request) {
    if (!log.read(number, entry)) {
      return false;
    }
    long time = entry.u32(0);
    int code = request.small("code");
    return (code == 0 || code == entry.u16(4))
        && time >= request.number("start")
        && time < request.number("end")
        && !tenancy.withholds(time);
  }

  private void sendOldest(Peer to) {
    send(
        begin(ZseCommand.PUBLISH_EVENT, to)
            .u8(GENERAL_LOG)
            .bytes(waiting.first(entry))
            .u8(REPORT_TO_HAN)
            .u8(0));
  }
}
