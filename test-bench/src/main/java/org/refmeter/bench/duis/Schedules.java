package org.refmeter.bench.duis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.refmeter.bench.dlms.esme.EsmeInputs;
import org.refmeter.bench.tariff.TariffPlan.CosemDate;
import org.refmeter.bench.value.ScheduleEntry;
import org.refmeter.bench.xml.XmlElement;
import org.refmeter.core.billing.payment.PaymentSettings;
import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.core.electricity.switches.Dialect;
import org.refmeter.cosem.esme.Scripts;

/** An electricity meter's three calendars of scripts, each with its special days. */
final class Schedules {

  private static final int SPECIAL_DAYS = 20;
  private static final int NON_DISABLEMENT_ENTRIES = 22;
  private static final int MONDAY = 0x80;
  private static final String[] WEEKDAYS = {
    "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"
  };

  private Schedules() {}

  static void nonDisablement(XmlElement calendar, Order order) {
    Map<Integer, CosemDate> days = new LinkedHashMap<>();
    calendar
        .child("ElectricitySpecialDays")
        .numbered("SpecialDay", "index", 0, SPECIAL_DAYS)
        .forEach((id, day) -> days.put(id, Times.date(day.child("Date"))));

    List<ScheduleEntry> entries = new ArrayList<>();
    for (XmlElement entry :
        calendar.children("ElectricityNonDisablementSchedule", 1, NON_DISABLEMENT_ENTRIES)) {
      int script =
          entry.child("NonDisablementScript").choice("START", "STOP") == 0
              ? PaymentSettings.NON_DISABLEMENT_STARTS
              : PaymentSettings.NON_DISABLEMENT_ENDS;
      int specialDays =
          bits(
              entry
                  .child("SpecialDaysApplicability")
                  .children("SpecialDayApplicability", 0, SPECIAL_DAYS)
                  .stream()
                  .map(day -> day.child("SpecialDayID")));
      byte weekdays = weekdays(entry.child("DaysOfWeekApplicability"));
      entries.add(
          entry(
              script,
              weekdays,
              specialDays,
              entry.child("ScheduleDatesAndTime"),
              Times::plainDate));
    }
    order.set(EsmeInputs.CALENDAR, new EsmeInputs.Calendar(entries, days));
  }

  /** Up to GBCS 3. */
  static void switches(XmlElement request, Order order) {
    List<ScheduleEntry> entries = new ArrayList<>();
    for (XmlElement entry :
        request.children("ALCSHCALCSConnectionSchedule", 1, Dialect.SWITCHES.entries)) {
      XmlElement action = entry.child("ActivateDeactivateSwitch");
      int script =
          Dialect.SWITCHES.calendarScript(
              Controllers.number(action, "index"),
              action.child("ActivateSwitch", "DeactivateSwitch").is("ActivateSwitch"));
      entries.add(auxiliaryEntry(script, entry, "index", "ALCSScheduleDatesAndTime"));
    }
    Map<Integer, CosemDate> days =
        specialDays(request.child("ALCSHCALCSSpecialDays"), "ALCSHCALCSSpecialDay", "index");
    order.set(EsmeInputs.CALENDAR, new EsmeInputs.Calendar(entries, days));

    request
        .numbered("SwitchTypeAndId", "index", 0, AuxiliarySwitches.COUNT)
        .forEach(
            (number, holder) -> {
              XmlElement type = holder.child("ALCS", "HCALCS");
              order.set(
                  "--han-switch", number + "=" + (type.is("ALCS") ? "none" : Devices.eui(type)));
            });
  }

  /** From GBCS 4. */
  static void controllers(XmlElement request, Order order) {
    List<ScheduleEntry> entries = new ArrayList<>();
    for (XmlElement entry :
        request.children("AuxiliaryControllerSchedule", 0, Dialect.LEVELS.entries)) {
      XmlElement action = entry.child("AuxiliaryControllerAction");
      int number = Controllers.number(action, "auxiliaryControllerN");
      int level = action.child("CommandedStateLevel").small(0, AuxiliarySwitches.FULL);
      int channel =
          AuxiliarySwitches.channel(number, action.has("InputFromControlledLoad") ? 1 : 0);
      entries.add(
          auxiliaryEntry(
              channel << 8 | (level + Scripts.IN_CALENDAR),
              entry,
              "identifier",
              "AuxiliaryControllerSchedulePeriodAndTime"));
    }
    Map<Integer, CosemDate> days =
        specialDays(
            request.child("AuxiliaryControllerSpecialDayDefinitions"),
            "AuxiliaryControllerSpecialDayDefinition",
            "identifier");
    order.set(EsmeInputs.CALENDAR, new EsmeInputs.Calendar(entries, days));
  }

  private static ScheduleEntry auxiliaryEntry(
      int script, XmlElement entry, String id, String times) {
    int specialDays =
        bits(
            entry.children("SpecialDaysApplicability", 0, SPECIAL_DAYS).stream()
                .map(day -> day.attribute(id)));
    byte weekdays =
        entry.optional("DaysOfWeekApplicability").map(Schedules::weekdays).orElse((byte) 0);
    return entry(script, weekdays, specialDays, entry.child(times), Times::date);
  }

  private static ScheduleEntry entry(
      int script,
      byte weekdays,
      int specialDays,
      XmlElement times,
      Function<XmlElement, CosemDate> date) {
    return new ScheduleEntry(
        script,
        Times.secondOfDay(times.child("SwitchTime")),
        weekdays,
        specialDays,
        date.apply(times.child("StartDate")),
        date.apply(times.child("EndDate")));
  }

  private static Map<Integer, CosemDate> specialDays(XmlElement parent, String name, String id) {
    Map<Integer, CosemDate> days = new LinkedHashMap<>();
    parent
        .numbered(name, id, 0, SPECIAL_DAYS)
        .forEach((number, day) -> days.put(number, Times.date(day)));
    return days;
  }

  private static int bits(Stream<XmlElement> specialDayIds) {
    return specialDayIds
        .mapToInt(id -> 1 << (Integer.SIZE - id.small(1, SPECIAL_DAYS)))
        .reduce(0, (all, one) -> all | one);
  }

  private static byte weekdays(XmlElement days) {
    int bits = 0;
    for (XmlElement day : days.children("DayOfWeekApplicability", 0, WEEKDAYS.length)) {
      bits |= MONDAY >> day.child("DayOfWeekID").choice(WEEKDAYS);
    }
    return (byte) bits;
  }
}
