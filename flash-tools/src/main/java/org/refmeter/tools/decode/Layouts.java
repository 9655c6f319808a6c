package org.refmeter.tools.decode;

import static org.refmeter.cosem.esme.EsmeObject.*;
import static org.refmeter.tools.decode.Layout.line;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import org.refmeter.core.Nullable;
import org.refmeter.cosem.classes.DataProtection;
import org.refmeter.cosem.esme.EsmeObject;
import org.refmeter.tools.data.Value;

/** The table of layouts: for an attribute, its value; for a method, its parameter. */
final class Layouts {
  private static final Map<Member, Layout> TABLE = new HashMap<>();

  // spotless:off
  static {
    // For every object of a class in the meter's table.
    attributes(11, CalendarLayouts::specialDays, 2);
    attributes(20, CalendarLayouts::seasons, 3, 7);
    attributes(20, CalendarLayouts::weeks, 4, 8);
    attributes(20, CalendarLayouts::days, 5, 9);
    attributes(20, line("Takes effect", Times::activation), 10);
    attributes(112, Money::balance, 2);
    methods(112, Money::balance, 1, 2);
    attributes(113, line("Takes effect", Times::activation), 7);
    attributes(9000, line("Takes effect", Times::activation), 6);

    // For one object.
    attributes(CLOCK, line("Time", Times::dateTime), 2);
    attributes(CLOCK, line("Status", ClockLayouts::status), 4);
    attributes(CLOCK, line("Source of time", ClockLayouts::base), 9);
    methods(CLOCK, ClockLayouts::adjustment, 4);
    methods(CLOCK, ClockLayouts::interval, 5);
    attributes(FIRMWARE_VERSION, line("Version", value -> Spelling.hex(value.octets(4))), 2);
    attributes(TENANCY_DATE, line("Withhold data from before", Times::dateTime), 2);
    attributes(SECURITY_LOG, LogLayouts::events, 2);
    attributes(IMPORT_REGISTERS, EnergyLayouts::importRegisters, 2);
    attributes(RATE_REGISTERS, EnergyLayouts::rateRegisters, 2);
    attributes(BLOCK_REGISTERS, EnergyLayouts::blockRegisters, 2);
    attributes(IMPORT_PROFILE, LogLayouts::importProfile, 2);
    methods(TARIFF_SCRIPTS, line("Script", CalendarLayouts::script), 1);
    EnumSet.range(THRESHOLDS_1, NEXT_THRESHOLDS_8).forEach(band -> attributes(band, EnergyLayouts::thresholds, 2));
    attributes(CURRENCY, line("Currency", Money::currency), 2, 4);
    attributes(STANDING_CHARGE, Money::standingCharge, 5, 6);
    attributes(PRICES, Money::prices, 5, 6);
    attributes(ACTIVE_PRICE, Money::activePrice, 2);
    attributes(ACTIVE_PRICE, Money::scalerAndUnit, 3);
  }
  // spotless:on

  private Layouts() {}

  /** By name if the table has a layout and the value fits it, or else by its types. */
  static void describe(Member member, Value value, Context context, Outline out) {
    Layout layout = find(member);
    if (layout != null) {
      if (out.attempt(named -> layout.describe(new Field(value), context, named))) {
        return;
      }
      out.line("Not in the expected shape:");
    }
    PlainAxdr.describe(value, out);
  }

  private static @Nullable Layout find(Member member) {
    // The request names what it reads, so it can be explained for any object.
    if (member.classId() == DataProtection.CLASS_ID && member.isMethod() && member.number() == 1) {
      return Protection::request;
    }
    return TABLE.get(member);
  }

  private static void attributes(int classId, Layout layout, int... numbers) {
    for (EsmeObject object : EsmeObject.values()) {
      if (object.classId() == classId) {
        attributes(object, layout, numbers);
      }
    }
  }

  private static void methods(int classId, Layout layout, int... numbers) {
    for (EsmeObject object : EsmeObject.values()) {
      if (object.classId() == classId) {
        methods(object, layout, numbers);
      }
    }
  }

  private static void attributes(EsmeObject object, Layout layout, int... numbers) {
    for (int number : numbers) {
      TABLE.put(Member.attribute(object, number), layout);
    }
  }

  private static void methods(EsmeObject object, Layout layout, int... numbers) {
    for (int number : numbers) {
      TABLE.put(Member.method(object, number), layout);
    }
  }
}
