package org.refmeter.metrology;

import org.refmeter.core.port.InputPin;

/** A switch, believed once it has stopped bouncing. */
final class Debounced {
  private static final int STEADY_MILLIS = 30;

  private final InputPin pin;
  private boolean active;
  private boolean changing;
  private long changingSince;

  /** It starts as it is found, so a restart is not taken for a change. */
  Debounced(InputPin pin) {
    this.pin = pin;
    active = pin.isActive();
  }

  /** Returns true if it has just changed. */
  boolean sample(long nowMillis) {
    if (pin.isActive() == active) {
      changing = false;
    } else if (!changing) {
      changing = true;
      changingSince = nowMillis;
    } else if (nowMillis - changingSince >= STEADY_MILLIS) {
      changing = false;
      active = !active;
      return true;
    }
    return false;
  }

  boolean isActive() {
    return active;
  }
}
