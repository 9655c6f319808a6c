package org.refmeter.core.store;

import org.refmeter.core.port.Storage;

/** The storage port, with every failure made fatal. */
final class Medium {
  private final Storage storage;
  private boolean unsynced;

  Medium(Storage storage) {
    this.storage = storage;
  }

  void read(long address, byte[] into, int length) {
    if (!storage.read(address, into, 0, length)) {
      throw new StoreFault("the store cannot be read");
    }
  }

  void write(long address, byte[] from, int length) {
    unsynced = true;
    if (!storage.write(address, from, 0, length)) {
      throw new StoreFault("the store cannot be written");
    }
  }

  void sync() {
    if (unsynced && !storage.sync()) {
      throw new StoreFault("the store cannot be made durable");
    }
    unsynced = false;
  }
}
