package org.refmeter.core.event;

import org.refmeter.core.store.Region;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.store.Store;

/** The one counter behind alerts and supplementary originator counters (GBCS 4.3.1.2, 4.3.1.4). */
public final class OriginatorCounter {
  private final Region last;

  public OriginatorCounter(Store store) {
    last = store.region(RegionId.ORIGINATOR_COUNTER, 8);
  }

  /** Keys are derived from the value, so it must be committed before a message carries it out. */
  public long next() {
    last.addI64(0, 1);
    return last.i64(0);
  }
}
