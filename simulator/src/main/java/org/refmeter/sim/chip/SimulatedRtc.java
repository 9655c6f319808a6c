package org.refmeter.sim.chip;

import org.refmeter.core.port.I2cDevice;

/** A clock chip as the I2C bus sees it. */
public interface SimulatedRtc extends I2cDevice {
  /** Lets one second go by. */
  default void tick() {
    pass(1);
  }

  void pass(long seconds);

  /** It forgets the time, and says so until it is set. */
  void loseBattery();
}
