package org.refmeter.tools.meter;

import org.refmeter.core.port.Storage;

final class MemoryStorage implements Storage {
  private final byte[] bytes = new byte[2 << 20];

  @Override
  public boolean read(long address, byte[] into, int offset, int length) {
    System.arraycopy(bytes, (int) address, into, offset, length);
    return true;
  }

  @Override
  public boolean write(long address, byte[] from, int offset, int length) {
    System.arraycopy(from, offset, bytes, (int) address, length);

    return true;
  }

  @Override
  public boolean sync() {
    return true;
  }
}
