package org.refmeter.core.hub.device;

import org.refmeter.core.hub.HubRegion;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.clock.TimeStatus;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.core.port.HubTime;

/** Keeps the hub's clock with the WAN's, and says when it no longer can (GBCS 9.1.3). */
final class WanClock implements Task {
  private static final long PERIOD_MILLIS = 10 * 60_000L;
  private static final long RETRY_MILLIS = 10_000;

  /** A crystal that is 100 parts in a million out stays within the tolerance for this long. */
  private static final long HOLDOVER_SECONDS = Dates.SECONDS_PER_DAY;

  private final DeviceClock clock;
  private final HubTime wan;
  private final Region lastTold;
  private long nextAttemptMillis = Long.MIN_VALUE;
  private boolean waiting;

  WanClock(Store store, DeviceClock clock, HubTime wan) {
    this.clock = clock;
    this.wan = wan;
    lastTold = store.region(HubRegion.WAN_TIME, 8);
  }

  @Override
  public boolean step(long nowMillis) {
    if (!waiting && nowMillis >= nextAttemptMillis) {
      wan.request();
      waiting = true;
    }
    long time = waiting ? wan.answer() : HubTime.WAITING;
    if (time != HubTime.WAITING) {
      waiting = false;
      nextAttemptMillis = nowMillis + (time < 0 ? RETRY_MILLIS : PERIOD_MILLIS);
    }
    if (time >= 0) {
      follow(time);
    } else if (clock.now() - lastTold.i64(0) > HOLDOVER_SECONDS) {
      clock.doubt();
    }
    return false;
  }

  @Override
  public long wakeAt(long nowMillis) {
    long doubtAt =
        clock.status() == TimeStatus.RELIABLE
            ? clock.millisAt(lastTold.i64(0) + HOLDOVER_SECONDS + 1)
            : NEVER;
    return Math.min(doubtAt, waiting ? NEVER : nextAttemptMillis);
  }

  private void follow(long time) {
    if (time != clock.now() || clock.status() != TimeStatus.RELIABLE) {
      clock.set(time, TimeStatus.RELIABLE);
    }
    lastTold.putI64(0, time);
  }
}
