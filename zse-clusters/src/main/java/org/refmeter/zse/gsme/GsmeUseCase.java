package org.refmeter.zse.gsme;

import static org.refmeter.core.gbcs.GbcsVersion.ONLY_V1;
import static org.refmeter.core.gbcs.GbcsVersion.SINCE_V3;
import static org.refmeter.core.gbcs.GbcsVersion.SINCE_V4;
import static org.refmeter.core.gbcs.GbcsVersion.UNTIL_V3;
import static org.refmeter.zse.gbz.Part.ask;
import static org.refmeter.zse.gbz.Part.dated;
import static org.refmeter.zse.gbz.Part.order;
import static org.refmeter.zse.gbz.Part.read;
import static org.refmeter.zse.gbz.RemoteCommand.BILLING_PERIOD;
import static org.refmeter.zse.gbz.RemoteCommand.BLOCK_PERIOD;
import static org.refmeter.zse.gbz.RemoteCommand.BLOCK_THRESHOLDS;
import static org.refmeter.zse.gbz.RemoteCommand.CALENDAR;
import static org.refmeter.zse.gbz.RemoteCommand.CALORIFIC_VALUE;
import static org.refmeter.zse.gbz.RemoteCommand.CHANGE_DEBT;
import static org.refmeter.zse.gbz.RemoteCommand.CHANGE_OF_SUPPLIER;
import static org.refmeter.zse.gbz.RemoteCommand.CHANGE_SUPPLY;
import static org.refmeter.zse.gbz.RemoteCommand.CLEAR_EVENT_LOG;
import static org.refmeter.zse.gbz.RemoteCommand.CONVERSION_FACTOR;
import static org.refmeter.zse.gbz.RemoteCommand.CREDIT_ADJUSTMENT;
import static org.refmeter.zse.gbz.RemoteCommand.CUSTOMER_NUMBER;
import static org.refmeter.zse.gbz.RemoteCommand.DAY_PROFILE;
import static org.refmeter.zse.gbz.RemoteCommand.DEBT_CAP;
import static org.refmeter.zse.gbz.RemoteCommand.EMERGENCY_CREDIT_SETUP;
import static org.refmeter.zse.gbz.RemoteCommand.FLOW_THRESHOLD;
import static org.refmeter.zse.gbz.RemoteCommand.GET_EVENT_CONFIGURATION;
import static org.refmeter.zse.gbz.RemoteCommand.LOW_CREDIT_LEVEL;
import static org.refmeter.zse.gbz.RemoteCommand.MAXIMUM_CREDIT;
import static org.refmeter.zse.gbz.RemoteCommand.MESSAGE;
import static org.refmeter.zse.gbz.RemoteCommand.NEW_PASSWORD;
import static org.refmeter.zse.gbz.RemoteCommand.PAYMENT_MODE;
import static org.refmeter.zse.gbz.RemoteCommand.PRICE_MATRIX;
import static org.refmeter.zse.gbz.RemoteCommand.SEASONS;
import static org.refmeter.zse.gbz.RemoteCommand.SELECT_EMERGENCY_CREDIT;
import static org.refmeter.zse.gbz.RemoteCommand.SET_EVENT_CONFIGURATION;
import static org.refmeter.zse.gbz.RemoteCommand.SITE_ID;
import static org.refmeter.zse.gbz.RemoteCommand.SPECIAL_DAYS;
import static org.refmeter.zse.gbz.RemoteCommand.START_SAMPLING;
import static org.refmeter.zse.gbz.RemoteCommand.SUPPLY_STATUS;
import static org.refmeter.zse.gbz.RemoteCommand.TARIFF_INFORMATION;
import static org.refmeter.zse.gbz.RemoteCommand.WEEK_PROFILE;
import static org.refmeter.zse.gsme.GasCalendars.FRIENDLY_CREDIT;
import static org.refmeter.zse.gsme.GasCalendars.NON_DISABLEMENT_ID;
import static org.refmeter.zse.gsme.GasCalendars.TARIFF;
import static org.refmeter.zse.gsme.GasCalendars.TARIFF_ID;
import static org.refmeter.zse.gsme.GsmeUseCase.Words.ANYONE;
import static org.refmeter.zse.gsme.GsmeUseCase.Words.BROKER;
import static org.refmeter.zse.gsme.GsmeUseCase.Words.SIGNED;
import static org.refmeter.zse.gsme.GsmeUseCase.Words.SUPPLIER;
import static org.refmeter.zse.gsme.GsmeUseCase.Words.TYPE;
import static org.refmeter.zse.zcl.ClusterId.BASIC;
import static org.refmeter.zse.zcl.ClusterId.METERING;
import static org.refmeter.zse.zcl.ClusterId.PREPAYMENT;
import static org.refmeter.zse.zcl.ClusterId.PRICE;
import static org.refmeter.zse.zcl.ZseCommand.GET_BILLING_PERIOD;
import static org.refmeter.zse.zcl.ZseCommand.GET_CURRENT_PRICE;
import static org.refmeter.zse.zcl.ZseCommand.GET_DAY_PROFILES;
import static org.refmeter.zse.zcl.ZseCommand.GET_DEBT_REPAYMENT_LOG;
import static org.refmeter.zse.zcl.ZseCommand.GET_EVENT_LOG;
import static org.refmeter.zse.zcl.ZseCommand.GET_PREPAY_SNAPSHOT;
import static org.refmeter.zse.zcl.ZseCommand.GET_SAMPLED_DATA;
import static org.refmeter.zse.zcl.ZseCommand.GET_SEASONS;
import static org.refmeter.zse.zcl.ZseCommand.GET_SNAPSHOT;
import static org.refmeter.zse.zcl.ZseCommand.GET_SPECIAL_DAYS;
import static org.refmeter.zse.zcl.ZseCommand.GET_TOP_UP_LOG;
import static org.refmeter.zse.zcl.ZseCommand.GET_WEEK_PROFILES;

