package org.refmeter.bench.zcl.gas;

import java.time.MonthDay;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.refmeter.bench.tariff.DayCalendar;
import org.refmeter.bench.tariff.DayCalendar.Day;
import org.refmeter.bench.tariff.DayCalendar.Season;
import org.refmeter.bench.tariff.DayCalendar.Switch;
import org.refmeter.bench.tariff.DayCalendar.Week;
import org.refmeter.bench.tariff.TariffPlan.CosemDate;
import org.refmeter.bench.tariff.TariffPlan.SpecialDay;
import org.refmeter.bench.value.Argument;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.MeterItems;
import org.refmeter.bench.value.ScheduleEntry;
import org.refmeter.board.host.UserError;

/**
 * Turns {@code --schedule} and {@code --special-day} into a gas meter's calendar, in which each day
 * stands alone and starts with an entry at midnight.
 */
final class NonDisablement {
  private static final int MAX_ENTRIES = 48;
  private static final int MAX_DAYS = 5;
  private static final int MAX_SWITCHES = 3;
  private static final int WEEK = 7;
  private static final int MONDAY = 0x80;

  /** A leap year, in which every recurring date falls. */
  private static final int YEAR = 2000;

  private final List<List<Switch>> days = new ArrayList<>();
  private final List<List<Integer>> weeks = new ArrayList<>();

  private NonDisablement() {}

  static DayCalendar calendar(Arguments in) {
    List<Argument> dates = in.atMost(DayCalendar.MAX_SPECIAL_DAYS, MeterItems.SPECIAL_DAY);
    List<ScheduleEntry> entries =
        in.atMost(MAX_ENTRIES, MeterItems.SCHEDULE).stream()
            .map(text -> entry(text, dates.size()))
            .toList();
    return new NonDisablement()
        .build(entries, dates.stream().map(date -> date.whole(DayCalendar::takeDate)).toList());
  }

  private static ScheduleEntry entry(Argument text, int specialDays) {
    ScheduleEntry entry =
        ScheduleEntry.parse(text, action -> action.choice("end", "start"), specialDays);
    if (entry.second() % 60 != 0) {
      throw text.error("must be at a whole minute for a gas meter");
    }
    for (CosemDate date : List.of(entry.from(), entry.to())) {
      if (!date.equals(ScheduleEntry.ANY_DATE) && !isYearly(date)) {
        throw text.error("must have dates such as 1 April, with no year, for a gas meter");
      }
    }
    return entry;
  }

  private DayCalendar build(List<ScheduleEntry> entries, List<CosemDate> dates) {
    Set<MonthDay> starts = new TreeSet<>();
    for (ScheduleEntry entry : entries) {
      if (isSeasonal(entry)) {
        starts.add(first(entry));
        starts.add(MonthDay.from(last(entry).atYear(YEAR + 1).plusDays(1)));
      }
    }
    List<Season> seasons = new ArrayList<>();
    for (MonthDay start : starts) {
      List<ScheduleEntry> inForce =
          entries.stream().filter(entry -> holdsOn(entry, start)).toList();
      seasons.add(
          new Season(
              new CosemDate(
                  CosemDate.ANY_YEAR, start.getMonthValue(), start.getDayOfMonth(), CosemDate.ANY),
              week(inForce)));
    }
    if (seasons.isEmpty()) {
      seasons.add(new Season(new CosemDate(YEAR, 1, 1, CosemDate.ANY), week(entries)));
    }
    List<SpecialDay> specialDays = new ArrayList<>();
    for (CosemDate date : dates) {
      int bit = Integer.MIN_VALUE >>> specialDays.size();
      boolean dated = date.month() != CosemDate.ANY && date.day() != CosemDate.ANY;
      List<ScheduleEntry> inForce =
          entries.stream()
              .filter(entry -> !dated || holdsOn(entry, MonthDay.of(date.month(), date.day())))
              .toList();
      List<ScheduleEntry> own =
          inForce.stream().filter(entry -> (entry.specialDays() & bit) != 0).toList();
      // Any weekday may come before it. A Sunday stands for them.
      specialDays.add(new SpecialDay(date, day(atMidnight(inForce, 0), own)));
    }
    require(seasons.size() <= DayCalendar.MAX_SEASONS, DayCalendar.MAX_SEASONS + " seasons");
    return new DayCalendar(
        IntStream.range(0, days.size()).mapToObj(i -> new Day(i + 1, days.get(i))).toList(),
        IntStream.range(0, weeks.size()).mapToObj(i -> new Week(i + 1, weeks.get(i))).toList(),
        seasons,
        specialDays);
  }

