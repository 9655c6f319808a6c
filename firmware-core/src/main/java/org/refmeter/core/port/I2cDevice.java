package org.refmeter.core.port;

/**
 * One chip on an I2C bus. Each call is one transfer, and returns false if it was not acknowledged.
 */
public interface I2cDevice {
  boolean read(int firstRegister, byte[] into, int length);

  boolean write(int firstRegister, byte[] from, int length);
}
