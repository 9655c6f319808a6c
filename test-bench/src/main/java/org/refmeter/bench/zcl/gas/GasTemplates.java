package org.refmeter.bench.zcl.gas;

import static org.refmeter.bench.value.MeterItems.TOP_UP_CODE;
import static org.refmeter.bench.zcl.gas.GasDrafts.TAKES_EFFECT;
import static org.refmeter.bench.zcl.gas.GasDrafts.adjustment;
import static org.refmeter.bench.zcl.gas.GasDrafts.billingCalendar;
import static org.refmeter.bench.zcl.gas.GasDrafts.calendarRead;
import static org.refmeter.bench.zcl.gas.GasDrafts.debt;
import static org.refmeter.bench.zcl.gas.GasDrafts.eventLog;
import static org.refmeter.bench.zcl.gas.GasDrafts.paymentMode;
import static org.refmeter.bench.zcl.gas.GasDrafts.periodStart;
import static org.refmeter.bench.zcl.gas.GasDrafts.prepaymentMode;
import static org.refmeter.bench.zcl.gas.GasDrafts.samples;
import static org.refmeter.bench.zcl.gas.GasDrafts.snapshots;
import static org.refmeter.bench.zcl.gas.GasDrafts.upTo;
import static org.refmeter.bench.zcl.gas.GasInputs.ADJUSTMENT;
import static org.refmeter.bench.zcl.gas.GasInputs.AT;
import static org.refmeter.bench.zcl.gas.GasInputs.CALORIFIC_VALUE;
import static org.refmeter.bench.zcl.gas.GasInputs.CONVERSION_FACTOR;
import static org.refmeter.bench.zcl.gas.GasInputs.CUSTOMER_NUMBER;
import static org.refmeter.bench.zcl.gas.GasInputs.DAILY_1;
import static org.refmeter.bench.zcl.gas.GasInputs.DAILY_2;
import static org.refmeter.bench.zcl.gas.GasInputs.DEBT_CAP;
import static org.refmeter.bench.zcl.gas.GasInputs.DISABLEMENT_THRESHOLD;
import static org.refmeter.bench.zcl.gas.GasInputs.EMERGENCY_LIMIT;
import static org.refmeter.bench.zcl.gas.GasInputs.EMERGENCY_THRESHOLD;
import static org.refmeter.bench.zcl.gas.GasInputs.EVENTS;
import static org.refmeter.bench.zcl.gas.GasInputs.EVERY;
import static org.refmeter.bench.zcl.gas.GasInputs.EVERY_UP_TO_A_MONTH;
import static org.refmeter.bench.zcl.gas.GasInputs.FINE_FLOW_LIMIT;
import static org.refmeter.bench.zcl.gas.GasInputs.FIRST_BILL;
import static org.refmeter.bench.zcl.gas.GasInputs.FLOW_LIMIT;
import static org.refmeter.bench.zcl.gas.GasInputs.FROM;
import static org.refmeter.bench.zcl.gas.GasInputs.HIGHEST_BALANCE;
import static org.refmeter.bench.zcl.gas.GasInputs.ISSUED;
import static org.refmeter.bench.zcl.gas.GasInputs.LARGEST_TOP_UP;
import static org.refmeter.bench.zcl.gas.GasInputs.LOCK_ON_POWER_LOSS;
import static org.refmeter.bench.zcl.gas.GasInputs.LOCK_ON_TAMPER;
import static org.refmeter.bench.zcl.gas.GasInputs.LOW_CREDIT;
import static org.refmeter.bench.zcl.gas.GasInputs.MEASURING;
import static org.refmeter.bench.zcl.gas.GasInputs.MESSAGE;
import static org.refmeter.bench.zcl.gas.GasInputs.METERS_LOG;
import static org.refmeter.bench.zcl.gas.GasInputs.MPRN;
import static org.refmeter.bench.zcl.gas.GasInputs.NON_DISABLEMENT;
import static org.refmeter.bench.zcl.gas.GasInputs.PAYMENT_DEBT;
import static org.refmeter.bench.zcl.gas.GasInputs.PRICES;
import static org.refmeter.bench.zcl.gas.GasInputs.RECOVERY_1;
import static org.refmeter.bench.zcl.gas.GasInputs.RECOVERY_2;
import static org.refmeter.bench.zcl.gas.GasInputs.RECOVERY_SHARE;
import static org.refmeter.bench.zcl.gas.GasInputs.SAMPLES;
import static org.refmeter.bench.zcl.gas.GasInputs.SETTLING;
import static org.refmeter.bench.zcl.gas.GasInputs.SUPPLIER_NAME;
import static org.refmeter.bench.zcl.gas.GasInputs.SUPPLIER_TELEPHONE;
import static org.refmeter.bench.zcl.gas.GasInputs.SUSPEND_IN_EMERGENCY;
import static org.refmeter.bench.zcl.gas.GasInputs.SUSPEND_WHILE_DISABLED;
import static org.refmeter.bench.zcl.gas.GasInputs.TARIFF;
import static org.refmeter.bench.zcl.gas.GasInputs.TIME;
import static org.refmeter.bench.zcl.gas.GasInputs.TIME_DEBT_1;
import static org.refmeter.bench.zcl.gas.GasInputs.TIME_DEBT_2;
import static org.refmeter.bench.zcl.gas.GasInputs.UNTIL;
import static org.refmeter.bench.zcl.gas.GasValues.draft;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Input;
import org.refmeter.bench.value.Parameter;
import org.refmeter.bench.zcl.Draft;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.gbz.GbzUseCase;

