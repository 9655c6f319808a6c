package org.refmeter.bench.zcl.gas;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.refmeter.bench.tariff.DayCalendar;
import org.refmeter.bench.tariff.GasPlan;
import org.refmeter.bench.tariff.TariffFile;
import org.refmeter.bench.value.Argument;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Input;
import org.refmeter.bench.value.Item;
import org.refmeter.bench.value.MeterItems;
import org.refmeter.bench.value.Parameter;
import org.refmeter.bench.value.Quantity;
import org.refmeter.bench.value.Range;
import org.refmeter.bench.zcl.Encoding;
import org.refmeter.board.host.Utc;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.time.Dates;

/**
 * Every value that goes into a command for a gas meter or its proxy. Money is in thousandths of a
 * penny, and a time in seconds since 2000 or one of the two ends in {@link Dates}.
 */
public final class GasInputs {
  /** The events that one component of GCS20 sets, and all that is to be done about them. */
  public record Events(List<Integer> codes, boolean wan, boolean han, boolean log, boolean alarm) {}

  public record EventSettings(List<Events> groups) {}

  public enum Period {
    DAY,
    WEEK,
    MONTH,
    QUARTER,
    HALF_YEAR,
    YEAR
  }

  private static final Range SIGNED = Encoding.INT32.range();
  private static final Range UNSIGNED = Encoding.UINT32.range();

  /** A list's length is one byte, and so is the number of components. */
  private static final int MAX_EVENTS = 255;

  /** Midnight on Monday 1 January 2001. */
  private static final long FIRST_MONDAY = Dates.startOf(Dates.day(2001, 1, 1));

  // spotless:off
  private static final Parameter FLOW = Parameter.of("--flow-limit", "N",
      "The flow, in m3/h, above which a valve that has just opened shuts again. It is whole in GCS24, and at most 6.5535 in GCS24a.").example("2");
  private static final Parameter EVENT = Parameter.of("--event", "CODE,CODE=wan,han,log,alarm|none...",
      "Event codes in hex, and all that a gas meter is to do about them.").example("8161=wan,log");

  /** The sender's present time, which is the id of each event that it issues. */
  public static final Input<Long> ISSUED = new Input<>(Long.class, in -> Utc.of(Instant.now()));
  public static final Input<Long> AT = instant(Parameter.AT, Dates.START_OF_TIME);
  public static final Input<Long> FROM = instant(Parameter.FROM, Dates.START_OF_TIME);
  public static final Input<Long> UNTIL = instant(Parameter.UNTIL, Dates.END_OF_TIME);
  /** The supplier's time in GCS28, and the change of tenancy in GCS09. */
  public static final Input<Long> TIME = new Input<>(Long.class, in -> in.get(Parameter.TIME).instant(in.get(ISSUED)), Parameter.TIME);
  /** By default, long enough for the meter to wake. */
  public static final Input<Long> TOLERANCE = Input.of(Long.class, MeterItems.TOLERANCE.byDefault("1860"), text -> text.number(0, Integer.MAX_VALUE));
  public static final Input<Boolean> METERS_LOG = Input.of(Boolean.class, Parameter.of("--log", "own|meter",
      "A proxy's own log, or its copy of the gas meter's.").byDefault("own"), text -> text.choice("own", "meter") == 1);
  /** How many entries of a log to ask for, in place of those up to {@link #UNTIL}. */
  public static final Input<Long> SAMPLES = new Input<>(Long.class, in -> 0L);

