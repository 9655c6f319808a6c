package org.refmeter.core.port;

/** One digital input. The board knows whether high or low is active. */
public interface InputPin {
  /** The level now, with no filtering. A pin that cannot be read keeps its last level. */
  boolean isActive();

  /** True if the last {@link #isActive} could not read the pin. */
  default boolean hasFailed() {
    return false;
  }
}
