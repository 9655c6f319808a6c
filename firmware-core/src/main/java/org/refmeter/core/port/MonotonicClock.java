package org.refmeter.core.port;

/** Time that only goes forward, from any origin. Setting the meter's clock does not move it. */
public interface MonotonicClock {
  long millis();
}
