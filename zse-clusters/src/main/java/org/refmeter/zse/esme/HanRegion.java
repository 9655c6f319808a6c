package org.refmeter.zse.esme;

import org.refmeter.core.platform.store.RegionId;

/** The numbers of the HAN's regions and rings in the store, from the range that it is given. */
final class HanRegion {
  static final int MEMBERSHIP = RegionId.HAN;
  static final int TUNNEL = RegionId.HAN + 1;
  static final int PARTNERS = RegionId.HAN + 2;
  static final int REPORTS = RegionId.HAN + 3;
  static final int MIDNIGHTS = RegionId.HAN + 4;
  static final int MIDNIGHT_TIMER = RegionId.HAN + 5;
  static final int MESSAGE = RegionId.HAN + 6;

  /** Three numbers: for the tenancy, the customer's number and the site. */
  static final int MANAGEMENT = RegionId.HAN + 7;

  static final int STALE_KEYS = RegionId.HAN + 10;

  /** Three numbers for each element: its price, tariff and calendar. */
  static final int ELEMENTS = RegionId.HAN + 0x10;

  /** Four for each element: two for its next tariff, and two for its next calendar. */
  static final int ELEMENTS_NEXT = RegionId.HAN + 0x20;

  // Three numbers each.
  static final int NON_DISABLEMENT_CALENDAR = RegionId.HAN + 0x30;
  static final int SWITCH_CALENDAR = RegionId.HAN + 0x33;

  static final int BINDINGS = RegionId.HAN + 0x40;
  static final int LAST_BILL = RegionId.HAN + 0x41;

  private HanRegion() {}
}