/**
 * The command of each GBZ message template (GBCS 19.3): its inputs, and its components with the
 * constants that are not zero. The attributes that a use case reads are in its own row, and come
 * first.
 */
public final class GasTemplates {
  private record Template(Function<Arguments, List<Draft>> drafts, List<Input<?>> inputs) {}

  private static final Map<String, Template> ROWS = new LinkedHashMap<>();
  private static final Template ONLY_READS = new Template(in -> List.of(), List.of());

  private static final String SNAPSHOT = "Get Snapshot";
  private static final String PREPAY_SNAPSHOT = "Get Prepay Snapshot";

  // The causes of snapshots.
  private static final int DAILY = 0x0001;
  private static final int BILL = 0x0002;
  private static final int CHANGE = 0x6008;

  private static final int LEAVE_SUPPLY = 3;

  static {
    // spotless:off
    several("GCS01a", in -> TariffDrafts.tariff(in.get(TARIFF), in.get(AT)), TARIFF, AT);
    several("GCS01b", in -> TariffDrafts.prices(in.get(PRICES), in.get(AT)), PRICES, AT);
    several("GCS21f", in -> join(calendarRead(TariffDrafts.TARIFF, 0xFFFFFFFFL), List.of(draft("Get Current Price"))));
    several("GCS23", in -> List.of(
        draft("Publish Conversion Factor").with("Conversion factor", in.get(CONVERSION_FACTOR))
            .with("Decimal places of the conversion factor", TariffDrafts.FIVE_PLACES),
        draft("Publish Calorific Value").with("Calorific value", in.get(CALORIFIC_VALUE))
            .with("Unit of the calorific value", 1).with("Decimal places of the calorific value", 0x10)),
        CALORIFIC_VALUE, CONVERSION_FACTOR);
    several("GCS25", in -> billingCalendar(in.get(FIRST_BILL), in.get(EVERY_UP_TO_A_MONTH)), FIRST_BILL, EVERY_UP_TO_A_MONTH);
    several("GCS25a", in -> billingCalendar(in.get(FIRST_BILL), in.get(EVERY)), FIRST_BILL, EVERY);
    one("GCS21k", in -> draft("Get Billing Period").with("Lowest event id", 0xFFFFFFFFL).with("Most periods", 1));

    ROWS.put("GCS21d", Objects.requireNonNull(ROWS.get("GCS21k")));
    one("CS01b", in -> draft("Consumer Top Up").with("UTRN", in.get(TOP_UP_CODE)), TOP_UP_CODE);
    one("GCS02", in -> paymentMode(0x0C94, -1, in), AT);
    one("GCS03", in -> paymentMode(prepaymentMode(in), in.get(DISABLEMENT_THRESHOLD), in),
        AT, DISABLEMENT_THRESHOLD, SUSPEND_IN_EMERGENCY, SUSPEND_WHILE_DISABLED);
    several("GCS04", in -> List.of(
        debt(1, in.get(TIME_DEBT_1), in.get(DAILY_1)).with("Recovery per period", in.get(RECOVERY_1)),
        debt(3, in.get(TIME_DEBT_2), in.get(DAILY_2)).with("Recovery per period", in.get(RECOVERY_2)),
        debt(5, in.get(PAYMENT_DEBT), true).with("Recovered", 1).with("Share of each top-up", in.get(RECOVERY_SHARE))),
        TIME_DEBT_1, TIME_DEBT_2, PAYMENT_DEBT, RECOVERY_1, RECOVERY_2, DAILY_1, DAILY_2, RECOVERY_SHARE);
    several("GCS05", in -> join(List.of(
        draft("Emergency Credit Setup").with(TAKES_EFFECT, in.get(AT))
            .with("Emergency credit", in.get(EMERGENCY_LIMIT)).with("On offer under a balance of", in.get(EMERGENCY_THRESHOLD)),
        draft("Set Overall Debt Cap").with(TAKES_EFFECT, in.get(AT)).with("Most debt to take from a week's top-ups", in.get(DEBT_CAP)),
        draft("Set Low Credit Warning Level").from(in.get(AT)).with("Credit is low under", in.get(LOW_CREDIT)),
        draft("Set Maximum Credit Limit").with(TAKES_EFFECT, in.get(AT))
            .with("Highest balance after a top-up", in.get(HIGHEST_BALANCE)).with("Largest top-up", in.get(LARGEST_TOP_UP))),
        TariffDrafts.calendar(TariffDrafts.NON_DISABLEMENT, in.get(NON_DISABLEMENT), in.get(AT))),
        AT, EMERGENCY_LIMIT, EMERGENCY_THRESHOLD, LOW_CREDIT, HIGHEST_BALANCE, LARGEST_TOP_UP, DEBT_CAP, NON_DISABLEMENT);
    one("GCS06", in -> draft("Select Available Emergency Credit"));
    several("GCS21b", in -> calendarRead(TariffDrafts.NON_DISABLEMENT, 0xFFFFFFFEL));
    one("GCS40a", in -> adjustment(0).with("Add", in.get(ADJUSTMENT)), ADJUSTMENT);
    one("GCS40b", in -> adjustment(1));
    one("GCS40c", in -> adjustment(3).with("Add", in.get(ADJUSTMENT)), ADJUSTMENT);
    one("GCS40d", in -> adjustment(2));

    several("GCS15b", in -> join(snapshots(PREPAY_SNAPSHOT, 12, CHANGE, in), snapshots(SNAPSHOT, 12, CHANGE, in)), FROM, UNTIL);
    several("GCS15c", in -> join(snapshots(SNAPSHOT, 12, BILL, in), snapshots(PREPAY_SNAPSHOT, 12, BILL, in)), FROM, UNTIL);
    one("GCS15d", in -> upTo("Get Debt Repayment Log", in).from(periodStart(in)).with("Most entries", 10).with("Debt", 2), FROM, UNTIL);
    one("GCS15e", in -> upTo("Get Top Up Log", in).from(periodStart(in)).with("Most entries", 5), FROM, UNTIL);
    several("GCS16a", in -> snapshots(SNAPSHOT, 31, DAILY, in), FROM, UNTIL);
    several("GCS16b", in -> snapshots(PREPAY_SNAPSHOT, 31, DAILY, in), FROM, UNTIL);
    one("GCS17", in -> samples(0, 1800, 19_056, in), FROM, UNTIL, SAMPLES);
    one("GCS61", in -> samples(1, Dates.SECONDS_PER_DAY, 731, in), FROM, UNTIL, SAMPLES);
    one("GCS18", in -> draft("Get Sampled Data").with("Log", 2).with("Entries from", 1).with("Most samples", 41));
    one("GCS31", in -> draft("Start Sampling").with("Interval", 360).with("Most samples", 41));

    flowLimit("GCS24", FLOW_LIMIT, 1);
    flowLimit("GCS24a", FINE_FLOW_LIMIT, 10_000);
    one("GCS32", in -> draft("Change Supply").with("Supply control", 1));
    one("GCS39", in -> draft("Change Supply").with("Supply is to be", 1).with("Supply control", 1));

    one("CS10a", in -> eventLog(in.get(METERS_LOG) ? 0x16 : 0x13, in), FROM, UNTIL, METERS_LOG);
    one("CS10b", in -> eventLog(in.get(METERS_LOG) ? 0x07 : 0x04, in), FROM, UNTIL, METERS_LOG);
    one("CS11", in -> draft("Clear Event Log Request").with("Log", 3));
    several("GCS20", in -> in.get(EVENTS).groups().stream().map(GasDrafts::events).toList(), EVENTS);
    one("GCS20r", in -> draft("Get Event Configuration").with("Event", 0x81FF));

    one("GCS07", in -> draft("Display Message").with("Shown for", 0xFFFF).with("Message", in.get(MESSAGE)), MESSAGE);
    one("GCS09", in -> draft("Publish Change of Tenancy").with("Withhold data from before", in.get(TIME)).with("Actions", 0x200), TIME);
    one("GCS11", in -> draft("Request New Password Response").with("Guards", 2));
    one("GCS36", in -> draft("Update CIN").with("Number", in.get(CUSTOMER_NUMBER)), CUSTOMER_NUMBER);
    one("GCS41", in -> draft("Update Site ID").with("MPRN", in.get(MPRN)), MPRN);
    one("GCS44", in -> draft("Publish Change of Supplier").with("Actions", 0x1800)
        .with("Name", in.get(SUPPLIER_NAME)).with("Telephone", in.get(SUPPLIER_TELEPHONE)), SUPPLIER_NAME, SUPPLIER_TELEPHONE);
    // spotless:on
  }

