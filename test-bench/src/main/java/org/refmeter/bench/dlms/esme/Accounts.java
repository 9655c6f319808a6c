package org.refmeter.bench.dlms.esme;

import static org.refmeter.bench.value.MeterItems.SUSPEND_DEBT;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.refmeter.bench.dlms.Description;
import org.refmeter.bench.dlms.Neighbours;
import org.refmeter.bench.dlms.TypedValue;
import org.refmeter.bench.text.Mismatch;
import org.refmeter.bench.text.Outline;
import org.refmeter.bench.text.Spelling;
import org.refmeter.bench.value.Argument;
import org.refmeter.bench.value.Parameter;
import org.refmeter.core.billing.payment.PaymentMode;
import org.refmeter.cosem.classes.CreditChargeConfiguration;
import org.refmeter.cosem.classes.PaymentAccount;
import org.refmeter.cosem.esme.EsmeObject;

/** Class 111: the payment mode, and which charges each credit pays. */
final class Accounts {
  private static final Map<Long, String> CREDITS =
      Map.of(
          EsmeObject.METER_BALANCE.obis(), "the meter balance",
          EsmeObject.EMERGENCY_CREDIT.obis(), "emergency credit",
          EsmeObject.ACCUMULATED_DEBT.obis(), "accumulated debt");

  private static final Map<Long, String> CHARGES =
      Map.of(
          EsmeObject.PRICES.obis(), "Energy",
          EsmeObject.SECONDARY_PRICES.obis(), "Secondary energy",
          EsmeObject.STANDING_CHARGE.obis(), "The standing charge",
          EsmeObject.TIME_DEBT_1.obis(), "Time-based debt 1",
          EsmeObject.TIME_DEBT_2.obis(), "Time-based debt 2",
          EsmeObject.PAYMENT_DEBT.obis(), "Payment-based debt");

  /** Each bit of a collection_configuration allows collection. GBCS 18.2.1.3 sends bit 0 last. */
  private static final List<String> CONDITIONS =
      List.of("a non-disablement period runs", "the load is limited", "the supply is disabled");

  private static final Parameter VARIANT =
      Parameter.of(
              "--variant",
              "single|twin|polyphase",
              "The meter's variant: a twin-element meter has more charges.")
          .byDefault("single");

  private Accounts() {}

  static Description mode(int mode) {
    return Description.of(Accounts::showMode)
        .writtenBy(
            (arguments, out) ->
                out.structure(2).enumeration(mode).enumeration(PaymentAccount.NEW_ACCOUNT));
  }

  static Description creditCollections() {
    return Description.of(Accounts::collections)
        .writtenBy(
            VARIANT, (variant, out) -> CreditChargeConfiguration.write(0, isTwin(variant), out));
  }

  static Description prepaymentCollections() {
    Description.Writer writer =
        (arguments, out) -> {
          boolean twin = isTwin(arguments.get(VARIANT));
          CreditChargeConfiguration.write(rules(arguments.get(SUSPEND_DEBT)), twin, out);
        };
    return Description.of(Accounts::collections).writtenBy(writer, VARIANT, SUSPEND_DEBT);
  }

  private static boolean isTwin(Argument variant) {
    return variant.choice("twin", "single", "polyphase") == 0;
  }

  private static int rules(Argument suspensions) {
    int rules = PaymentMode.PREPAYMENT;
    for (Argument when : suspensions.items()) {
      rules |=
          when.choice("emergency", "disabled") == 0
              ? PaymentMode.SUSPEND_DEBT_EMERGENCY
              : PaymentMode.SUSPEND_DEBT_DISABLED;
    }
    return rules;
  }

  private static void showMode(TypedValue value, Neighbours others, Outline out) {
    List<TypedValue> parts = value.structure(2);
    out.field("Mode", parts.get(0).choice(1, "credit", "prepayment"));
    out.field("Account", parts.get(1).choice(1, "new", "active", "closed"));
  }

  private static void collections(TypedValue value, Neighbours others, Outline out) {
    for (TypedValue entry : Calendars.entries(value, out)) {
      List<TypedValue> parts = entry.structure(3);
      out.line(
          name(CHARGES, parts.get(1))
              + " may be charged to "
              + name(CREDITS, parts.get(0))
              + exceptions(parts.get(2)));
    }
  }

  private static String exceptions(TypedValue bits) {
    Mismatch.require(bits.bitCount() == CONDITIONS.size());
    List<String> barred =
        IntStream.range(0, CONDITIONS.size())
            .filter(i -> !bits.bit(i))
            .mapToObj(CONDITIONS::get)
            .toList();
    return barred.isEmpty() ? "" : ", but not while " + String.join(" or ", barred);
  }

  private static String name(Map<Long, String> names, TypedValue object) {
    return names.getOrDefault(object.obis(), Spelling.obis(object.obis()));
  }
}
