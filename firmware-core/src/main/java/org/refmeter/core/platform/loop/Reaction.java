package org.refmeter.core.platform.loop;

/** A task with no timer. Only an input, or another task, gives it work. */
public interface Reaction extends Task {
  /** Says so of a lambda. */
  static Task to(Reaction step) {
    return step;
  }

  @Override
  default long wakeAt(long nowMillis) {
    return NEVER;
  }
}
