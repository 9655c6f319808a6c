package org.refmeter.core.store;

/**
 * Every region and ring in the store. These numbers are part of the format: one is never reused,
 * and a region only ever grows at its end.
 */
public final class RegionId {
  static final int RING_SPACE = 0x0001;
  public static final int IDENTITY = 0x0002;
  public static final int CLOCK = 0x0006;
  public static final int ENERGY = 0x0007;
  public static final int EVENT_SETTINGS = 0x0008;
  public static final int RANDOMISED_OFFSET = 0x000D;
  public static final int PRIMARY_RATE_REGISTERS = 0x000E;
  public static final int SECONDARY_RATE_REGISTERS = 0x000F;

  // Payment.
  public static final int ACCOUNT = 0x0010;
  public static final int CHARGE_FRACTION = 0x0011;
  public static final int STANDING_CHARGE_DAYS = 0x0012;
  public static final int PAYMENT_STATE = 0x0013;
  public static final int DEBT_HOURS = 0x0014;
  public static final int PAYMENT_DEBT_SHARE = 0x0015;
  public static final int PAYMENT_DEBT_RECOVERED = 0x0016;
  public static final int UTRN_COUNTERS = 0x0017;
  public static final int UTRN_LOCKOUT = 0x0018;

  /** Plus 0 or 1 for each of the two debts. */
  public static final int TIME_DEBT_PERIOD = 0x001A;

  public static final int TIME_DEBT_FRACTION = 0x001C;
  public static final int TIME_DEBT_NEXT_PERIOD = 0x001E;

  /** The metering chip's gains. The numbers from 0x0800 to 0x08FF are kept for drivers. */
  public static final int CALIBRATION = 0x0800;

  public static final int STOP_WAS_UNEXPECTED = 0x0801;

  // Supply.
  public static final int SUPPLY = 0x0020;
  public static final int LOAD_LIMIT_COUNTER = 0x0021;
  public static final int TAMPER_LOCKS_SUPPLY = 0x0022;
  public static final int TAMPERS_PRESENT = 0x0023;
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
  public static final int TENANCY = 0x0036;

  // Maximum demand.
  public static final int DEMAND_IMPORT = 0x0040;
  public static final int DEMAND_IN_HOURS = 0x0041;
  public static final int DEMAND_EXPORT = 0x0042;
  public static final int DEMAND_HOURS = 0x0043;

  // What the meter shows.
  public static final int PRIVACY_PIN = 0x0050;
  public static final int PIN_LOCKOUT = 0x0051;
  public static final int SUPPLIER_MESSAGE = 0x0052;
  public static final int SUPPLIER_NAME = 0x0053;
  public static final int SUPPLIER_TELEPHONE = 0x0054;
  public static final int IMPORT_MPANS = 0x0055;
  public static final int EXPORT_MPAN = 0x0056;
  public static final int CUSTOMER_NUMBER = 0x0057;
  public static final int MEDIUM_POWER = 0x0058;
  public static final int HIGH_POWER = 0x0059;

  /** Two numbers for each of the four limits that the phases share. */
  public static final int VOLTAGE_LIMITS = 0x0060;

  /** And one more for each. */
  public static final int VOLTAGE_LIMITS_PASSED = 0x0068;

  // Rings.
  public static final int ALERT_QUEUE = 0x0100;
  public static final int SECURITY_LOG = 0x0101;
  public static final int EVENT_LOG = 0x0102;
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
  public static final int DEBT_PAYMENTS = 0x010E;
  public static final int TOP_UPS = 0x010F;
  public static final int SWITCH_LOG = 0x0110;
  public static final int BOOST_LOG = 0x0111;

  // Security. The numbers from 0x0200 to 0x02FF are kept for credentials and the device log.
  public static final int PRIVATE_KEYS = 0x0003;
  public static final int EXECUTION_COUNTERS = 0x0004;
  public static final int ORIGINATOR_COUNTER = 0x0005;

  /** Plus the cell's row in GBCS Table 4.3.2.5. */
  public static final int TRUST_ANCHORS = 0x0200;

