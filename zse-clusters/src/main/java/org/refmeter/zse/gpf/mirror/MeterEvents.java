package org.refmeter.zse.gpf.mirror;

import org.refmeter.core.hub.proxy.ProxyLogs;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.zse.tunnel.Arrivals;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/** Takes the events that the meter publishes into the proxy's copies of its two logs. */
final class MeterEvents {
  // The ids of a security log: the meter's own, and that of the proxy's copy (GBCS 10.4.2.11).
  private static final int SECURITY_LOG = 4;
  private static final int COPY_OF_SECURITY_LOG = 7;

  /** In one command. A ring takes so many in one commit, and a frame has room for 30. */
  private static final int MAX_EVENTS = Ring.SPARE_SLOTS;

  private final ProxyLogs logs;
  private final LeReader in = new LeReader();
  private final ByteView data = new ByteView();

  private long lastMark = -1;

  MeterEvents(ProxyLogs logs) {
    this.logs = logs;
  }

  /** Publish Event, or Publish Event Log. Returns a {@link ZclStatus}. */
  int take(ZseCommand command, Payload payload, Peer sender) {
    long mark = Arrivals.markOf(payload.whole(), sender);
    if (mark == lastMark) {
      return ZclStatus.SUCCESS;
    }
    lastMark = mark;
    if (command == ZseCommand.PUBLISH_EVENT) {
      add(
          payload.small("log"),
          payload.small("code"),
          payload.number("time"),
          payload.text("data"));
      return ZclStatus.SUCCESS;
    }
    in.open(payload.rest());
    for (int count = 0; count < MAX_EVENTS && in.remaining() > 0; count++) {
      int log = in.u8();
      int code = in.u16();
      long time = in.u32();
      ZclType.read(ZclType.OCTETS, in, data);
      if (in.ok()) {
        add(log, code, time, data);
      }
    }
    return in.ok() ? ZclStatus.SUCCESS : ZclStatus.MALFORMED_COMMAND;
  }

  private void add(int log, int code, long time, ByteView otherInformation) {
    logs.addMeterEvent(
        (log & 0x0F) == SECURITY_LOG || (log & 0x0F) == COPY_OF_SECURITY_LOG,
        time,
        code,
        otherInformation);
  }
}
