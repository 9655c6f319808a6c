package org.refmeter.core.tariff;

import org.refmeter.core.setting.Setting;
import org.refmeter.core.store.Region;

/** Pounds, as from the factory, or euros. It labels money and changes no amount. */
public final class Currency extends Setting {
  static final int SIZE = 1;

  Currency(Region region) {
    super(region);
    setPounds(true);
  }

  public boolean isPounds() {
    return region.u8(0) != 0;
  }

  public void setPounds(boolean pounds) {
    region.putU8(0, pounds ? 1 : 0);
  }
}
