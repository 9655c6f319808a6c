package org.refmeter.core.platform.loop;

import org.refmeter.core.port.MonotonicClock;

/** Steps the tasks in a fixed order. The board turns it, and decides how to idle between turns. */
public final class Loop {
  private final MonotonicClock clock;
  private final Task[] tasks;

  public Loop(MonotonicClock clock, Task... tasks) {
    this.clock = clock;
    this.tasks = tasks.clone();
  }

  /** Returns true if a task has more to do at once. */
  public boolean turn() {
    long now = clock.millis();
    boolean busy = false;
    for (Task task : tasks) {
      busy |= task.step(now);
    }
    return busy;
  }

  /** When the next turn is needed, if no input comes first. Ask once the turns have gone quiet. */
  public long wakeAt() {
    long now = clock.millis();
    long earliest = Task.NEVER;
    for (Task task : tasks) {
      earliest = Math.min(earliest, task.wakeAt(now));
    }
    return earliest;
  }
}
