package org.refmeter.bench.tariff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.refmeter.bench.tariff.Line.quote;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.refmeter.bench.tariff.TariffPlan.CosemDate;
import org.refmeter.bench.tariff.TariffPlan.Day;
import org.refmeter.bench.tariff.TariffPlan.Season;
import org.refmeter.bench.tariff.TariffPlan.SpecialDay;
import org.refmeter.bench.tariff.TariffPlan.Switch;
import org.refmeter.bench.tariff.TariffPlan.Week;
import org.refmeter.board.host.UserError;

/** The day, week, season and special lines. A level with only one choice may be left out. */
final class TariffCalendar {
  static final Comparator<CosemDate> BY_DATE =
      Comparator.comparingInt(CosemDate::year)
          .thenComparingInt(CosemDate::month)
          .thenComparingInt(CosemDate::day);

  private static final int SWITCHES = 48;

  private static final int WEEK_NAME_BYTES = 4;
  private static final int SEASON_NAME_BYTES = 8;
  private static final String IMPLIED_NAME = "all";

  private final String file;
  private final Fuel fuel;
  private final PriceList prices;
  private final NameTable dayNames;
  private final NameTable weekNames;
  private final NameTable seasonNames;
  private final List<Map<Integer, Switch>> switchesOfDays = new ArrayList<>();
  private final List<Week> weeks = new ArrayList<>();
  private final List<Season> seasons = new ArrayList<>();
  private final List<SpecialDay> specialDays = new ArrayList<>();

  TariffCalendar(String file, PriceList prices) {
    this.file = file;
    this.prices = prices;
    fuel = prices.fuel;
    dayNames = new NameTable("day", fuel.days, fuel);
    weekNames = new NameTable("week", fuel.weeks, fuel);
    seasonNames = new NameTable("season", fuel.seasons, fuel);
  }

  /** {@code day NAME TIME RATE [TIME RATE]...}; a second line with the name adds to the first. */
  void readDay(Line line) {
    int id =
        dayNames.numberOf(line.peek()) > 0
            ? dayNames.use(line)
            : dayNames.numberOf(dayNames.define(line));
    if (id > switchesOfDays.size()) {
      switchesOfDays.add(new TreeMap<>());
    }
    Map<Integer, Switch> switches = switchesOfDays.get(id - 1);
    if (fuel == Fuel.GAS) {
      readWholeDay(line, switches);
      return;
    }
    do {
      String time = line.peek();
      int second = DateWords.takeTime(line);
      if (switches.put(second, new Switch(second, prices.selector(line))) != null) {
        throw line.error("this day already switches at " + time + "; keep one");
      }
      if (switches.size() > SWITCHES) {
        throw line.error(time + " is one switch too many; a day holds " + SWITCHES);
      }
    } while (line.hasMore());
  }

  /** {@code day NAME [00:00] RATE}: GCS01a's template gives a day one entry, at midnight. */
  private void readWholeDay(Line line, Map<Integer, Switch> switches) {
    boolean atMidnight = !line.peek().contains(":") || DateWords.takeTime(line) == 0;
    if (switches.put(0, new Switch(0, prices.selector(line))) != null
        || !atMidnight
        || line.hasMore()) {
      throw line.error("a gas meter has one rate for a whole day; write it like \"day work peak\"");
    }
  }

  /** {@code week NAME WEEKDAYS DAY [WEEKDAYS DAY]...} */
  void readWeek(Line line) {
    String name = meterName(line, weekNames, WEEK_NAME_BYTES);
    int[] dayIds = new int[7];
    do {
      List<DayOfWeek> weekdays = DateWords.takeWeekdays(line);
      int id = dayNames.use(line);
      for (DayOfWeek weekday : weekdays) {
        if (dayIds[weekday.ordinal()] != 0) {
          throw line.error("this week has " + abbreviation(weekday) + " twice; keep one");
        }
        dayIds[weekday.ordinal()] = id;
      }
    } while (line.hasMore());
    for (DayOfWeek weekday : DayOfWeek.values()) {
      if (dayIds[weekday.ordinal()] == 0) {
        throw line.error("this week has no day for " + abbreviation(weekday) + "; give all seven");
      }
    }
    weeks.add(new Week(name, Arrays.stream(dayIds).boxed().toList()));
  }

