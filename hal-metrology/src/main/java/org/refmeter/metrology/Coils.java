package org.refmeter.metrology;

import org.refmeter.core.port.OutputPin;

/** A latching contactor's two coils. They burn if left on, and must never be on together. */
public final class Coils {
  public static final int MAX_PULSE_MILLIS = 200;

  /** The coil supply's capacitor needs this long to charge again. */
  public static final int REST_MILLIS = 1000;

  private final OutputPin close;
  private final OutputPin open;
  private final int pulseMillis;
  private boolean pulsing;
  private boolean released = true;
  private long releaseAt;
  private long restedAt = Long.MIN_VALUE;

  public Coils(OutputPin close, OutputPin open, int pulseMillis) {
    this.close = close;
    this.open = open;
    this.pulseMillis = Math.min(pulseMillis, MAX_PULSE_MILLIS);
  }

  /** Starts a pulse. Returns false if it is too soon after the last. */
  public boolean pulse(boolean closed, long nowMillis) {
    if (pulsing || nowMillis < restedAt) {
      return false;
    }
    pulsing = true;
    releaseAt = nowMillis + pulseMillis;
    // A coil that may still be on bars the other.
    if (released) {
      released = false;
      (closed ? close : open).set(true);
    }
    return true;
  }

  /** While this is true, {@link #step} must not be kept waiting. */
  public boolean isPulsing() {
    return pulsing;
  }

  public void step(long nowMillis) {
    if (pulsing ? nowMillis >= releaseAt : !released) {
      release(nowMillis);
    }
  }

  /** Turns both off now. If a pin fails, each later step tries again. */
  public void release(long nowMillis) {
    boolean closeOff = close.set(false);
    released = open.set(false) && closeOff;
    if (pulsing) {
      pulsing = false;
      restedAt = nowMillis + REST_MILLIS;
    }
  }
}
