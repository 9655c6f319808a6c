package org.refmeter.zse.gsme.han;

import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.FrameQueue;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.zse.server.EventsServer;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * Publishes the events that the supplier shares with the HAN, for the proxy to pass on to displays.
 * Many are in no log, so they name none. Each is sent once, and a cut loses those that wait.
 */
final class DisplayEvents {
  private static final int WAITING_SIZE = 128;

  private final Cluster events;
  private final FrameQueue waiting = new FrameQueue(WAITING_SIZE);
  private final LeWriter event = new LeWriter(6);
  private final ByteView oldest = new ByteView();

  DisplayEvents(Cluster events, Events source) {
    this.events = events;
    source.setHanListener((code, time) -> waiting.add(event.reset().u16(code).u32(time).written()));
  }

  /** False if none waits. */
  boolean push(Peer mirror) {
    if (waiting.isEmpty()) {
      return false;
    }
    LeWriter out = events.begin(ZseCommand.PUBLISH_EVENT, mirror).u8(EventsServer.ALL_LOGS);
    events.send(out.bytes(waiting.first(oldest)).u8(EventsServer.REPORT_TO_HAN).u8(0));
    waiting.removeFirst();
    return true;
  }
}
