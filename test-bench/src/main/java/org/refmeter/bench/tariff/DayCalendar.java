package org.refmeter.bench.tariff;

import java.util.List;
import org.refmeter.bench.tariff.TariffPlan.CosemDate;
import org.refmeter.bench.tariff.TariffPlan.SpecialDay;

/** A gas meter's calendar, of rates or of non-disablement. Ids count from 1, and times are UTC. */
public record DayCalendar(
    List<Day> days, List<Week> weeks, List<Season> seasons, List<SpecialDay> specialDays) {
  public static final int MAX_WEEKS = 2;
  public static final int MAX_SEASONS = 3;
  public static final int MAX_SPECIAL_DAYS = 20;

  public record Day(int id, List<Switch> switches) {}

  /**
   * An entry of a day.
   *
   * @param action in a tariff, the rate, or 0 for blocks. Otherwise 1 starts a non-disablement
   *     period, and 0 ends it
   */
  public record Switch(int minute, int action) {}

  /** Seven day ids, Monday first. */
  public record Week(int id, List<Integer> dayIds) {}

  public record Season(CosemDate start, int weekId) {}

  /**
   * Takes the rest of the line as a date that ZigBee can carry: it has no "last" or "on or after".
   */
  public static CosemDate takeDate(Line line) {
    CosemDate date = DateWords.take(line);
    boolean counted = date.day() != CosemDate.ANY && date.weekday() != CosemDate.ANY;
    boolean whole = date.year() != CosemDate.ANY_YEAR && date.month() != CosemDate.ANY;
    if (date.day() == CosemDate.LAST
        || date.day() == CosemDate.SECOND_LAST
        || (counted && !whole)) {
      throw line.error(
          "a gas meter cannot count to this date; write it like 25 March or 2027-03-28");
    }
    return counted ? new CosemDate(date.year(), date.month(), date.day(), CosemDate.ANY) : date;
  }
}
