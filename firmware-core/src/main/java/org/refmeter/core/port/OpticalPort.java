package org.refmeter.core.port;

/** The UART behind the optical port (IEC 62056-21). Nothing here waits. */
public interface OpticalPort {
  /** A character's data bits and parity. It always has one stop bit. */
  enum Format {
    EIGHT_NONE,
    SEVEN_EVEN
  }

  /** Takes up to this many of the bytes that have come, and returns how many. */
  int read(byte[] into, int offset, int length);

  /** Queues up to this many bytes, and returns how many. */
  int write(byte[] from, int offset, int length);

  /**
   * Sets both directions. Returns false while queued bytes are still leaving at the old setting,
   * and is then asked again. A line that has no rate, such as a socket, just returns true.
   */
  boolean configure(int baud, Format format);
}
