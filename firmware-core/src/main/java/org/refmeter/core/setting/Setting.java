package org.refmeter.core.setting;

import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.store.Region;

/** A setting, as a typed view of a region. Its constructor writes the factory value. */
public abstract class Setting {
  protected final Region region;

  protected Setting(Region region) {
    this.region = region;
  }

  /** As it is stored, for whoever must notice a change. */
  public final ByteView bytes(ByteView view) {
    return region.whole(view);
  }
}
