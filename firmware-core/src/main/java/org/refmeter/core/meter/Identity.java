package org.refmeter.core.meter;

import org.refmeter.core.StartUp;
import org.refmeter.core.store.Region;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.store.Store;

/** What a meter is given at manufacture, and keeps for life. */
public final class Identity {
  // What an upgrade image must name. The manufacturer code is one that ZigBee keeps for tests.
  public static final int MANUFACTURER_CODE = 0xFFF1;
  public static final int IMAGE_TYPE = 0x0001;
  public static final int HARDWARE_VERSION = 0x0001;

  private static final int ENTITY_ID = 0;
  private static final int VARIANT = ENTITY_ID + 8;
  private static final int SIZE = VARIANT + 1;

  private final Region state;

  public Identity(Store store) {
    state = store.region(RegionId.IDENTITY, SIZE);
  }

  @StartUp
  public void manufacture(long entityId, Variant variant) {
    state.putI64(ENTITY_ID, entityId);
    state.putU8(VARIANT, variant.code);
  }

  /** The meter's EUI-64. */
  public long entityId() {
    return state.i64(ENTITY_ID);
  }

  public Variant variant() {
    int code = state.u8(VARIANT);
    if (code == Variant.TWIN.code) {
      return Variant.TWIN;
    }
    return code == Variant.POLYPHASE.code ? Variant.POLYPHASE : Variant.SINGLE;
  }
}
