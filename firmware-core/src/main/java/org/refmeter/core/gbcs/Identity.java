package org.refmeter.core.gbcs;

import org.refmeter.core.StartUp;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;

/** What a device is given at manufacture, and keeps for life. */
public final class Identity {
  // What an upgrade image must name. The manufacturer code is one that ZigBee keeps for tests.
  public static final int MANUFACTURER_CODE = 0xFFF1;
  public static final int HARDWARE_VERSION = 0x0001;

  private static final int ENTITY_ID = 0;
  private static final int VARIANT = ENTITY_ID + 8;
  private static final int VERSION = VARIANT + 1;
  private static final int SIZE = VERSION + 1;

  private final Region state;

  public Identity(Store store) {
    state = store.region(GbcsRegion.IDENTITY, SIZE);
  }

  @StartUp
  public void manufacture(long entityId, int variantCode) {
    state.putI64(ENTITY_ID, entityId);
    state.putU8(VARIANT, variantCode);
  }

  @StartUp
  public void buildTo(GbcsVersion version) {
    state.putU8(VERSION, version.number);
  }

  /** Known once the store is open. */
  public GbcsVersion version() {
    return GbcsVersion.stored(state.u8(VERSION));
  }

  /** The device's EUI-64. */
  public long entityId() {
    return state.i64(ENTITY_ID);
  }

  /** Each kind of device numbers its own variants. */
  public int variantCode() {
    return state.u8(VARIANT);
  }
}
