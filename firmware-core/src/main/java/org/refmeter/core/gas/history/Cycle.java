package org.refmeter.core.gas.history;

import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.platform.clock.Alarm;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.clock.Periodic;
import org.refmeter.core.platform.clock.Scheduler;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.time.Dates;

/**
 * Runs a job at a start time, and every so many days, weeks or months after it (GCS25a). Times that
 * go by while the meter is off come to one late run. From the factory it never runs.
 */
public final class Cycle implements Alarm {
  // The units, numbered as in ZigBee.
  public static final int DAYS = 1;
  public static final int WEEKS = 2;
  public static final int MONTHS = 3;

  /** A clock that goes back further than this was wrong, and its past holds nothing up. */
  private static final int LONGEST_REPEAT = 7 * Dates.SECONDS_PER_DAY;

  private static final int START = 0;
  private static final int DONE_UP_TO = START + 8;
  private static final int COUNT = DONE_UP_TO + 8;
  private static final int UNIT = COUNT + 1;

  private final Region state;
  private final DeviceClock clock;
  private final Scheduler scheduler;
  private final Periodic.Job job;

  public Cycle(Activation.Context context, int regionId, Periodic.Job job) {
    clock = context.clock;
    scheduler = context.scheduler;
    this.job = job;
    state = context.store.region(regionId, UNIT + 1);
    state.putI64(START, Dates.END_OF_TIME);
    scheduler.add(this);
  }

  public static boolean isValid(int count, int unit) {
    return unit == MONTHS
        ? count == 1 || count == 3 || count == 6 || count == 12
        : count == 1 && (unit == DAYS || unit == WEEKS);
  }

  /** Only what comes after now will run. */
  public void set(long start, int count, int unit) {
    state.putI64(START, start);
    state.putI64(DONE_UP_TO, clock.now());
    state.putU8(COUNT, count);
    state.putU8(UNIT, unit);
    scheduler.reconsider();
  }

  /** The end of time if there is none. */
  public long start() {
    return state.i64(START);
  }

  public int count() {
    return state.u8(COUNT);
  }

  public int unit() {
    return state.u8(UNIT);
  }

  /** The last time up to now, or with 1 the next. The end of time if there is none. */
  public long timeFromNow(int runsOn) {
    int run = start() == Dates.END_OF_TIME ? -1 : runsUpTo(clock.now()) - 1 + runsOn;
    return run < 0 ? Dates.END_OF_TIME : timeOf(run);
  }

  @Override
  public long dueAt() {
    if (start() == Dates.END_OF_TIME) {
      return Dates.END_OF_TIME;
    }
    long done = state.i64(DONE_UP_TO);
    return done > clock.now() + LONGEST_REPEAT ? clock.now() : timeOf(runsUpTo(done));
  }

  @Override
  public void fire() {
    int runs = runsUpTo(clock.now());
    if (runs > runsUpTo(state.i64(DONE_UP_TO))) {
      job.periodEnded(timeOf(runs - 1));
    }
    state.putI64(DONE_UP_TO, clock.now());
  }

  private int runsUpTo(long utc) {
    // No period is longer than this, so the guess is never too high.
    int runs = (int) Math.max(0, (utc - start()) / Dates.startOf(longestDays()));
    while (timeOf(runs) <= utc) {
      runs++;
    }
    return runs;
  }

  private int longestDays() {
    return count() * (unit() == MONTHS ? 31 : unit() == WEEKS ? 7 : 1);
  }

  /** A month that lacks the day has its last day instead. */
  private long timeOf(int run) {
    if (unit() != MONTHS) {
      return start() + Dates.startOf(run * longestDays());
    }
    int first = Dates.dayOf(start());
    int months = Dates.month(first) - 1 + run * count();
    int year = Dates.year(first) + months / 12;
    int month = months % 12 + 1;
    int day = Math.min(Dates.dayOfMonth(first), Dates.daysIn(year, month));
    return Dates.startOf(Dates.day(year, month, day)) + Dates.secondOfDay(start());
  }
}
