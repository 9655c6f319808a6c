package org.refmeter.zse.gpf.mirror;

import org.refmeter.core.platform.store.RegionId;

/** The numbers of the regions that the proxy's HAN side has in the proxy's store. */
public final class MirrorRegion {
  static final int OWNER = RegionId.HAN;
  static final int PROFILE = RegionId.HAN + 1;
  static final int ENERGY_HISTORY = RegionId.HAN + 2;
  static final int COST_HISTORY = RegionId.HAN + 3;

  public static final int REPORTS = RegionId.HAN + 4;
  public static final int PARTNERS = RegionId.HAN + 5;
  public static final int BINDINGS = RegionId.HAN + 6;
  public static final int MESSAGE = RegionId.HAN + 7;
  public static final int FOLLOWED = RegionId.HAN + 8;

  // Up to four numbers each.
  public static final int MANAGEMENT = RegionId.HAN + 0x10;
  public static final int TARIFF = RegionId.HAN + 0x14;
  public static final int RATE_CALENDAR = RegionId.HAN + 0x18;
  public static final int NON_DISABLEMENT_CALENDAR = RegionId.HAN + 0x1C;

  private MirrorRegion() {}
}
