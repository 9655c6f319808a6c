package org.refmeter.core.port;

/** The measuring elements. */
public interface Metrology {
  /**
   * Adds to the sample the energy measured since the last call. Called on every turn of the loop.
   */
  void collect(long monotonicMillis, Sample sample);

  /** Reads the mains now. Elements that measure none of this leave it as it is. */
  default void readLines(LineReadings lines) {}
}
