package org.refmeter.core.port;

/** One digital output, which starts inactive. The board knows whether high or low is active. */
public interface OutputPin {
  /** Returns false if the pin could not be driven, and may still have its old level. */
  boolean set(boolean active);
}
