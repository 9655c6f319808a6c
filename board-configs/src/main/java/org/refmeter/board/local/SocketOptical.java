package org.refmeter.board.local;

import org.refmeter.core.port.OpticalPort;

/** The optical port's bytes on a TCP connection, as a serial device server gives them. */
record SocketOptical(SocketSlot slot) implements OpticalPort {
  @Override
  public int read(byte[] into, int offset, int length) {
    return slot.read(into, offset, length);
  }

  @Override
  public int write(byte[] from, int offset, int length) {
    return slot.write(from, offset, length);
  }

  @Override
  public boolean configure(int baud, Format format) {
    return true;
  }
}
