package org.refmeter.core.electricity;

/** The numbers of the regions and rings that only an electricity meter has. */
public final class ElectricityRegion {
  // Energy.
  public static final int ENERGY = 0x0007;
  public static final int RANDOMISED_OFFSET = 0x000D;
  public static final int PRIMARY_RATE_REGISTERS = 0x000E;
  public static final int SECONDARY_RATE_REGISTERS = 0x000F;

  /** The metering chip's gains. */
  public static final int CALIBRATION = 0x0800;

  // Supply.
  public static final int LOAD_LIMIT_COUNTER = 0x0021;
  public static final int PHASES_LOST = 0x0024;
  public static final int BOOST = 0x0025;
  public static final int OVERLOADED = 0x0026;

  // History.
  public static final int HALF_HOURS = 0x0030;
  public static final int HALF_HOUR_PROGRESS = 0x0031;
  public static final int DAYS = 0x0032;
  public static final int DAY_PROGRESS = 0x0033;
  public static final int BILLING_CALENDAR = 0x0034;
  public static final int BLOCK_RESET_CALENDAR = 0x0035;
  public static final int CHANGE_CAUSES = 0x0037;
  public static final int RATE_TOTALS = 0x0711;
  public static final int OPERATING_TIME = 0x0712;

  // Maximum demand.
  public static final int DEMAND_IMPORT = 0x0040;
  public static final int DEMAND_IN_HOURS = 0x0041;
  public static final int DEMAND_EXPORT = 0x0042;
  public static final int DEMAND_HOURS = 0x0043;

  // What the meter shows.
  public static final int IMPORT_MPANS = 0x0055;
  public static final int EXPORT_MPAN = 0x0056;
  public static final int MEDIUM_POWER = 0x0058;
  public static final int HIGH_POWER = 0x0059;

  /** Two numbers for each of the four limits that the phases share. */
  public static final int VOLTAGE_LIMITS = 0x0060;

  /** And one more for each. */
  public static final int VOLTAGE_LIMITS_PASSED = 0x0068;

  public static final int VOLTAGE_UNIT = 0x006C;

  /** Sixteen numbers for each phase. */
  public static final int PHASES = 0x0400;

  /** Sixteen numbers for each auxiliary switch. */
  public static final int SWITCHES = 0x0500;

  public static final int CONTROLLER_TYPES = 0x0550;

  // Rings.
  public static final int IMPORT_PROFILE = 0x0103;
  public static final int POWER_LOG = 0x0104;
  public static final int EXPORT_PROFILE = 0x0105;
  public static final int REACTIVE_PROFILE = 0x0106;
  public static final int DAILY_CONSUMPTION = 0x0107;
  public static final int DAILY_READS = 0x0108;
  public static final int DAILY_BALANCES = 0x0109;
  public static final int DAILY_EXPORT = 0x010A;
  public static final int BILLING_READS = 0x010B;
  public static final int BILLING_BALANCES = 0x010C;
  public static final int CHANGE_READS = 0x010D;
  public static final int SWITCH_LOG = 0x0110;
  public static final int BOOST_LOG = 0x0111;

  // Future-datable settings take three numbers each: active, passive and activation.
  public static final int THRESHOLDS = 0x0306;
  public static final int PRIMARY_CALENDAR = 0x0309;
  public static final int PRIMARY_SPECIAL_DAYS = 0x030C;
  public static final int PRIMARY_PRICES = 0x030F;
  public static final int SECONDARY_CALENDAR = 0x0312;
  public static final int SECONDARY_SPECIAL_DAYS = 0x0315;
  public static final int SECONDARY_PRICES = 0x0318;
  public static final int LOAD_LIMIT_DISABLES = 0x0336;
  public static final int LOAD_LIMIT_WATTS = 0x0339;
  public static final int LOAD_LIMIT_PERIOD = 0x033C;
  public static final int LOAD_LIMIT_RESTORATION = 0x033F;

  // This takes six: a schedule and its special days.
  public static final int SWITCH_CALENDAR = 0x034E;

  // These take two: a second passive value, and its activation.
  public static final int PRIMARY_PRICES_ALONE = 0x0356;
  public static final int SECONDARY_PRICES_ALONE = 0x0358;

  private ElectricityRegion() {}
}
