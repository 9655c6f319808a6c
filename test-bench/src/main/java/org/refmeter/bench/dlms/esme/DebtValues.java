package org.refmeter.bench.dlms.esme;

import static org.refmeter.bench.dlms.Encoding.DOUBLE_LONG;
import static org.refmeter.bench.dlms.Encoding.DOUBLE_LONG_UNSIGNED;
import static org.refmeter.bench.dlms.Encoding.LONG_UNSIGNED;
import static org.refmeter.bench.value.Quantity.SECONDS;
import static org.refmeter.cosem.esme.EsmeObject.DEBT_PAYMENT_LOG;
import static org.refmeter.cosem.esme.EsmeObject.PAYMENT_DEBT;
import static org.refmeter.cosem.esme.EsmeObject.TIME_DEBT_1;
import static org.refmeter.cosem.esme.EsmeObject.TIME_DEBT_2;

import java.math.BigDecimal;
import org.refmeter.bench.dlms.Description;
import org.refmeter.bench.dlms.Table;
import org.refmeter.bench.value.Argument;
import org.refmeter.bench.value.MeterItems;
import org.refmeter.bench.value.Parameter;
import org.refmeter.core.billing.payment.Debts;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.cosem.axdr.AxdrWriter;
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
        MeterItems.RECOVERY_1);
    recovery(table, TIME_DEBT_2, MeterItems.RECOVERY_2);
    table.attribute(PAYMENT_DEBT, 13).is(MeterItems.RECOVERY_SHARE,
        LONG_UNSIGNED);
    table.attribute(DEBT_PAYMENT_LOG, 2).shows(Logs.amounts("Debt taken from top-ups", "millipence"));
    // spotless:on
  }

  private static void recovery(Table table, EsmeObject debt, Parameter rate) {
    Description charge = Description.of(Charges.charge("per period"));
    Description period = Description.of(SECONDS.named("Period"), DOUBLE_LONG_UNSIGNED);
    table.attribute(debt, 5, 6).is(charge.writtenBy(rate, DebtValues::writeCharge));
    table.attribute(debt, 8).is(period.writtenBy(rate, DebtValues::writePeriod));
  }

  private static void writeCharge(Argument rate, AxdrWriter out) {
    Argument charge = rate.half("/", 0);
    BigDecimal pounds = charge.pounds();
    int decimals = Math.max(0, pounds.stripTrailingZeros().scale());
    TariffWriter.writeFlatCharge(
        -decimals, (int) charge.whole(pounds, decimals, 0, Short.MAX_VALUE), out);
  }

  private static void writePeriod(Argument rate, AxdrWriter out) {
    boolean hourly = rate.half("/", 1).choice("hour", "day") == 0;
    out.doubleLongUnsigned(hourly ? Debts.HOUR : Dates.SECONDS_PER_DAY);
  }
}