import org.refmeter.core.StartUp;
import org.refmeter.core.gas.history.NetworkSampling;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.usecase.Terms;
import org.refmeter.zse.gbz.GbzUseCase;
import org.refmeter.zse.gbz.Part;
import org.refmeter.zse.gbz.RemoteCommand;
import org.refmeter.zse.server.MeterCodes;
import org.refmeter.zse.zcl.ZseCommand;

/** The gas meter's GBZ use cases: message code, senders, flags, and the parts of the template. */
@SuppressWarnings("ImmutableEnumChecker") // Nothing changes a row once the table is made.
public enum GsmeUseCase implements GbzUseCase {
  // spotless:off
  CS01b(0x0097, SUPPLIER, TOP_UP | TIME_STAMPED, order(RemoteCommand.TOP_UP)),
  CS10a(0x0014, ANYONE, 0, ask(GET_EVENT_LOG).with("controlAndLog", 0x0F, GasEvents.GENERAL_LOG).quiet()),
  CS10b(0x00A1, ANYONE, 0, ask(GET_EVENT_LOG).with("controlAndLog", 0x0F, GasEvents.SECURITY_LOG).quiet()),
  CS11(0x0015, SUPPLIER, 0, order(CLEAR_EVENT_LOG).with("log", GasEvents.GENERAL_LOG)),

