package org.refmeter.tools.decode;

import java.util.List;
import org.refmeter.core.tariff.Element;
import org.refmeter.core.time.DatePattern;
import org.refmeter.cosem.esme.EsmeObject;
import org.refmeter.cosem.esme.Scripts;

/** Classes 20 and 11: seasons, weeks, days and special days, and the scripts that they run. */
final class CalendarLayouts {
  private static final int DAYS_IN_WEEK = 7;

  private CalendarLayouts() {}

  static void seasons(Field value, Context context, Outline out) {
    for (Field entry : entries(value, out)) {
      List<Field> season = entry.structure(3);
      out.field(
          "Season " + name(season.get(0)),
          "week " + name(season.get(2)) + ", from " + Times.dateTime(season.get(1)));
    }
  }

  static void weeks(Field value, Context context, Outline out) {
    for (Field entry : entries(value, out)) {
      List<Field> week = entry.structure(1 + DAYS_IN_WEEK);
      Outline days = out.line("Week " + name(week.get(0)));
      int first = 1;
      for (int last = 1; last <= DAYS_IN_WEEK; last++) {
        int id = week.get(last).unsigned();
        if (last == DAYS_IN_WEEK || week.get(last + 1).unsigned() != id) {
          String until = last == first ? "" : " to " + Times.weekday(last);
          days.field(Times.weekday(first) + until, "day profile " + id);
          first = last + 1;
        }
      }
    }
  }

  static void days(Field value, Context context, Outline out) {
    for (Field entry : entries(value, out)) {
      List<Field> day = entry.structure(2);
      Outline switches = out.line("Day profile " + day.get(0).unsigned());
      for (Field action : entries(day.get(1), switches)) {
        List<Field> parts = action.structure(3);
        long table = parts.get(1).obis();
        switches.field(
            "From " + Times.time(parts.get(0).octets(Times.TIME_SIZE)),
            table == EsmeObject.TARIFF_SCRIPTS.obis()
                ? script(parts.get(2))
                : "script " + parts.get(2).longUnsigned() + " of " + Spelling.obis(table));
      }
    }
  }

  static void specialDays(Field value, Context context, Outline out) {
    for (Field entry : entries(value, out)) {
      List<Field> day = entry.structure(3);
      out.field(
          "Special day " + day.get(0).longUnsigned(),
          "day profile %s on %s"
              .formatted(day.get(2).unsigned(), Times.date(day.get(1).octets(DatePattern.SIZE))));
    }
  }

  /** A script of the tariff's table (GBCS Table 7.3.7.2). */
  static String script(Field value) {
    int selector = value.longUnsigned();
    return effect(selector) + " (selector " + Spelling.code(selector) + ")";
  }

  private static String effect(int selector) {
    if (Element.PRIMARY.rateOf(selector) != Element.NONE) {
      return "TOU rate " + (Element.PRIMARY.rateOf(selector) + 1);
    }
    if (Element.PRIMARY.bandOf(selector) != Element.NONE) {
      return "block band " + (Element.PRIMARY.bandOf(selector) + 1);
    }
    if (Element.SECONDARY.rateOf(selector) != Element.NONE) {
      return "secondary TOU rate " + (Element.SECONDARY.rateOf(selector) + 1);
    }
    return selector == Scripts.RESET_BLOCK_COUNTERS ? "reset the block counters" : "unknown";
  }

  private static List<Field> entries(Field value, Outline out) {
    List<Field> entries = value.array();
    if (entries.isEmpty()) {
      out.line("No entries");
    }
    return entries;
  }

  private static String name(Field value) {
    return Spelling.textOrHex(value.octets());
  }
}
