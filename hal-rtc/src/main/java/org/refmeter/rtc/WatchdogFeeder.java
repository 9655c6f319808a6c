package org.refmeter.rtc;

import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.gbcs.event.PartFault;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.port.Watchdog;

/**
 * The last task of a turn. It is reached only if every other has come back, so a task that hangs,
 * or a store that fails, starves the watchdog. A broken part does not: a restart would not mend it.
 */
public final class WatchdogFeeder implements Task {
  private static final int PERIOD_MILLIS = 1000;

  private final Watchdog watchdog;
  private final PartFault fault;
  private long dueAt = Long.MIN_VALUE;

  public WatchdogFeeder(Watchdog watchdog, Events events) {
    this.watchdog = watchdog;
    fault = new PartFault(events, PartFault.WATCHDOG, "the watchdog cannot be fed");
  }

  @Override
  public boolean step(long nowMillis) {
    if (nowMillis >= dueAt) {
      dueAt = nowMillis + PERIOD_MILLIS;
      fault.set(!watchdog.feed());
    }
    return false;
  }

  @Override
  public long wakeAt(long nowMillis) {
    return dueAt;
  }
}
