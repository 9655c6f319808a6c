package org.refmeter.core.platform.store;

import org.refmeter.core.platform.loop.Task;

/** Commits when asked to, and often enough that a cut loses little. */
public final class Checkpoint implements Task {
  private static final long PERIOD_MILLIS = 60_000;

  private final Store store;
  private long dueAt = Long.MIN_VALUE;

  public Checkpoint(Store store) {
    this.store = store;
  }

  @Override
  public boolean step(long nowMillis) {
    if (store.isCommitRequested()) {
      store.commit();
      dueAt = nowMillis + PERIOD_MILLIS;
    } else if (nowMillis >= dueAt) {
      store.commitUnwitnessed();
      dueAt = nowMillis + PERIOD_MILLIS;
    }
    return false;
  }

  @Override
  public long wakeAt(long nowMillis) {
    return store.isCommitRequested() ? nowMillis : store.hasChanges() ? dueAt : NEVER;
  }
}