  private GasTemplates() {}

  /** In the order of the rows. */
  public static Stream<Parameter> parameters() {
    return ROWS.values().stream().flatMap(GasTemplates::parametersOf);
  }

  public static Stream<Parameter> parametersOf(GbzUseCase useCase) {
    return parametersOf(ROWS.getOrDefault(useCase.reference(), ONLY_READS));
  }

  public static byte[] payload(GbzUseCase useCase, Arguments in) {
    List<Draft> reads =
        IntStream.range(0, useCase.parts())
            .mapToObj(useCase::part)
            .filter(part -> part.attributes().length > 0)
            .map(part -> Draft.read(GasValues.TABLE, part.cluster(), part.attributes()))
            .toList();
    long now = in.get(ISSUED);
    return Draft.payload(
        join(reads, ROWS.getOrDefault(useCase.reference(), ONLY_READS).drafts().apply(in)),
        Map.of(
            "Issuer's event id",
            now,
            "Calendar id",
            now,
            "Message id",
            now,
            "Tariff id",
            1L,
            "Number of parts",
            1L));
  }

  private static Stream<Parameter> parametersOf(Template template) {
    return template.inputs().stream().flatMap(input -> input.parameters().stream());
  }

  private static void one(String reference, Function<Arguments, Draft> draft, Input<?>... inputs) {
    several(reference, draft.andThen(List::of), inputs);
  }

  private static void several(
      String reference, Function<Arguments, List<Draft>> drafts, Input<?>... inputs) {
    ROWS.put(reference, new Template(drafts, List.of(inputs)));
  }

  private static List<Draft> join(List<Draft> first, List<Draft> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static void flowLimit(String reference, Input<Long> limit, int divisor) {
    several(
        reference,
        in ->
            List.of(
                draft("Set Uncontrolled Flow Threshold")
                    .with("Flow is uncontrolled over", in.get(limit))
                    .with("Unit of flow", 1)
                    .with("Flow multiplier", 1)
                    .with("Flow divisor", divisor)
                    .with("Flow settles for", in.get(SETTLING))
                    .with("Flow is measured for", in.get(MEASURING)),
                draft("Set Supply Status")
                    .with("On tampering", in.get(LOCK_ON_TAMPER) ? 0 : LEAVE_SUPPLY)
                    .with("On loss of power", in.get(LOCK_ON_POWER_LOSS) ? 0 : LEAVE_SUPPLY)
                    .with("Over the load limit", LEAVE_SUPPLY)),
        limit,
        SETTLING,
        MEASURING,
        LOCK_ON_TAMPER,
        LOCK_ON_POWER_LOSS);
  }
}
