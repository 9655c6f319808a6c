package org.refmeter.core.platform.loop;

/** A part of the firmware that gets a short step on every turn of the loop. */
public interface Task {
  /** The wake time of a task that has no timer running. */
  long NEVER = Long.MAX_VALUE;

  /**
   * Does a bounded amount of work, and never waits.
   *
   * @param nowMillis monotonic time, read once for the whole turn
   * @return true if there is more to do at once, so the board should not idle
   */
  boolean step(long nowMillis);

  /**
   * The monotonic time of the next step that would do something, if no input comes and no other
   * task gives it work. It changes nothing. An earlier step is always allowed. A task that does not
   * say keeps its board awake, so forgetting costs battery and never a result.
   */
  default long wakeAt(long nowMillis) {
    return nowMillis;
  }
}
