package org.refmeter.zse.keys;

import org.refmeter.core.gbcs.join.DeviceLog;
import org.refmeter.core.platform.han.LinkKeys;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;

/**
 * Erases the link key of each device that is unjoined (GBCS 13.7.4.3.2). The debt is committed with
 * the unjoin, and stands until the radio says that the key has gone.
 */
public final class StaleKeys {
  private static final int NONE = -1;
  private static final long RETRY_MILLIS = 10_000;

  /** For each slot of the device log, the entity id of a device that has left it, or zero. */
  private final Region owed;

  private final Radio radio;
  private boolean mayOwe = true;
  private int erasing = NONE;
  private long retryAt = Long.MIN_VALUE;

  public StaleKeys(Store store, int regionId, Radio radio) {
    this.radio = radio;
    owed = store.region(regionId, 8 * DeviceLog.CAPACITY);
  }

  /** A device that came and went while the slot's last key was still there never got one. */
  public void add(int slot, long entityId) {
    if (owed.i64(8 * slot) == 0) {
      owed.putI64(8 * slot, entityId);
    }
    mayOwe = true;
  }

  /** A radio that is on trial with a hub saves nothing, so the key could come back. */
  public boolean isErasing() {
    return mayOwe && radio.isUp() && !radio.isOnTrial();
  }

  public long wakeAt() {
    return isErasing() ? retryAt : Task.NEVER;
  }

  public boolean step(long nowMillis) {
    LinkKeys.Progress last = erasing == NONE ? null : radio.keys().erasure();
    if (!isErasing() || last == LinkKeys.Progress.WORKING || nowMillis < retryAt) {
      return false;
    }
    if (last == LinkKeys.Progress.FAILED) {
      erasing = NONE;
      retryAt = nowMillis + RETRY_MILLIS;
      return false;
    }
    if (last == LinkKeys.Progress.DONE) {
      owed.putI64(8 * erasing, 0);
    }
    erasing = NONE;
    for (int slot = 0; slot < DeviceLog.CAPACITY; slot++) {
      erasing = owed.i64(8 * slot) == 0 ? erasing : slot;
    }
    mayOwe = erasing != NONE;
    if (mayOwe) {
      radio.keys().forget(owed.i64(8 * erasing));
    }
    return true;
  }
}
