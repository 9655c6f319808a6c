package org.refmeter.core.electricity.switches;

import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.time.Dates;

/** A script that holds between two times: a supplier's setting, or a load controller's limit. */
final class Span {
  private static final int ACTION = 0;
  private static final int FROM = ACTION + 1;
  private static final int UNTIL = FROM + 8;
  private static final int HAS_OWN_START = UNTIL + 8;
  static final int SIZE = HAS_OWN_START + 1;

  private final Region state;
  private final int at;

  Span(Region state, int at) {
    this.state = state;
    this.at = at;
  }

  /**
   * Without a start of its own it starts now, and ends early if the clock goes back before that.
   */
  void set(int script, long from, long until, boolean hasOwnStart) {
    state.putU8(at + ACTION, script & 0xFF);
    state.putI64(at + FROM, from);
    state.putI64(at + UNTIL, until);
    state.putU8(at + HAS_OWN_START, hasOwnStart ? 1 : 0);
  }

  void forget() {
    state.putI64(at + UNTIL, 0);
  }

  /** The low byte of the script. */
  int action() {
    return state.u8(at + ACTION);
  }

  boolean holdsAt(long utc) {
    return hasOwnStart()
        ? utc >= from() && utc < until()
        : until() != 0 && Dates.isWithin(utc, from(), until());
  }

  long endAsOf(long utc) {
    if (until() == 0) {
      return Dates.END_OF_TIME;
    }
    return hasOwnStart() || holdsAt(utc) ? until() : utc;
  }

  /** Its start or its end, whichever is next. */
  long nextChangeAfter(long utc) {
    return until() != 0 && hasOwnStart() && utc < from() ? from() : endAsOf(utc);
  }

  private boolean hasOwnStart() {
    return state.u8(at + HAS_OWN_START) != 0;
  }

  private long from() {
    return state.i64(at + FROM);
  }

  private long until() {
    return state.i64(at + UNTIL);
  }
}
