package org.refmeter.zigbee.ash;

/** A serial line. Neither call waits. */
public interface Uart {
  /** Takes the bytes that have come, and returns how many. */
  int read(byte[] into);

  /** Bytes that the line cannot take are lost, and ASH sends them again. */
  void write(byte[] bytes, int length);
}
