package org.refmeter.core.history;

import org.refmeter.core.loop.Task;
import org.refmeter.core.meter.Metering;
import org.refmeter.core.store.Region;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.store.Store;

/** How long the meter has measured, and how often it has lost power. Neither ever goes back. */
public final class OperatingTime implements Task {
  private static final int SECONDS = 0;
  private static final int OUTAGES = SECONDS + 8;

  private final Region state;
  private final Metering metering;

  public OperatingTime(Store store, Metering metering) {
    this.metering = metering;
    state = store.region(RegionId.OPERATING_TIME, OUTAGES + 8);
  }

  public void countOutage() {
    state.addI64(OUTAGES, 1);
  }

  @Override
  public boolean step(long nowMillis) {
    state.addI64(SECONDS, metering.now().fresh ? 1 : 0);
    return false;
  }

  public long seconds() {
    return state.i64(SECONDS);
  }

  public long outages() {
    return state.i64(OUTAGES);
  }
}
