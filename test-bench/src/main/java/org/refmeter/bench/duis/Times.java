package org.refmeter.bench.duis;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import javax.xml.datatype.DatatypeConstants;
import javax.xml.datatype.DatatypeFactory;
import javax.xml.datatype.XMLGregorianCalendar;
import javax.xml.namespace.QName;
import org.refmeter.bench.tariff.TariffPlan.CosemDate;
import org.refmeter.bench.xml.XmlElement;
import org.refmeter.board.host.Utc;
import org.refmeter.core.platform.time.Dates;

/** DUIS's instants, times of day and dates. All are in UTC, and a part of a second is dropped. */
final class Times {

  private static final int ANY = CosemDate.ANY;
  private static final int FIRST_YEAR = 2014;
  private static final int LONGEST = 40;

  /** DUIS's "never", which cancels a command or leaves a period open. */
  private static final LocalDate NEVER = LocalDate.of(3000, 12, 31);

  private static final long END = Utc.of(Instant.parse("2100-01-01T00:00:00Z"));

  private Times() {}

  /** In seconds since 2000. */
  static long instant(XmlElement element) {
    long utc = anyInstant(element);
    if (utc < 0 || utc >= END) {
      throw element.isNot("in the years 2000 to 2099");
    }
    return utc;
  }

  /** An instant, or the end of time for a cancellation. */
  static long activation(XmlElement element) {
    return LocalDate.ofInstant(Utc.toInstant(anyInstant(element)), ZoneOffset.UTC).equals(NEVER)
        ? Dates.END_OF_TIME
        : instant(element);
  }

  /** No log has an entry outside the years that a device's clock can hold. */
  static void logPeriod(XmlElement request, Order order) {
    XmlElement period = request.child("ReadLogPeriod");
    long from = anyInstant(period.child("StartDateTime"));
    XmlElement end = period.child("EndDateTime");
    long until = anyInstant(end);
    if (until < from) {
      throw end.error("is before StartDateTime");
    }
    order.instant("--from", Math.max(0, Math.min(from, END - 1)));
    if (until < END) {
      order.instant("--until", Math.max(0, until));
    }
  }

  static int secondOfDay(XmlElement element) {
    XMLGregorianCalendar time =
        parse(element, DatatypeConstants.TIME, "a time in UTC, such as 07:30:00Z");
    return time.getHour() % 24 * 3600 + time.getMinute() * 60 + Math.min(59, time.getSecond());
  }

  /** The DCC's samples write "any year" as 65535, which COSEM takes as it stands. */
  static CosemDate plainDate(XmlElement element) {
    XMLGregorianCalendar date =
        parse(element, DatatypeConstants.DATE, "a date such as 2026-01-31Z");
    return new CosemDate(date.getYear(), date.getMonth(), date.getDay(), ANY);
  }

  static CosemDate date(XmlElement date) {
    int year = year(date.child("Year"), 9999);
    int month = part(date.child("Month"), "Month", 12);
    XmlElement day =
        date.child("DayOfMonth")
            .child(
                "SpecifiedDayOfMonth",
                "LastDayOfMonth",
                "SecondLastDayOfMonth",
                "NonSpecifiedDayOfMonth");
    int dayOfMonth =
        switch (day.name()) {
          case "SpecifiedDayOfMonth" -> day.small(1, 31);
          case "LastDayOfMonth" -> CosemDate.LAST;
          case "SecondLastDayOfMonth" -> CosemDate.SECOND_LAST;
          default -> ANY;
        };
    return new CosemDate(year, month, dayOfMonth, part(date.child("DayOfWeek"), "DayOfWeek", 7));
  }

  /** ZigBee has one byte for the years since 1900, and no "last day". */
  static CosemDate gasDate(XmlElement date) {
    int year = year(date.child("GasYearWithWildcards"), 1900 + ANY - 1);
    int month = part(date.child("GasMonthWithWildcards"), "Month", 12);
    XmlElement day =
        date.child("GasDayOfMonthWithWildcards")
            .child("SpecifiedDayOfMonth", "GasNonSpecifiedDayOfMonth");
    return new CosemDate(
        year,
        month,
        day.is("SpecifiedDayOfMonth") ? day.small(1, 31) : ANY,
        part(date.child("GasDayOfWeekWithWildcards"), "DayOfWeek", 7));
  }

  private static int year(XmlElement holder, int last) {
    XmlElement year = holder.child("SpecifiedYear", "NonSpecifiedYear");
    return year.is("SpecifiedYear") ? year.small(FIRST_YEAR, last) : CosemDate.ANY_YEAR;
  }

  private static int part(XmlElement holder, String name, int most) {
    XmlElement part = holder.child("Specified" + name, "NonSpecified" + name);
    return part.is("Specified" + name) ? part.small(1, most) : ANY;
  }

  private static long anyInstant(XmlElement element) {
    XMLGregorianCalendar time =
        parse(element, DatatypeConstants.DATETIME, "an instant such as 2026-01-31T18:00:00Z");
    int offset = time.getTimezone() == DatatypeConstants.FIELD_UNDEFINED ? 0 : time.getTimezone();
    return Dates.SECONDS_PER_DAY
            * LocalDate.of(time.getYear(), time.getMonth(), time.getDay()).toEpochDay()
        - Dates.UNIX_TIME_OF_EPOCH
        + 3600L * time.getHour()
        + 60L * (time.getMinute() - offset)
        + time.getSecond();
  }

  /** Only an instant may have an offset, since it would move anything else to another day. */
  private static XMLGregorianCalendar parse(XmlElement element, QName type, String description) {
    String text = element.token("(\\d{4}-|65535-|\\d\\d:).{1," + LONGEST + "}", description);
    try {
      XMLGregorianCalendar value =
          DatatypeFactory.newDefaultInstance().newXMLGregorianCalendar(text);
      boolean isUtc =
          value.getTimezone() == 0 || value.getTimezone() == DatatypeConstants.FIELD_UNDEFINED;
      if (value.getXMLSchemaType().equals(type)
          && (isUtc || type.equals(DatatypeConstants.DATETIME))) {
        return value;
      }
    } catch (IllegalArgumentException malformed) {
      throw element.isNot(description);
    }
    throw element.isNot(description);
  }
}
