package org.refmeter.core.gbcs.event;

import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Store;

/** Raises 0x81A0 for damage that the meter has lived through, and for a fault that stopped it. */
public final class StoreWatch implements Task {
  private final Store store;
  private final Events events;

  public StoreWatch(Store store, Events events) {
    this.store = store;
    this.events = events;
  }

  @Override
  public boolean step(long nowMillis) {
    if (!store.hasFaultToReport()) {
      return false;
    }
    events.raiseFault(PartFault.NON_VOLATILE_MEMORY, "the store was found damaged");
    store.faultReported();
    return true;
  }

  @Override
  public long wakeAt(long nowMillis) {
    return store.hasFaultToReport() ? nowMillis : NEVER;
  }
}