  public static final Input<GasPlan> TARIFF = Input.of(GasPlan.class, Parameter.TARIFF, file -> TariffFile.readGas(Path.of(file.text())));
  public static final Input<GasPlan.Prices> PRICES = new Input<>(GasPlan.Prices.class, in -> in.get(TARIFF).prices(), Parameter.TARIFF);
  /** In tenths of a MJ/m3. */
  public static final Input<Long> CALORIFIC_VALUE = Input.of(Long.class, Parameter.of("--calorific-value", "N",
      "The energy in the gas, in MJ/m3.").example("39.5"), text -> text.decimal("MJ/m3", 1, UNSIGNED.max()));
  /** In hundred-thousandths. */
  public static final Input<Long> CONVERSION_FACTOR = Input.of(Long.class, Parameter.of("--conversion-factor", "N",
      "The correction of a volume for temperature and pressure.").byDefault("1.02264"), text -> text.decimal("", 5, UNSIGNED.max()));
  public static final Input<Long> FIRST_BILL = new Input<>(Long.class,
      in -> in.all(Parameter.TIME).isEmpty() ? FIRST_MONDAY : in.get(TIME), Parameter.TIME);
  public static final Input<Period> EVERY = Input.of(Period.class, MeterItems.EVERY, GasInputs::period);
  public static final Input<Period> EVERY_UP_TO_A_MONTH = Input.of(Period.class, MeterItems.EVERY, text -> Period.values()[text.choice("day", "week", "month")]);

  
  public static final Input<Long> ADJUSTMENT = Input.of(Long.class, MeterItems.ADJUSTMENT.from(Parameter.AMOUNT), SIGNED);
  public static final Input<Long> DISABLEMENT_THRESHOLD = Input.of(Long.class, MeterItems.DISABLEMENT_THRESHOLD, SIGNED);
  public static final Input<Boolean> SUSPEND_IN_EMERGENCY = suspension(0);
  public static final Input<Boolean> SUSPEND_WHILE_DISABLED = suspension(1);
  public static final Input<Long> EMERGENCY_LIMIT = Input.of(Long.class, MeterItems.EMERGENCY_LIMIT, UNSIGNED);
  public static final Input<Long> EMERGENCY_THRESHOLD = Input.of(Long.class, MeterItems.EMERGENCY_THRESHOLD, UNSIGNED);
  public static final Input<Long> LOW_CREDIT = Input.of(Long.class, MeterItems.LOW_CREDIT, UNSIGNED);
  public static final Input<Long> HIGHEST_BALANCE = Input.of(Long.class, MeterItems.HIGHEST_BALANCE, UNSIGNED);
  public static final Input<Long> LARGEST_TOP_UP = Input.of(Long.class, MeterItems.LARGEST_TOP_UP, UNSIGNED);
  public static final Input<Long> DEBT_CAP = Input.of(Long.class, Quantity.MONEY.named("Debt cap")
      .option("--debt-cap", "The most debt to take from a week's top-ups.").byDefault("£21474"), new Range(0, SIGNED.max()));
  public static final Input<DayCalendar> NON_DISABLEMENT = new Input<>(DayCalendar.class, NonDisablement::calendar,
      MeterItems.SCHEDULE.example("start 20:00", "end 08:00"), MeterItems.SPECIAL_DAY);
  public static final Input<Long> TIME_DEBT_1 = Input.of(Long.class, MeterItems.TIME_DEBT_1_CHANGE, SIGNED);
  public static final Input<Long> TIME_DEBT_2 = Input.of(Long.class, MeterItems.TIME_DEBT_2_CHANGE, SIGNED);
  public static final Input<Long> PAYMENT_DEBT = Input.of(Long.class, MeterItems.PAYMENT_DEBT_CHANGE, SIGNED);
  public static final Input<Long> RECOVERY_1 = recovery(MeterItems.RECOVERY_1);
  public static final Input<Long> RECOVERY_2 = recovery(MeterItems.RECOVERY_2);
  public static final Input<Boolean> DAILY_1 = daily(MeterItems.RECOVERY_1);
  public static final Input<Boolean> DAILY_2 = daily(MeterItems.RECOVERY_2);
  /** In hundredths of one per cent. */
  public static final Input<Long> RECOVERY_SHARE = Input.of(Long.class, MeterItems.RECOVERY_SHARE, Encoding.UINT16.range());

