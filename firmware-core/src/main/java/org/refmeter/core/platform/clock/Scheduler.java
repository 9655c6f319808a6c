package org.refmeter.core.platform.clock;

import java.util.ArrayList;
import java.util.List;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.time.Dates;

/**
 * Fires alarms in order of time, so that catching up after an outage has the same result as never
 * having been off. Nothing fires while the meter has no meaningful time.
 */
public final class Scheduler implements Task {
  /** Bounds a turn, and with it the log entries that wait for one commit. */
  private static final int MAX_FIRINGS_PER_STEP = 32;

  private final DeviceClock clock;
  private final List<Alarm> alarms = new ArrayList<>();
  private long quietUntil = Long.MIN_VALUE;
  private int clockChangesSeen;

  public Scheduler(DeviceClock clock) {
    this.clock = clock;
  }

  @StartUp
  public void add(Alarm alarm) {
    alarms.add(alarm);
  }

  /** Call when an alarm may have become due sooner, other than by a firing or a clock change. */
  public void reconsider() {
    quietUntil = Long.MIN_VALUE;
  }

  @Override
  public boolean step(long nowMillis) {
    if (clockChangesSeen != clock.changes()) {
      clockChangesSeen = clock.changes();
      reconsider();
    }
    if (clock.now() < quietUntil || clock.status() == TimeStatus.INVALID) {
      return false;
    }
    for (int fired = 0; fired < MAX_FIRINGS_PER_STEP; fired++) {
      Alarm next = earliest();
      quietUntil = next == null ? Dates.END_OF_TIME : next.dueAt();
      if (next == null || quietUntil > clock.now()) {
        return false;
      }
      next.fire();
    }
    return true;
  }

  @Override
  public long wakeAt(long nowMillis) {
    if (clock.status() == TimeStatus.INVALID) {
      return NEVER;
    }
    return clockChangesSeen == clock.changes() ? clock.millisAt(quietUntil) : nowMillis;
  }

  @Nullable
  private Alarm earliest() {
    Alarm earliest = null;
    long earliestDue = Dates.END_OF_TIME;
    for (int i = 0; i < alarms.size(); i++) {
      Alarm alarm = alarms.get(i);
      long due = alarm.dueAt();
      if (due < earliestDue
          || (due == earliestDue && earliest != null && alarm.rank() < earliest.rank())) {
        earliest = alarm;
        earliestDue = due;
      }
    }
    return earliest;
  }
}
