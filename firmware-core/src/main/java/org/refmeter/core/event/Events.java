package org.refmeter.core.event;

import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.store.Ring;
import org.refmeter.core.store.Store;
import org.refmeter.core.time.MeterClock;

/** Logs an event and queues its alert, with one time stamp and in one commit (GBCS 16.4). */
public final class Events {
  /** An entry of either log starts with the time (4) and the code (2). */
  private static final int SECURITY_ENTRY_SIZE = 6;

  /** An event log entry goes on with a length and up to 12 bytes of other information. */
  private static final int EVENT_ENTRY_SIZE = SECURITY_ENTRY_SIZE + 1 + 12;

  private static final int LOG_CAPACITY = 100;

  private final MeterClock clock;
  private final AlertQueue alerts;
  private final Ring eventLog;
  private final Ring securityLog;
  private final ByteView nothing = new ByteView();

  public Events(Store store, MeterClock clock, AlertQueue alerts) {
    this.clock = clock;
    this.alerts = alerts;
    eventLog = store.ring(RegionId.EVENT_LOG, EVENT_ENTRY_SIZE, LOG_CAPACITY);
    securityLog = store.ring(RegionId.SECURITY_LOG, SECURITY_ENTRY_SIZE, LOG_CAPACITY);
  }

  public void raise(Event event) {
    raise(event, nothing);
  }

  /** The detail, unless it is empty, goes into the alert as an octet string. */
  public void raise(Event event, ByteView detail) {
    Ring log = event.log == Event.Log.SECURITY ? securityLog : eventLog;
    log.begin().u32(clock.now()).u16(event.code);
    log.append();
    alerts.add(event, clock.now(), detail);
  }

  public Ring securityLog() {
    return securityLog;
  }
}
