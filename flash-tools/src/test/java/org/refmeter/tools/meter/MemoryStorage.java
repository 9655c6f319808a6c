package org.refmeter.tools.meter;

import org.refmeter.core.port.Storage;

public final class MemoryStorage implements Storage {
  private final byte[] bytes = new byte[2 << 20];

  /** As a disk counts them: whole pages of 4 KiB. */
  long bytesWritten;

  @Override
  public boolean read(long address, byte[] into, int offset, int length) {
    System.arraycopy(bytes, (int) address, into, offset, length);
    return true;
  }

  @Override
  public boolean write(long address, byte[] from, int offset, int length) {
    System.arraycopy(from, offset, bytes, (int) address, length);
    bytesWritten += 4096 * ((address + length - 1) / 4096 - address / 4096 + 1);

    return true;
  }

  @Override
  public boolean sync() {
    return true;
  }
}