  private int week(List<ScheduleEntry> entries) {
    List<Integer> ids =
        IntStream.range(0, WEEK)
            .mapToObj(weekday -> day(atMidnight(entries, weekday), on(entries, weekday)))
            .toList();
    return idOf(ids, weeks, DayCalendar.MAX_WEEKS, "kinds of week");
  }

  private int day(int atMidnight, List<ScheduleEntry> entries) {
    Map<Integer, Integer> actions = new TreeMap<>(Map.of(0, atMidnight));
    entries.forEach(entry -> actions.put(entry.second() / 60, entry.script()));
    List<Switch> switches = new ArrayList<>();
    actions.forEach(
        (minute, action) -> {
          if (switches.isEmpty() || switches.get(switches.size() - 1).action() != action) {
            switches.add(new Switch(minute, action));
          }
        });
    require(
        switches.size() <= MAX_SWITCHES, MAX_SWITCHES + " entries in a day, with that at midnight");
    return idOf(switches, days, MAX_DAYS, "kinds of day");
  }

  /** What the latest entry before this weekday left in force. */
  private static int atMidnight(List<ScheduleEntry> entries, int weekday) {
    return IntStream.rangeClosed(1, WEEK)
        .mapToObj(back -> on(entries, Math.floorMod(weekday - back, WEEK)))
        .flatMap(day -> day.stream().max(Comparator.comparingInt(ScheduleEntry::second)).stream())
        .mapToInt(ScheduleEntry::script)
        .findFirst()
        .orElse(0);
  }

  private static List<ScheduleEntry> on(List<ScheduleEntry> entries, int weekday) {
    return entries.stream().filter(entry -> (entry.weekdays() & (MONDAY >> weekday)) != 0).toList();
  }

  private static boolean holdsOn(ScheduleEntry entry, MonthDay date) {
    boolean begun = !date.isBefore(first(entry));
    boolean notOver = !date.isAfter(last(entry));
    return first(entry).isAfter(last(entry)) ? begun || notOver : begun && notOver;
  }

  private static boolean isSeasonal(ScheduleEntry entry) {
    return isYearly(entry.from()) || isYearly(entry.to());
  }

  private static boolean isYearly(CosemDate date) {
    return date.year() == CosemDate.ANY_YEAR
        && date.month() != CosemDate.ANY
        && date.day() < CosemDate.SECOND_LAST
        && date.weekday() == CosemDate.ANY;
  }

  private static MonthDay first(ScheduleEntry entry) {
    return isYearly(entry.from())
        ? MonthDay.of(entry.from().month(), entry.from().day())
        : MonthDay.of(1, 1);
  }

  private static MonthDay last(ScheduleEntry entry) {
    return isYearly(entry.to())
        ? MonthDay.of(entry.to().month(), entry.to().day())
        : MonthDay.of(12, 31);
  }

  private static <T> int idOf(T profile, List<T> known, int most, String what) {
    if (!known.contains(profile)) {
      known.add(profile);
    }
    require(known.size() <= most, most + " " + what);
    return 1 + known.indexOf(profile);
  }

  private static void require(boolean fits, String limit) {
    if (!fits) {
      throw new UserError("--schedule: a gas meter's calendar holds only " + limit);
    }
  }
}