  /** Plus 0 for the meter's own signing certificate, and 1 for its key agreement one. */
  public static final int DEVICE_CERTIFICATES = 0x0210;

  public static final int DEVICE_LOG = 0x0220;
  public static final int PENDING_PRIVATE_KEYS = 0x0221;
  public static final int CREDENTIAL_SEQUENCE_NUMBERS = 0x0222;
  public static final int COUNTER_FLOORS = 0x0223;

  /** Plus the mode of a future-dated replacement of credentials. */
  public static final int WAITING_CREDENTIALS = 0x0230;

  // Future-datable settings take three numbers each: active, passive and activation.
  public static final int CURRENCY = 0x0300;
  public static final int STANDING_CHARGE = 0x0303;
  public static final int THRESHOLDS = 0x0306;
  public static final int PRIMARY_CALENDAR = 0x0309;
  public static final int PRIMARY_SPECIAL_DAYS = 0x030C;
  public static final int PRIMARY_PRICES = 0x030F;
  public static final int SECONDARY_CALENDAR = 0x0312;
  public static final int SECONDARY_SPECIAL_DAYS = 0x0315;
  public static final int SECONDARY_PRICES = 0x0318;
  public static final int PAYMENT_MODE = 0x031B;
  public static final int DISABLEMENT_THRESHOLD = 0x031E;
  public static final int MAXIMUM_BALANCE = 0x0321;
  public static final int MAXIMUM_TOP_UP = 0x0324;
  public static final int DEBT_CAP = 0x0327;
  public static final int DEBT_CAP_PERIOD = 0x032A;
  public static final int LOW_CREDIT_THRESHOLD = 0x032D;
  public static final int EMERGENCY_CREDIT_LIMIT = 0x0330;
  public static final int EMERGENCY_CREDIT_THRESHOLD = 0x0333;
  public static final int LOAD_LIMIT_DISABLES = 0x0336;
  public static final int LOAD_LIMIT_WATTS = 0x0339;
  public static final int LOAD_LIMIT_PERIOD = 0x033C;
  public static final int LOAD_LIMIT_RESTORATION = 0x033F;

  // These take six: two debts, or a schedule and its special days.
  public static final int TIME_DEBT_RATE = 0x0342;
  public static final int NON_DISABLEMENT_CALENDAR = 0x0348;
  public static final int SWITCH_CALENDAR = 0x034E;

  // These take two: a second passive value, and its activation.
  public static final int STANDING_CHARGE_ALONE = 0x0354;
  public static final int PRIMARY_PRICES_ALONE = 0x0356;
  public static final int SECONDARY_PRICES_ALONE = 0x0358;

  /** Sixteen numbers for each phase. */
  public static final int PHASES = 0x0400;

  /** Sixteen numbers for each auxiliary switch. */
  public static final int SWITCHES = 0x0500;

  /** The first of 256 numbers that are left to the HAN. */
  public static final int HAN = 0x0600;

  public static final int CHARGED = HAN + 0xFF;

  // Firmware update.
  public static final int IMAGE_DOWNLOAD = 0x0900;
  public static final int IMAGE_ACTIVATION = 0x0901;
  public static final int WAITING_IMAGE_ORDER = 0x0902;
  public static final int CURRENT_IMAGE_ORDER = 0x0903;
  public static final int MANUFACTURER_KEY = 0x0904;

  // The numbers from 0x0700 to 0x07FF are kept for the optical port and ordinary DLMS.
  public static final int DLMS_SECRETS = 0x0700;
  public static final int DLMS_COUNTERS = 0x0701;
  public static final int DLMS_READER_LOCKOUT = 0x0702;
  public static final int DLMS_MANAGER_LOCKOUT = 0x0703;
  public static final int DLMS_PUSH_LIST = 0x0704;
  public static final int SML = 0x0710;
  public static final int RATE_TOTALS = 0x0711;
  public static final int OPERATING_TIME = 0x0712;

  /** The first of the numbers that are left to boards. */
  public static final int BOARD = 0xF000;

  private RegionId() {}
}
