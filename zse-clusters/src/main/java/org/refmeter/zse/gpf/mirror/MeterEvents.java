package org.refmeter.zse.gpf.mirror;

import java.util.Arrays;
import org.refmeter.core.hub.proxy.ProxyLogs;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.zse.server.EventsServer;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * Takes the events that the meter publishes into the proxy's copies of its two logs, and to
 * displays.
 */
final class MeterEvents {
  // The ids of a security log: the meter's own, and that of the proxy's copy (GBCS 10.4.2.11).
  private static final int SECURITY_LOG = 4;
  private static final int COPY_OF_SECURITY_LOG = 7;

  /** In one command. A ring takes so many in one commit, and a frame has room for 30. */
  private static final int MAX_EVENTS = Ring.SPARE_SLOTS;

  /** Two events that are alike come together. After a pause, the second is the first again. */
  private static final int PAUSE_SECONDS = 5;

  /** An older event is no news to a display. A new hub is sent the whole log. */
  private static final int NEWS_SECONDS = 3600;

  private final ProxyLogs logs;
  private final EventsServer displays;
  private final LeReader in = new LeReader();
  private final ByteView data = new ByteView();
  private final ByteView entry = new ByteView();

  /**
   * For each log, the entries that the meter may send again: from the first of these to the second.
   */
  private final long[] repeatsFrom = new long[2];

  private final long[] repeatsUntil = new long[2];

  private long lastCame;

  MeterEvents(ProxyLogs logs, EventsServer displays) {
    this.displays = displays;
    this.logs = logs;
  }

  /** A meter that has lost touch sends again what it does not know to have arrived. */
  void expectRepeats() {
    Arrays.fill(repeatsFrom, 0);
    repeatsUntil[0] = logs.meterEvents.end();
    repeatsUntil[1] = logs.meterSecurityEvents.end();
  }

  /** Publish Event, or Publish Event Log. Returns a {@link ZclStatus}. */
  int take(ZseCommand command, Payload payload, long now) {
    if (now - lastCame > PAUSE_SECONDS) {
      expectRepeats();
    }
    lastCame = now;
    if (command == ZseCommand.PUBLISH_EVENT) {
      int log = payload.small("log");
      int code = payload.small("code");
      long time = payload.number("time");
      boolean isForHan = (payload.small("control") & EventsServer.REPORT_TO_HAN) != 0;
      if (isForHan && now - time <= NEWS_SECONDS) {
        displays.raised(code, time);
      }
      if (!isForHan || log != EventsServer.ALL_LOGS) {
        add(log, code, time, payload.text("data"));
      }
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
    boolean isSecurity = (log & 0x0F) == SECURITY_LOG || (log & 0x0F) == COPY_OF_SECURITY_LOG;
    int which = isSecurity ? 1 : 0;
    Ring copy = isSecurity ? logs.meterSecurityEvents : logs.meterEvents;
    for (long number = Math.max(copy.first(), repeatsFrom[which]);
        number < repeatsUntil[which];
        number++) {
      if (copy.read(number, entry) && entry.u32(0) == time && entry.u16(4) == code) {
        repeatsFrom[which] = number + 1;
        return;
      }
    }
    repeatsUntil[which] = 0;
    logs.addMeterEvent(isSecurity, time, code, otherInformation);
  }
}
