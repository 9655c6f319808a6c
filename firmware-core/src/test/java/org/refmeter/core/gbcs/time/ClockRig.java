package org.refmeter.core.gbcs.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.credentials.TrustAnchors;
import org.refmeter.core.gbcs.event.AlertQueue;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.gbcs.event.OriginatorCounter;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.store.MemoryStorage;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.HubTime;
import org.refmeter.core.port.RealTimeClock;

/** A clock with a fake RTC and a fake hub, and the store and events that go with it. */
public final class ClockRig implements RealTimeClock, HubTime {
  public final Store store;
  public final DeviceClock clock;
  public final AlertQueue alerts;
  public final Events events;
  public final TimeSync sync;

  /** Negative, because monotonic time may have any origin. */
  public long millis = -1_000_000_000_000L;

  public long rtcTime;
  long hubTime = HubTime.UNKNOWN;
  int hubRequests;

  public ClockRig(MemoryStorage storage, long rtcTime) {
    this.rtcTime = rtcTime;
    store = new Store(storage);
    clock = new DeviceClock(store, this, () -> millis);
    alerts =
        new AlertQueue(
            store,
            new OriginatorCounter(store),
            new TrustAnchors(store, new AnchorCell[0]),
            Role.SUPPLIER,
            AlertQueue.CAPACITY);
    events = new Events(store, clock, alerts, DeviceEvent.values(), Events.LOG_CAPACITY);
    sync = new TimeSync(store, clock, this, events);
  }

  /** Formats the store if it is blank, and otherwise opens it. */
  public ClockRig start(boolean blank) {
    if (blank) {
      store.format(new Random(4)::nextBytes);
    } else {
      store.open();
    }
    clock.start();
    return this;
  }

  public void pass(long seconds) {
    millis += 1000 * seconds;
    clock.step(millis);
  }

  /** As a successful ECS70 does. */
  public void setClock(long utc) {
    hubTime = utc;
    sync.affirm(utc, utc);
  }

  /** Empties the alert queue, and gives the codes that were in it. */
  public List<Integer> takeAlerts() {
    List<Integer> codes = new ArrayList<>();
    for (; alerts.peek(); alerts.remove()) {
      codes.add(alerts.code());
    }
    return codes;
  }

  @Override
  public long read() {
    return rtcTime;
  }

  @Override
  public void set(long utc) {
    rtcTime = utc;
  }

  @Override
  public void request() {
    hubRequests++;
  }

  @Override
  public long answer() {
    return hubTime;
  }
}
