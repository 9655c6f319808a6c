package org.refmeter.bench.dlms.esme;

import static org.refmeter.cosem.esme.EsmeObject.BILLING_CALENDAR;
import static org.refmeter.cosem.esme.EsmeObject.BLOCK_RESET_CALENDAR;
import static org.refmeter.cosem.esme.EsmeObject.NEXT_NON_DISABLEMENT_CALENDAR;
import static org.refmeter.cosem.esme.EsmeObject.NEXT_NON_DISABLEMENT_DAYS;
import static org.refmeter.cosem.esme.EsmeObject.NON_DISABLEMENT_DAYS;

import java.util.List;
import org.refmeter.bench.dlms.Description;
import org.refmeter.bench.dlms.Table;
import org.refmeter.bench.value.Argument;
import org.refmeter.bench.value.MeterItems;
import org.refmeter.bench.value.Parameter;
import org.refmeter.core.billing.payment.PaymentSettings;
import org.refmeter.cosem.esme.Scripts;

/** When the supply may not be cut, when bills fall, and when block counters start again. */
final class CalendarValues {

  private static final int MAX_ENTRIES = 48;

  private CalendarValues() {}

  static void addTo(Table table) {
    // spotless:off
    table.attribute(NEXT_NON_DISABLEMENT_CALENDAR, 2)
        .is(CalendarWriter.schedule(Scripts.SUPPLY_TABLE, MAX_ENTRIES, CalendarValues::script, "end", "start 20:00", "end 08:00"));
    table.attribute(NON_DISABLEMENT_DAYS, 2).and(NEXT_NON_DISABLEMENT_DAYS, 2).is(CalendarWriter.SPECIAL_DAYS);
    table.attribute(List.of(BILLING_CALENDAR, BLOCK_RESET_CALENDAR), 4).is(Description.of(Schedules::executionTimes)
        .writtenBy(CalendarWriter::writeRecurrence, MeterItems.EVERY, Parameter.TIME));
    // spotless:on
  }

  private static int script(Argument action) {
    if (!action.is("start") && !action.is("end")) {
      throw action.error("is not start or end");
    }
    return action.is("start")
        ? PaymentSettings.NON_DISABLEMENT_STARTS
        : PaymentSettings.NON_DISABLEMENT_ENDS;
  }
}
