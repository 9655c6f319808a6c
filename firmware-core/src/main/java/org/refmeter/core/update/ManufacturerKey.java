package org.refmeter.core.update;

import org.refmeter.core.StartUp;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.port.SecureElement;
import org.refmeter.core.store.Region;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.store.Store;

/** The key that must have signed every image, if the meter was made with one. */
public final class ManufacturerKey {
  private final Region state;
  private final ByteView view = new ByteView();

  public ManufacturerKey(Store store) {
    state = store.region(RegionId.MANUFACTURER_KEY, 1 + SecureElement.POINT_SIZE);
  }

  @StartUp
  public void manufacture(ByteView point) {
    state.putString(0, point);
  }

  /** Empty if there is none. */
  ByteView point() {
    return state.string(0, view);
  }
}
