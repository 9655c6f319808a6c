package org.refmeter.metrology;

import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.port.InputPin;

/** A switch, believed once it has stopped bouncing. */
public final class Debounced {
  private static final int STEADY_MILLIS = 30;

  private final InputPin pin;
  private boolean active;
  private boolean changing;
  private long changingSince;

  /** It starts as it is found, so a restart is not taken for a change. */
  public Debounced(InputPin pin) {
    this.pin = pin;
    active = pin.isActive();
  }

  /** Takes the pin's level as it is now. */
  public void believe() {
    active = pin.isActive();
    changing = false;
  }

  /** Returns true if it has just changed. */
  public boolean sample(long nowMillis) {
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

  public boolean isActive() {
    return active;
  }

  /** When a change that has begun can be believed. */
  public long wakeAt() {
    return changing ? changingSince + STEADY_MILLIS : Task.NEVER;
  }
}
