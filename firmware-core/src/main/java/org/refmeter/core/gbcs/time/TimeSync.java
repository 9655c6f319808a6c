package org.refmeter.core.gbcs.time;

import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.GbcsRegion;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.clock.TimeStatus;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.HubTime;

/** Keeps the clock with the hub's: once a day (GBCS 9.1.3), and on the supplier's word (9.1.4). */
public final class TimeSync implements Task {

  private static final long DAY_MILLIS = 24 * 3_600_000L;
  private static final long RETRY_MILLIS = 30 * 60_000L;
  private static final int RETRIES = 3;

  private final DeviceClock clock;
  private final HubTime hub;
  private final Events events;
  private final Amount commissioned;
  private long nextAttemptMillis = Long.MIN_VALUE;
  private boolean borrows;
  private boolean waiting;
  private int failures;

  public TimeSync(Store store, DeviceClock clock, HubTime hub, Events events) {
    commissioned = new Amount(store, GbcsRegion.COMMISSIONED, 0);
    this.clock = clock;
    this.hub = hub;
    this.events = events;
  }

  @Override
  public boolean step(long nowMillis) {
    if (!commissioned.isSet() && clock.status() == TimeStatus.RELIABLE) {
      commissioned.set(1); // Under firmware that kept no note of it.
    }
    if (!waiting && nowMillis >= nextAttemptMillis) {
      hub.request();
      waiting = true;
    }
    if (waiting && hasAnswer()) {
      waiting = false;
      long hubTime = hub.answer();
      boolean answered = hubTime != HubTime.UNKNOWN;
      failures = answered ? 0 : failures + 1;
      nextAttemptMillis = nowMillis + (answered ? DAY_MILLIS : RETRY_MILLIS);
      if (answered) {
        follow(hubTime);
      } else if (failures > RETRIES) {
        clock.doubt();
      }
    }
    return false;
  }

  @Override
  public long wakeAt(long nowMillis) {
    return !waiting ? nextAttemptMillis : hasAnswer() ? nowMillis : NEVER;
  }

  /** For a device with no clock of its own. It takes whatever the hub says, and never trusts it. */
  @StartUp
  public void borrow() {
    borrows = true;
  }

  /** Brings the next comparison forward, as when the hub has just been found. */
  public void compareNow() {
    nextAttemptMillis = Long.MIN_VALUE;
  }

  /** So that a device which sleeps need not wake for it. */
  public void askNowIfDueBefore(long millis) {
    nextAttemptMillis = nextAttemptMillis < millis ? Long.MIN_VALUE : nextAttemptMillis;
  }

  /** The first step of the supplier's Set Clock. */
  public void askHub() {
    hub.request();
  }

  public boolean hasAnswer() {
    return hub.answer() != HubTime.WAITING;
  }

  /**
   * The last step: takes the hub's time if it lies in the supplier's interval, and else doubts
   * ours.
   */
  public void affirm(long earliest, long latest) {
    long hubTime = hub.answer();
    if (hubTime >= 0 && hubTime >= earliest && hubTime <= latest) {
      clock.set(hubTime, TimeStatus.RELIABLE);
      events.raise(DeviceEvent.CLOCK_ADJUSTED);
      if (!commissioned.isSet()) {
        commissioned.set(1); // The DCC's request to commission a device is its first Set Clock.
        events.raise(DeviceEvent.COMMISSIONED);
      }
    } else {
      clock.doubt();
      events.raise(DeviceEvent.CLOCK_OUTSIDE_TOLERANCE);
    }
  }

  private void follow(long hubTime) {
    if (borrows || clock.status() == TimeStatus.INVALID) {
      clock.set(hubTime, TimeStatus.UNRELIABLE);
    } else if (Math.abs(hubTime - clock.now()) > DeviceClock.TOLERANCE_SECONDS) {
      if (clock.doubt()) {
        events.raise(DeviceEvent.CLOCK_NOT_ADJUSTED);
      }
    } else if (hubTime != clock.now()) {
      clock.set(hubTime, clock.status());
    }
  }
}