  /** {@code season NAME WEEK from DATE} */
  void readSeason(Line line) {
    String name = meterName(line, seasonNames, SEASON_NAME_BYTES);
    Week week = weeks.get(weekNames.use(line) - 1);
    line.expect("from");
    CosemDate start = takeDate(line);
    if (seasons.stream().anyMatch(season -> season.start().equals(start))) {
      throw line.error("another season starts on this date; keep one");
    }
    seasons.add(new Season(name, start, week.name()));
  }

  /** {@code special DAY on DATE} */
  void readSpecial(Line line) {
    int id = dayNames.use(line);
    line.expect("on");
    CosemDate date = takeDate(line);
    if (specialDays.stream().anyMatch(special -> special.date().equals(date))) {
      throw line.error("this date is already a special day; keep one");
    }
    if (specialDays.size() == fuel.specialDays) {
      throw line.error(
          "this is one special day too many; " + fuel.meter + " holds " + fuel.specialDays);
    }
    specialDays.add(new SpecialDay(date, id));
  }

  Schedule schedule() {
    return new Schedule(days(), weeks(), seasons(), specialDays);
  }

  private CosemDate takeDate(Line line) {
    return fuel == Fuel.GAS ? DayCalendar.takeDate(line) : DateWords.take(line);
  }

  private List<Day> days() {
    if (switchesOfDays.isEmpty()) {
      int selector =
          theOnly(
              prices.selectors(),
              "rate or band",
              fuel == Fuel.GAS ? "day work peak" : "day all 00:30 night 07:30 day");
      return List.of(new Day(1, List.of(new Switch(0, selector))));
    }
    return IntStream.range(0, switchesOfDays.size())
        .mapToObj(i -> new Day(i + 1, List.copyOf(switchesOfDays.get(i).values())))
        .toList();
  }

  private List<Week> weeks() {
    if (!weeks.isEmpty()) {
      return weeks;
    }
    List<Integer> ids = days().stream().map(Day::id).toList();
    List<Integer> ordinary =
        ids.stream().filter(id -> specialDays.stream().noneMatch(s -> s.dayId() == id)).toList();
    int id =
        theOnly(ordinary.isEmpty() ? ids : ordinary, "day", "week all mon-fri work sat-sun rest");
    return List.of(new Week(IMPLIED_NAME, Collections.nCopies(7, id)));
  }

  /** In order of their starts, as the activity calendar keeps them. */
  private List<Season> seasons() {
    if (seasons.isEmpty()) {
      Week week = theOnly(weeks(), "week", "season summer warm from 1 April");
      return List.of(
          new Season(IMPLIED_NAME, new CosemDate(2000, 1, 1, CosemDate.ANY), week.name()));
    }

    return seasons.stream().sorted(Comparator.comparing(Season::start, BY_DATE)).toList();
  }

  private <T> T theOnly(List<T> choices, String kind, String example) {
    if (choices.size() > 1) {
      throw new UserError(
          file
              + ": does not say when each "
              + kind
              + " applies; add a line such as "
              + quote(example));
    }
    return choices.get(0);
  }

  private static String abbreviation(DayOfWeek weekday) {
    return weekday.name().substring(0, 3).toLowerCase(Locale.ROOT);
  }

  /** Takes a new name, and gives as much of it as the meter holds. */
  private String meterName(Line line, NameTable names, int bytes) {
    List<String> earlier = names.all();
    String name = names.define(line);
    if (fuel == Fuel.GAS) {
      return name; // It is sent as a number.
    }
    for (String other : earlier) {
      if (cut(other, bytes).equals(cut(name, bytes))) {
        throw line.error(
            quote(name)
                + " and "
                + quote(other)
                + " must differ in their first "
                + bytes
                + " bytes, which are all that a meter keeps");
      }
    }
    return cut(name, bytes);
  }

  private static String cut(String name, int bytes) {
    String kept = name;
    while (kept.getBytes(UTF_8).length > bytes) {
      kept = kept.substring(0, kept.offsetByCodePoints(kept.length(), -1));
    }
    return kept;
  }
}
