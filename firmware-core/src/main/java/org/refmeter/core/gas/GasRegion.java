package org.refmeter.core.gas;

/** The numbers of the regions and rings that only a gas meter has. */
public final class GasRegion {
  public static final int REGISTERS = 0x2000;
  public static final int CALORIFIC_VALUE = 0x2001;
  public static final int CONVERSION_FACTOR = 0x2002;
  public static final int CREDIT_BALANCE = 0x2003;
  public static final int MPRN = 0x2004;
  public static final int FLOW_LIMIT = 0x2005;
  public static final int FLOW_CHECK = 0x2006;
  public static final int CONDITIONS = 0x2007;
  public static final int DEPLETION_LOCKS_SUPPLY = 0x2008;
  public static final int KEYPADS = 0x2009;
  public static final int HALF_HOURS = 0x200A;
  public static final int HALF_HOUR_START = 0x200B;
  public static final int DAYS = 0x200C;
  public static final int BILLING_CALENDAR = 0x200D;
  public static final int BLOCK_CALENDAR = 0x200E;
  public static final int NETWORK_SAMPLING = 0x200F;

  // Rings.
  public static final int PROFILE = 0x2020;
  public static final int NETWORK_LOG = 0x2021;
  public static final int DAILY_READS = 0x2022;
  public static final int DAILY_BALANCES = 0x2023;
  public static final int BILLS = 0x2024;
  public static final int CHANGES = 0x2025;

  // Future-datable settings take three numbers each: active, passive and activation.
  public static final int SCHEME = 0x2030;
  public static final int PRICES = 0x2033;
  public static final int THRESHOLDS = 0x2036;

  // These take six: a calendar and its special days.
  public static final int TARIFF_CALENDAR = 0x2040;
  public static final int NON_DISABLEMENT_CALENDAR = 0x2046;

  // These take two: a second passive value, and its activation.
  public static final int SCHEME_ALONE = 0x2050;
  public static final int PRICES_ALONE = 0x2052;
  public static final int CURRENCY_ALONE = 0x2054;

  // The HAN's. The last is a ring.
  public static final int MEMBERSHIP = 0x2060;
  public static final int PUSHED = 0x2062;
  public static final int MIDNIGHT_TIMER = 0x2063;
  public static final int MIDNIGHTS = 0x2064;
  public static final int UNSENT_RESPONSE = 0x2065;

  // The board's.
  public static final int BATTERY_USED = 0x2100;

  private GasRegion() {}
}