  /** In whole m3/h. */
  public static final Input<Long> FLOW_LIMIT = Input.of(Long.class, FLOW, text -> text.decimal("m3/h", 0, 0xFFFF));
  /** In ten-thousandths of a m3/h. */
  public static final Input<Long> FINE_FLOW_LIMIT = Input.of(Long.class, FLOW, text -> text.decimal("m3/h", 4, 0xFFFF));
  /** In tenths of a second. */
  public static final Input<Long> SETTLING = Input.of(Long.class, Parameter.of("--settle-for", "SECONDS",
      "How long the flow may settle before it is measured.").byDefault("5"), text -> text.scaled(1, 1, 0xFF));
  /** In seconds. */
  public static final Input<Long> MEASURING = Input.of(Long.class, Parameter.of("--measure-for", "SECONDS",
      "How long it is then measured.").byDefault("60"), text -> text.number(1, 0xFFFF));
  public static final Input<Boolean> LOCK_ON_TAMPER = Input.of(Boolean.class, MeterItems.CUT_SUPPLY.byDefault("no"), Argument::isYes);
  public static final Input<Boolean> LOCK_ON_POWER_LOSS = Input.of(Boolean.class, Parameter.of("--cut-on-power-loss", "yes|no",
      "Whether a flat or missing battery locks the valve.").byDefault("no"), Argument::isYes);

  public static final Input<EventSettings> EVENTS = new Input<>(EventSettings.class, GasInputs::events, EVENT);
  public static final Input<ByteView> MESSAGE = text(MeterItems.MESSAGE, 116);
  public static final Input<ByteView> SUPPLIER_NAME = text(MeterItems.SUPPLIER_NAME, 15);
  public static final Input<ByteView> SUPPLIER_TELEPHONE = text(MeterItems.SUPPLIER_TELEPHONE, 18);
  public static final Input<ByteView> CUSTOMER_NUMBER = text(MeterItems.CUSTOMER_NUMBER, 4);
  public static final Input<ByteView> MPRN = text(Quantity.TEXT.named("MPRN")
      .option("--mprn", "The meter point reference number, which names a gas supply.").example("1234567890"), 10);
  // spotless:on

  private GasInputs() {}

  private static Input<Long> instant(Parameter option, long byDefault) {
    return Input.of(Long.class, option, text -> text.instant(byDefault));
  }

  private static Input<ByteView> text(Item<ByteView> item, int longest) {
    return Input.of(ByteView.class, item, new Range(0, longest));
  }

  private static Input<Boolean> suspension(int which) {
    return Input.of(
        Boolean.class,
        MeterItems.SUSPEND_DEBT,
        list ->
            list.items().stream()
                .map(when -> when.choice("emergency", "disabled"))
                .toList()
                .contains(which));
  }

  private static Input<Long> recovery(Parameter rate) {
    return Input.of(
        Long.class,
        rate,
        text -> Quantity.MONEY.parser().apply(text.half("/", 0), new Range(0, SIGNED.max())));
  }

  private static Input<Boolean> daily(Parameter rate) {
    return Input.of(Boolean.class, rate, text -> text.half("/", 1).choice("hour", "day") == 1);
  }

  private static Period period(Argument text) {
    if (text.is("never")) {
      throw text.error("is for electricity: a gas meter's bills always recur");
    }
    return Period.values()[text.choice("day", "week", "month", "quarter", "half-year", "year")];
  }

  private static EventSettings events(Arguments in) {
    in.get(EVENT); // There must be one.
    List<Events> groups = new ArrayList<>();
    for (Argument group : in.atMost(MAX_EVENTS, EVENT)) {
      List<Integer> codes =
          group.half("=", 0).items().stream().map(code -> (int) code.hex(4)).toList();
      List<Integer> actions =
          group.half("=", 1).items().stream()
              .map(word -> word.choice("wan", "han", "log", "alarm"))
              .toList();
      if (codes.isEmpty() || codes.size() > MAX_EVENTS) {
        throw group.error("must have from 1 to " + MAX_EVENTS + " codes");
      }
      groups.add(
          new Events(
              codes,
              actions.contains(0),
              actions.contains(1),
              actions.contains(2),
              actions.contains(3)));
    }
    return new EventSettings(groups);
  }
}
