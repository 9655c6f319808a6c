package org.refmeter.core.port;

/** One digital output, which starts inactive. The board knows whether high or low is active. */
public interface OutputPin {
  /** Returns false if the pin could not be driven, and may still have its old level. */
  boolean set(boolean active);

  /** For a pin that can be active for a percentage of the time. Any other is active above zero. */
  default boolean setLevel(int percent) {
    return set(percent > 0);
  }
}
