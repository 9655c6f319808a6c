package org.refmeter.metrology;

import org.refmeter.core.port.InputPin;

/** An optocoupler across the load. It flickers with the mains, so any light in a window is live. */
public final class LoadSense {
  public static final int WINDOW_MILLIS = 100;

  /** A loop that was held up has not seen enough to call the load side dead. */
  private static final int MIN_SAMPLES = 10;

  private final InputPin pin;
  private long windowStart;
  private int samples;
  private boolean seen;
  private boolean known;
  private boolean live;

  public LoadSense(InputPin pin) {
    this.pin = pin;
  }

  /** Call every few milliseconds. */
  public void sample(long nowMillis) {
    if (samples++ == 0) {
      windowStart = nowMillis;
    }
    seen |= pin.isActive();
    if (samples >= MIN_SAMPLES && nowMillis - windowStart >= WINDOW_MILLIS) {
      known = true;
      live = seen;
      seen = false;
      samples = 0;
    }
  }

  /** False until the first window has ended. */
  public boolean isKnown() {
    return known;
  }

  public boolean isLive() {
    return live;
  }
}
