package org.refmeter.core.hub.proxy;

import org.refmeter.core.gas.GasRegion;
import org.refmeter.core.hub.HubRegion;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.platform.store.Text;

/** The last value that the gas meter pushed for each attribute, by ZigBee's numbers. */
public final class MirroredValues {
  /** What an attribute is until it is pushed. */
  public static final long UNKNOWN = Long.MIN_VALUE;

  public static final int METERING = 0x0702;

  /** ReadingSnapshotTime. It is unknown unless the last readings came with a likely one. */
  public static final int READ_AT = 0x0007;

  private static final int CAPACITY = 96;
  private static final int KEY_SIZE = 4;
  private static final int ENTRY_SIZE = KEY_SIZE + 8;
  private static final int MAX_TEXT = 32;

  /** The Meter Point Reference Number. */
  public final Text mprn;

  /** The meter's firmware version, as GCS38 reads it. */
  public final Text version;

  private final Region entries;

  MirroredValues(Store store) {
    entries = store.region(HubRegion.MIRRORED, CAPACITY * ENTRY_SIZE);
    mprn = new Text(store, GasRegion.MPRN, MAX_TEXT);
    version = new Text(store, HubRegion.METER_VERSION, MAX_TEXT);
  }

  public long get(int cluster, int attribute) {
    int at = find(cluster, attribute);
    return at < 0 || entries.u32(at) == 0 ? UNKNOWN : entries.i64(at + KEY_SIZE);
  }

  /** There is room for all that the proxy serves, so keep no others. */
  public void put(int cluster, int attribute, long value) {
    int at = find(cluster, attribute);
    if (at >= 0 && get(cluster, attribute) != value) {
      entries.putU32(at, keyOf(cluster, attribute));
      entries.putI64(at + KEY_SIZE, value);
      entries.requestCommit();
    }
  }

  /** Its entry, or else the first free one, or else -1. */
  private int find(int cluster, int attribute) {
    for (int at = 0; at < CAPACITY * ENTRY_SIZE; at += ENTRY_SIZE) {
      if (entries.u32(at) == 0 || entries.u32(at) == keyOf(cluster, attribute)) {
        return at;
      }
    }
    return -1;
  }

  private static long keyOf(int cluster, int attribute) {
    return ((long) cluster << 16) | attribute;
  }
}