  GCS01a(0x006B, SUPPLIER, SIGNED | TIME_STAMPED,
      dated(CALENDAR).with(TYPE, TARIFF), order(DAY_PROFILE).times(1, 4), order(WEEK_PROFILE).times(1, 2),
      order(SEASONS), dated(SPECIAL_DAYS).with(TYPE, TARIFF),
      tariffInformation(), dated(BLOCK_THRESHOLDS).times(0, 1), dated(PRICE_MATRIX)),
  GCS01b(0x00A3, SUPPLIER, SIGNED | TIME_STAMPED, tariffInformation(), dated(PRICE_MATRIX)),
  GCS02(0x006C, SUPPLIER, SIGNED | TIME_STAMPED, dated(PAYMENT_MODE).with("mode", 0x0C94).quiet()),
  GCS03(0x006D, SUPPLIER, SIGNED | TIME_STAMPED, dated(PAYMENT_MODE).with("mode", 0x00FF, 0x0097).quiet()),
  GCS04(0x006E, SUPPLIER, SIGNED,
      now(CHANGE_DEBT).with("debt", 1), now(CHANGE_DEBT).with("debt", 3), now(CHANGE_DEBT).with("debt", 5)),
  GCS05(0x006F, SUPPLIER, SIGNED | TIME_STAMPED,
      dated(EMERGENCY_CREDIT_SETUP), dated(DEBT_CAP), dated(LOW_CREDIT_LEVEL), dated(MAXIMUM_CREDIT),
      dated(CALENDAR).with(TYPE, FRIENDLY_CREDIT), order(DAY_PROFILE).times(1, 5), order(WEEK_PROFILE).times(0, 2),
      order(SEASONS), dated(SPECIAL_DAYS).with(TYPE, FRIENDLY_CREDIT)),
  GCS06(0x0070, SUPPLIER, SIGNED, order(SELECT_EMERGENCY_CREDIT)),
  GCS07(0x0071, SUPPLIER, 0, order(MESSAGE)),
  GCS11(0x0073, SUPPLIER, NO_REPLAY, now(NEW_PASSWORD).with("kind", 2)),

  GCS13a(0x0074, SUPPLIER, ENCRYPTED | TIME_STAMPED | CLOCK_STATUS, read(METERING, 0x0302, 0x0301, 0x0300, 0x0000).encrypted().quiet()),
  GCS13b(0x00B8, SUPPLIER, ENCRYPTED | TIME_STAMPED | CLOCK_STATUS,
      read(METERING, 0x0700, 0x0701, 0x0702, 0x0703, 0x0302, 0x0301, 0x0300).encrypted().quiet()),
  GCS13c(0x00B6, SUPPLIER, ENCRYPTED | TIME_STAMPED | CLOCK_STATUS,
      read(METERING, 0x0302, 0x0301, 0x0300, 0x0100, 0x0102, 0x0104, 0x0106).encrypted().quiet()),
  GCS14(0x0075, SUPPLIER, ENCRYPTED | TIME_STAMPED | CLOCK_STATUS,
      read(PRICE, 0x0617, 0x0616), read(PREPAYMENT, 0x0005, 0x0002, 0x0001, 0x0231, 0x0211, 0x0221).encrypted()),
  GCS15b(0x00C3, SUPPLIER, ENCRYPTED, log(GET_PREPAY_SNAPSHOT).times(12, 12), log(GET_SNAPSHOT).times(12, 12)),
  GCS15c(0x0076, SUPPLIER, ENCRYPTED, log(GET_SNAPSHOT).times(12, 12), log(GET_PREPAY_SNAPSHOT).times(12, 12)),
  GCS15d(0x00C4, SUPPLIER | BROKER, ENCRYPTED | NO_OWN_COUNTER, log(GET_DEBT_REPAYMENT_LOG)),
  GCS15e(0x00C5, SUPPLIER | BROKER, 0, ask(GET_TOP_UP_LOG).quiet()),
  GCS16a(0x0077, SUPPLIER, ENCRYPTED, log(GET_SNAPSHOT).times(31, 31)),
  GCS16b(0x0096, SUPPLIER, ENCRYPTED, log(GET_PREPAY_SNAPSHOT).times(31, 31)),
  GCS17(0x0078, SUPPLIER, ENCRYPTED, log(GET_SAMPLED_DATA).with("sample", GasSamples.PROFILE)),
  GCS18(0x0079, SUPPLIER | BROKER, ENCRYPTED, ask(GET_SAMPLED_DATA).with("sample", GasSamples.NETWORK_LOG).encrypted()),

