package org.refmeter.metrology;

import org.refmeter.core.port.InputPin;

/** The warning that the mains has gone, and the meter is living on its capacitors. */
public final class PowerFail {
  /** An input that chatters must not wear the store out. */
  private static final int REARM_MILLIS = 1000;

  /** No capacitor lasts this long, so the input is wrong. */
  private static final int STUCK_MILLIS = 30_000;

  private final InputPin pin;
  private boolean warned;
  private long warnedAt;
  private long activeAt;

  public PowerFail(InputPin pin) {
    this.pin = pin;
  }

  /** Returns true once for each warning, with no debouncing: every millisecond counts. */
  public boolean hasJustWarned(long nowMillis) {
    if (!pin.isActive()) {
      warned = warned && nowMillis - activeAt < REARM_MILLIS;
      return false;
    }
    activeAt = nowMillis;
    if (warned) {
      return false;
    }
    warned = true;
    warnedAt = nowMillis;
    return true;
  }

  public boolean isStuck() {
    return warned && activeAt - warnedAt >= STUCK_MILLIS;
  }

  /** While this is true, what charge is left is for the store, not the contactor. */
  public boolean isFailing() {
    return warned && !isStuck();
  }
}
