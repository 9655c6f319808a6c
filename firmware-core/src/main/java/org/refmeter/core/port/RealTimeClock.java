package org.refmeter.core.port;

/** The battery-backed clock that carries UTC across a power cut. */
public interface RealTimeClock {
  /** The clock has stopped since it was last set, or does not answer. */
  long INVALID = -1;

  /** UTC, or {@link #INVALID}. */
  long read();

  void set(long utc);
}