  GCS20(0x00AD, SUPPLIER, 0, now(SET_EVENT_CONFIGURATION).with("control", 0).times(1, 255)),
  GCS20r(0x00F1, SUPPLIER, 0, order(GET_EVENT_CONFIGURATION).with("code", 0x81FF)),
  GCS21a(0x007B, ANYONE, 0,
      read(PRICE, 0x0306, 0x0305, 0x0304, 0x0303, 0x0302), read(METERING, 0x0B13, 0x0B12, 0x0B11, 0x0B10, 0x0B14, 0x0B15)),
  GCS21b(0x00B5, SUPPLIER, 0,
      read(PREPAYMENT, 0x0239, 0x0006, 0x0216, 0x0226, 0x0040, 0x0010, 0x0011, 0x0031, 0x0021, 0x0022, 0x0217, 0x0227),
      read(PRICE, 0x0617),
      calendar(GET_DAY_PROFILES, NON_DISABLEMENT_ID), calendar(GET_WEEK_PROFILES, NON_DISABLEMENT_ID),
      calendar(GET_SEASONS, NON_DISABLEMENT_ID), calendar(GET_SPECIAL_DAYS, NON_DISABLEMENT_ID)),
  GCS21d(0x009D, SUPPLIER | BROKER, ONLY_V1, ask(GET_BILLING_PERIOD)),
  GCS21e(0x009E, ANYONE, ONLY_V1, read(BASIC, 0x0004, 0x0005, 0x0003), read(METERING, 0x0608, 0x0607)),
  GCS21f(0x009F, SUPPLIER | BROKER, 0,
      read(PRICE, 0x0203, 0x0202, 0x0100, 0x0101, 0x0102, 0x0615, 0x0400, 0x0401, 0x0402, 0x0403,
          0x0410, 0x0420, 0x0430, 0x0440, 0x0616, 0x0617, 0x0301).quiet(),
      calendar(GET_DAY_PROFILES, TARIFF_ID), calendar(GET_WEEK_PROFILES, TARIFF_ID),
      calendar(GET_SEASONS, TARIFF_ID), calendar(GET_SPECIAL_DAYS, TARIFF_ID), ask(GET_CURRENT_PRICE).quiet()),
  GCS21j(0x00BF, SUPPLIER | BROKER, 0, read(PREPAYMENT, 0x0000)),
  GCS21k(0x00DA, SUPPLIER | BROKER, SINCE_V3, ask(GET_BILLING_PERIOD)),
  GCS21m(0x00FB, ANYONE, SINCE_V3, read(BASIC, 0x0004, 0x0005), read(METERING, 0x0608, 0x0607)),

