package org.refmeter.core.loop;

/** Follows a condition that is sampled once a second, but only when it has held for a time. */
public final class Persistence {
  private static final int SAMPLE_MILLIS = 1000;

  private boolean state;
  private boolean differs;
  private long differsSince;

  public boolean state() {
    return state;
  }

  /** Returns true if this sample changes the state. */
  public boolean sample(boolean condition, long seconds, long nowMillis) {
    if (!differs) {
      differsSince = nowMillis - SAMPLE_MILLIS; // A sample speaks for the second before it.
    }
    differs = condition != state;
    if (!differs || nowMillis - differsSince < 1000 * seconds) {
      return false;
    }
    state = condition;
    differs = false;
    return true;
  }
}
