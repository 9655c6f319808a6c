package org.refmeter.core.platform.clock;

import org.refmeter.core.port.RealTimeClock;

/** For a board with no battery-backed clock. The time is invalid after each start. */
public final class NoRtc implements RealTimeClock {
  @Override
  public long read() {
    return INVALID;
  }

  @Override
  public void set(long utc) {}
}
