package org.refmeter.bench.dlms.esme;

import static org.refmeter.bench.dlms.Encoding.DOUBLE_LONG;
import static org.refmeter.bench.dlms.Encoding.DOUBLE_LONG_UNSIGNED;
import static org.refmeter.bench.dlms.Encoding.LONG_UNSIGNED;
import static org.refmeter.bench.value.Quantity.SECONDS;
import static org.refmeter.cosem.esme.EsmeObject.DEBT_PAYMENT_LOG;
import static org.refmeter.cosem.esme.EsmeObject.PAYMENT_DEBT;
import static org.refmeter.cosem.esme.EsmeObject.TIME_DEBT_1;
import static org.refmeter.cosem.esme.EsmeObject.TIME_DEBT_2;

import org.refmeter.bench.dlms.Description;
import org.refmeter.bench.dlms.Table;
import org.refmeter.bench.value.Input;
import org.refmeter.bench.value.MeterItems;
import org.refmeter.bench.value.Parameter;
import org.refmeter.core.billing.payment.Debts;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.cosem.esme.EsmeObject;

/** The three debts, and how each is recovered. */
final class DebtValues {
  private DebtValues() {}

  static void addTo(Table table) {
    // spotless:off
    table.method(TIME_DEBT_1, 4).is(MeterItems.TIME_DEBT_1_CHANGE, DOUBLE_LONG);
    table.method(TIME_DEBT_2, 4).is(MeterItems.TIME_DEBT_2_CHANGE, DOUBLE_LONG);
    table.method(PAYMENT_DEBT, 4).is(MeterItems.PAYMENT_DEBT_CHANGE, DOUBLE_LONG);
    recovery(table, TIME_DEBT_1,
        EsmeInputs.RECOVERY_1);
    recovery(table, TIME_DEBT_2, EsmeInputs.RECOVERY_2);
    table.attribute(PAYMENT_DEBT, 13).is(MeterItems.RECOVERY_SHARE,
        LONG_UNSIGNED);
    table.attribute(DEBT_PAYMENT_LOG, 2).shows(Logs.amounts("Debt taken from top-ups", "millipence"));
    // spotless:on
  }

  private static void recovery(Table table, EsmeObject debt, Input<EsmeInputs.Recovery> rate) {
    Parameter option = rate.parameters().get(0);
    Description charge = Description.of(Charges.charge("per period"));
    Description period = Description.of(SECONDS.named("Period"), DOUBLE_LONG_UNSIGNED);
    table
        .attribute(debt, 5, 6)
        .is(
            charge.writtenBy(
                (in, out) ->
                    TariffWriter.writeFlatCharge(in.get(rate).scale(), in.get(rate).value(), out),
                option));
    table
        .attribute(debt, 8)
        .is(
            period.writtenBy(
                (in, out) ->
                    out.doubleLongUnsigned(
                        in.get(rate).daily() ? Dates.SECONDS_PER_DAY : Debts.HOUR),
                option));
  }
}
