package org.refmeter.core.loop;

import org.refmeter.core.store.Region;
import org.refmeter.core.store.Store;
import org.refmeter.core.time.MeterClock;

/**
 * Runs a job at the end of every period, and never twice for the same one, whatever happens to the
 * clock.
 *
 * <p>It remembers the unbroken run of periods that it is in. If the clock goes back within that run
 * it waits. If the clock goes back beyond it, as when a wildly wrong time is put right, a new run
 * begins, and the old one is stepped over when the clock gets there.
 */
public final class Periodic implements Alarm {
  /** What to do about periods that end while the meter is off, or that the clock jumps over. */
  public enum Missed {
    /** Run the job for each. */
    CATCH_UP,
    /** Run it for the period that was under way, and for no other. */
    SKIP
  }

  /** The work of one period. */
  public interface Job {
    void periodEnded(long endUtc);
  }

  // Period n ends at n times the period. A run from a to b has done periods a + 1 to b.
  private static final int RUN_FROM = 0;
  private static final int RUN_TO = RUN_FROM + 8;
  private static final int OLD_RUNS_FROM = RUN_TO + 8;
  private static final int OLD_RUNS_TO = OLD_RUNS_FROM + 8;
  private static final int SIZE = OLD_RUNS_TO + 8;
  private static final long NOT_STARTED = Long.MAX_VALUE;

  private final Region state;
  private final MeterClock clock;
  private final int seconds;
  private final Missed missed;
  private final Job job;

  public Periodic(
      Store store, int regionId, MeterClock clock, int seconds, Missed missed, Job job) {
    this.clock = clock;
    this.seconds = seconds;
    this.missed = missed;
    this.job = job;
    state = store.region(regionId, SIZE);
    state.putI64(RUN_FROM, NOT_STARTED);
    state.putI64(OLD_RUNS_FROM, NOT_STARTED);
  }

  @Override
  public long dueAt() {
    return needsNewRun() ? clock.now() : (state.i64(RUN_TO) + 1) * seconds;
  }

  @Override
  public void fire() {
    if (needsNewRun()) {
      startNewRun();
      return;
    }
    long period = state.i64(RUN_TO) + 1;
    if (period <= state.i64(OLD_RUNS_FROM) || period > state.i64(OLD_RUNS_TO)) {
      job.periodEnded(period * seconds);
    }
    state.putI64(RUN_TO, missed == Missed.CATCH_UP ? period : lastEnded());
  }

  private boolean needsNewRun() {
    return lastEnded() < state.i64(RUN_FROM);
  }

  private void startNewRun() {
    if (state.i64(RUN_TO) > state.i64(RUN_FROM)) {
      state.putI64(OLD_RUNS_FROM, Math.min(state.i64(OLD_RUNS_FROM), state.i64(RUN_FROM)));
      state.putI64(OLD_RUNS_TO, Math.max(state.i64(OLD_RUNS_TO), state.i64(RUN_TO)));
    }
    state.putI64(RUN_FROM, lastEnded());
    state.putI64(RUN_TO, lastEnded());
  }

  private long lastEnded() {
    return clock.now() / seconds;
  }
}
