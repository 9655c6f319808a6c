package org.refmeter.bench.value;

import static org.refmeter.bench.value.Quantity.INSTANT;
import static org.refmeter.bench.value.Quantity.MONEY;
import static org.refmeter.bench.value.Quantity.TEXT;

import org.refmeter.core.platform.bytes.ByteView;

/** The values that an electricity meter and a gas meter both have, each in its own encoding. */
public final class MeterItems {
  // spotless:off
  public static final Item<Long> ADJUSTMENT = MONEY.named("Add");
  /** The 20 digits. Unless they are given, the head end makes them for the amount. */
  public static final Input<ByteView> TOP_UP_CODE = new Input<>(ByteView.class, in -> new ByteView(), Parameter.AMOUNT);
  public static final Item<Long> DISABLEMENT_THRESHOLD = MONEY.named("Supply is disabled under")
      .option("--disablement-threshold", "The balance below which the supply is cut.").byDefault("0p").example("-£50");
  public static final Item<Long> EMERGENCY_LIMIT = MONEY.named("Emergency credit")
      .option("--emergency-credit", "How much emergency credit is lent.").example("£5");
  public static final Item<Long> EMERGENCY_THRESHOLD = MONEY.named("On offer under a balance of")
      .option("--emergency-threshold", "The balance below which it is offered.").example("£1");
  public static final Item<Long> LOW_CREDIT = MONEY.named("Credit is low under")
      .option("--low-credit", "The credit below which the meter warns.").example("£2");
  public static final Item<Long> HIGHEST_BALANCE = MONEY.named("Highest balance after a top-up")
      .option("--maximum-balance", "No top-up may take the balance above this.").byDefault("£3000");
  public static final Item<Long> LARGEST_TOP_UP = MONEY.named("Largest top-up")
      .option("--maximum-top-up", "The largest top-up.").byDefault("£3000");
  public static final Item<Long> DEBT_CHANGE = MONEY.named("Add to the debt");
  public static final Item<Long> TIME_DEBT_1_CHANGE = DEBT_CHANGE
      .option("--time-debt-1", "The change to the first time-based debt.").byDefault("0p").example("£5");
  public static final Item<Long> TIME_DEBT_2_CHANGE = DEBT_CHANGE
      .option("--time-debt-2", "The change to the second.").byDefault("0p");
  public static final Item<Long> PAYMENT_DEBT_CHANGE = DEBT_CHANGE
      .option("--payment-debt", "The change to the debt that top-ups repay.").byDefault("0p").example("£5");
  public static final Parameter RECOVERY_1 = Parameter.of("--recovery-1", "MONEY/day|hour",
      "The rate at which the first time-based debt is taken.").byDefault("0p/day").example("1p/hour");
  public static final Parameter RECOVERY_2 = Parameter.of("--recovery-2", "MONEY/day|hour", "The rate for the second.").byDefault("0p/day");
  public static final Item<Long> RECOVERY_SHARE = Quantity.SHARE.named("Share of each top-up")
      .option("--recovery-share", "The share of each top-up that repays debt.").byDefault("0%").example("10%");

  public static final Item<Long> BALANCE = MONEY.named("Meter balance");
  public static final Item<Long> EMERGENCY_BALANCE = MONEY.named("Emergency credit");
  public static final Item<Long> ACCUMULATED_DEBT = MONEY.named("Accumulated debt");
  public static final Item<Long> TIME_DEBT_1 = MONEY.named("Time-based debt 1");
  public static final Item<Long> TIME_DEBT_2 = MONEY.named("Time-based debt 2");
  public static final Item<Long> PAYMENT_DEBT = MONEY.named("Payment-based debt");

  public static final Item<ByteView> MODEL = TEXT.named("Model");
  public static final Item<ByteView> MANUFACTURER = TEXT.named("Manufacturer");
  public static final Item<Long> TENANCY = INSTANT.named("Withhold data from before").from(Parameter.TIME);
  public static final Item<ByteView> MESSAGE = TEXT.named("Message")
      .option("--text", "The message for the display.").example("Hello");
  public static final Item<ByteView> SUPPLIER_NAME = TEXT.named("Name")
      .option("--name", "The supplier's name.").example("Test");
  public static final Item<ByteView> SUPPLIER_TELEPHONE = TEXT.named("Telephone")
      .option("--telephone", "The supplier's telephone number.").example("01632 960000");
  public static final Item<ByteView> CUSTOMER_NUMBER = Quantity.digits(4).named("Number")
      .option("--number", "The four-digit customer identification number.").example("1234");
  
  public static final Parameter SUSPEND_DEBT =
      Parameter.of("--suspend-debt", "emergency,disabled", "When time-based debt is not taken.").byDefault("none").example("emergency");
  public static final Parameter CUT_SUPPLY =
      Parameter.of("--cut-supply", "yes|no", "Whether the load limit, or a tamper, cuts the supply.").example("yes");
  public static final Parameter TOLERANCE =
      Parameter.of("--tolerance", "SECONDS", "How far ahead of the supplier's time the hub's may be.").byDefault("60");
  public static final Parameter EVERY =
      Parameter.of("--every", "day|week|month|quarter|half-year|year|never", "How often it recurs.").example("day");
  public static final Parameter SCHEDULE =
      Parameter.of("--schedule", "ENTRY...", "An entry of the calendar: ACTION TIME [DAYS] [from DATE] [to DATE].").byDefault("");
  public static final Parameter SPECIAL_DAY =
      Parameter.of("--special-day", "DATE...", "A special day of the calendar.").byDefault("").example("25 December");
  // spotless:on

  private MeterItems() {}
}