  GCS23(0x007C, SUPPLIER, SIGNED,
      now(CONVERSION_FACTOR).with("digits", 0x50), now(CALORIFIC_VALUE).with("unit", 1).with("digits", 0x10)),
  GCS24(0x007D, SUPPLIER, SIGNED | UNTIL_V3,
      order(FLOW_THRESHOLD).with("unit", 1).with("multiplier", 1).with("divisor", 1), order(SUPPLY_STATUS)),
  GCS24a(0x00FC, SUPPLIER, SIGNED | SINCE_V4,
      order(FLOW_THRESHOLD).with("unit", 1).with("multiplier", 1).with("divisor", 10_000), order(SUPPLY_STATUS)),
  GCS25(0x007E, SUPPLIER, SIGNED | ONLY_V1, order(BILLING_PERIOD).with("duration", 1), order(BLOCK_PERIOD).with("duration", 1)),
  GCS25a(0x00D8, SUPPLIER, SIGNED | SINCE_V3, order(BILLING_PERIOD), order(BLOCK_PERIOD)),
  GCS31(0x0080, BROKER, NO_REPLAY,
      now(START_SAMPLING).with("seconds", NetworkSampling.SECONDS).with("count", NetworkSampling.SAMPLES)),
  GCS32(0x0081, SUPPLIER, SIGNED, now(CHANGE_SUPPLY).with("status", MeterCodes.SUPPLY_OFF)),
  GCS33(0x0082, ANYONE, 0, read(METERING, 0x0205, 0x0014)),
  GCS36(0x0083, BROKER, NO_REPLAY, order(CUSTOMER_NUMBER).with("time", 0)),
  GCS38(0x0084, ANYONE, 0, read(METERING, 0x0206)),
  GCS39(0x0085, SUPPLIER, SIGNED, now(CHANGE_SUPPLY).with("status", MeterCodes.SUPPLY_ARMED)),
  GCS40a(0x0086, SUPPLIER, SIGNED, now(CREDIT_ADJUSTMENT).with("kind", PaymentOrders.ADJUST_PREPAYMENT)),
  GCS40b(0x00B4, SUPPLIER, SIGNED, now(CREDIT_ADJUSTMENT).with("kind", PaymentOrders.RESET_PREPAYMENT).with("amount", 0)),
  GCS40c(0x00C0, SUPPLIER, SIGNED, now(CREDIT_ADJUSTMENT).with("kind", PaymentOrders.ADJUST_CREDIT)),
  GCS40d(0x00C2, SUPPLIER, SIGNED, now(CREDIT_ADJUSTMENT).with("kind", PaymentOrders.RESET_CREDIT).with("amount", 0)),
  GCS41(0x0087, SUPPLIER, NO_REPLAY, order(SITE_ID).with("time", 0)),
  // The two bits say that the valve is to stay as it is (GBCS 7.4).
  GCS44(0x0088, SUPPLIER, 0, now(CHANGE_OF_SUPPLIER).with("control", 0x1800, 0x1800)),
  GCS46(0x0089, ANYONE, 0, read(METERING, 0x0307)),
  GCS60(0x008D, SUPPLIER, 0, read(METERING, 0x0A00), read(PREPAYMENT, 0x0001)),
  GCS60a(0x012A, SUPPLIER, TIME_STAMPED | CLOCK_STATUS | SINCE_V4, read(METERING, 0x0A00), read(PREPAYMENT, 0x0001)),

  // From a keypad, and not from a remote party.
  PCS01(0x009B, 0, CHECKS_ITSELF, order(RemoteCommand.TOP_UP)),
  PCS02(0x0090, 0, CHECKS_ITSELF, order(SELECT_EMERGENCY_CREDIT));
  // spotless:on

  /** Short names for the table. */
  public static final class Words {
    public static final int SUPPLIER = Role.SUPPLIER.bit();
    public static final int BROKER = Role.ACCESS_CONTROL_BROKER.bit();
    public static final int NETWORK = Role.NETWORK_OPERATOR.bit();
    public static final int ANYONE = SUPPLIER | BROKER | NETWORK;
    static final int SIGNED = CRITICAL | NO_REPLAY;
    static final String TYPE = "calendarType";

    private Words() {}
  }

  private final Terms terms;
  private final Part[] parts;

  GsmeUseCase(int messageCode, int senders, int flags, Part... parts) {
    terms = new Terms(name(), messageCode, senders, flags);
    this.parts = parts;
  }

  @Override
  public Terms terms() {
    return terms;
  }

  @Override
  public int parts() {
    return parts.length;
  }

  @Override
  public Part part(int index) {
    return parts[index];
  }

  /** An order that has a start time, in a use case that cannot be future-dated. */
  @StartUp
  private static Part now(RemoteCommand command) {
    return order(command).with("start", 0);
  }

  @StartUp
  private static Part log(ZseCommand request) {
    return ask(request).encrypted().quiet();
  }

  @StartUp
  private static Part calendar(ZseCommand request, long id) {
    return ask(request).with("calendar", id).quiet();
  }

  /** Millipence for a kWh, and thresholds in Wh. */
  @StartUp
  private static Part tariffInformation() {
    return dated(TARIFF_INFORMATION)
        .with("unit", 0)
        .with("digits", GasPrices.DIGITS)
        .with("multiplier", 1)
        .with("divisor", 1000);
  }
}
