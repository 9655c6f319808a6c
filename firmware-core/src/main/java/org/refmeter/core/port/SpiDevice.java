package org.refmeter.core.port;

/** One chip on an SPI bus. */
public interface SpiDevice {
  /** Exchanges the bytes in place, under one chip select. Returns false if the bus failed. */
  boolean transfer(byte[] bytes, int length);
}
