package org.refmeter.core.store;

import org.refmeter.core.port.Storage;

/**
 * The storage port, with every failure made fatal and final. A commit after a failed one would lack
 * its changes, or would start a bank with something less than a snapshot.
 */
final class Medium {
  private final Storage storage;
  private boolean failed;

  /** A run that was killed may have left writes that can be read, but are not yet durable. */
  private boolean unsynced = true;

  Medium(Storage storage) {
    this.storage = storage;
  }

  void read(long address, byte[] into, int length) {
    require(!failed && storage.read(address, into, 0, length), "the store cannot be read");
  }

  void write(long address, byte[] from, int length) {
    unsynced = true;
    require(!failed && storage.write(address, from, 0, length), "the store cannot be written");
  }

  void sync() {
    require(!failed && (!unsynced || storage.sync()), "the store cannot be made durable");
    unsynced = false;
  }

  private void require(boolean done, String message) {
    if (!done) {
      failed = true;
      throw new StoreFault(message);
    }
  }
}
