package org.refmeter.zse.gsme.han;

import org.refmeter.core.billing.payment.CreditWatch;
import org.refmeter.core.platform.loop.Task;

/** Keeps the valve open while the meter fetches any top-up or emergency credit that waits. */
final class LastChance implements CreditWatch.Reprieve {
  private enum State {
    IN_CREDIT,
    WANTED,
    FETCHING,
    OVER
  }

  /** So that a hub cannot keep the gas on. */
  private static final long LONGEST_MILLIS = 60_000;

  private State state = State.IN_CREDIT;
  private boolean wishesToWake;
  private long overAt;

  @Override
  public boolean holds(boolean isCutDue) {
    state = !isCutDue ? State.IN_CREDIT : state == State.IN_CREDIT ? State.WANTED : state;
    return state == State.WANTED || state == State.FETCHING;
  }

  /** Returns true if it has moved on. */
  boolean step(long nowMillis, boolean isFetching) {
    State before = state;
    if (state == State.WANTED) {
      state = State.FETCHING;
      wishesToWake = true;
      overAt = nowMillis + LONGEST_MILLIS;
    } else if (state == State.FETCHING && (!isFetching || nowMillis >= overAt)) {
      state = State.OVER;
    }
    return state != before;
  }

  /** True, once, when the meter is to wake. */
  boolean takeWish() {
    boolean was = wishesToWake;
    wishesToWake = false;
    return was;
  }

  long wakeAt() {
    return state == State.FETCHING ? overAt : Task.NEVER;
  }
}
