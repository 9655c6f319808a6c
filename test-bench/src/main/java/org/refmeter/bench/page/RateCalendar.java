package org.refmeter.bench.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.refmeter.bench.data.AccessResponse;
import org.refmeter.bench.data.Value;
import org.refmeter.core.billing.calendar.SpecialDays;
import org.refmeter.core.billing.calendar.SwitchingTable;
import org.refmeter.core.billing.price.Money;
import org.refmeter.core.billing.price.Prices;
import org.refmeter.core.electricity.tariff.Element;
import org.refmeter.core.electricity.tariff.ElementTariff;
import org.refmeter.core.gas.tariff.GasCalendar;
import org.refmeter.core.gas.tariff.GasTariff;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.time.DatePattern;
import org.refmeter.core.platform.time.DateTimes;
import org.refmeter.core.platform.time.Dates;

/** A meter's tariff calendar, as far as drawing it needs. It leaves out the randomised offset. */
final class RateCalendar {
  private record Season(ByteView start, ByteView week) {}

  private record Week(ByteView name, List<Integer> dayIds) {}

  private record SpecialDay(ByteView date, int dayId) {}

  private final List<Season> seasons = new ArrayList<>();
  private final List<Week> weeks = new ArrayList<>();
  private final List<SpecialDay> specialDays = new ArrayList<>();

  /** For each day id, the selector from each second of the day. */
  private final Map<Integer, NavigableMap<Integer, Integer>> days = new HashMap<>();

  private final IntFunction<View.Rate> rateOfSelector;

  /** One that is not known yet. */
  RateCalendar() {
    rateOfSelector = selector -> View.Rate.UNKNOWN;
  }

  /** It points into the meter's state, and so is for use at once. */
  static RateCalendar of(ElementTariff tariff) {
    return new RateCalendar(
        tariff.calendar().active(),
        tariff.specialDays().active(),
        selector -> new View.Rate(nameOf(selector), tariff.priceOf(selector)));
  }

  /** Likewise. With blocks, each day has the one that is in force now. */
  static RateCalendar of(GasTariff tariff) {
    GasCalendar calendar = tariff.calendar;
    return new RateCalendar(
        calendar.edition.active().table,
        calendar.specialDays.active(),
        selector -> rateOf(tariff, tariff.hasBlocks() ? tariff.tier() : Math.max(0, selector - 1)));
  }

  static View.Rate rateOf(GasTariff tariff, int tier) {
    return new View.Rate(
        (tariff.hasBlocks() ? "Block " : "Rate ") + (tier + 1),
        tariff.price(tariff.hasBlocks(), tier));
  }

  /** Such as "Rate 2" or "Band 1". */
  static String nameOf(int selector) {
    int band = Element.PRIMARY.bandOf(selector);
    return band == Element.NONE ? "Rate " + selector : "Band " + (band + 1);
  }

  private RateCalendar(
      SwitchingTable table, SpecialDays special, IntFunction<View.Rate> rateOfSelector) {
    this.rateOfSelector = rateOfSelector;
    for (int i = 0; i < table.seasons(); i++) {
      seasons.add(
          new Season(
              table.seasonStart(i, new ByteView()), table.seasonWeekName(i, new ByteView())));
    }
    for (int i = 0; i < table.weeks(); i++) {
      int week = i;
      weeks.add(
          new Week(
              table.weekName(week, new ByteView()),
              IntStream.rangeClosed(1, 7).mapToObj(day -> table.dayOfWeek(week, day)).toList()));
    }
    for (int day = 0; day < table.days(); day++) {
      for (int i = 0; i < table.switches(day); i++) {
        addSwitch(table.dayId(day), table.switchSecond(day, i), table.selector(day, i));
      }
    }
    for (int i = 0; i < special.count(); i++) {
      specialDays.add(new SpecialDay(special.date(i, new ByteView()), special.dayId(i)));
    }
  }

  /** From the response to ECS24. A band has the price of its first block. */
  RateCalendar(AccessResponse tariff) {
    Map<Integer, Long> prices = pricesIn(tariff.value(16));
    rateOfSelector =
        selector -> {
          int band = Element.PRIMARY.bandOf(selector);
          int index = band == Element.NONE ? selector : Element.priceIndexOfBlock(band, 0);
          return new View.Rate(nameOf(selector), prices.getOrDefault(index, 0L));
        };
    for (Value season : tariff.value(2).elements()) {
      seasons.add(new Season(season.get(1).bytes(), season.get(2).bytes()));
    }
    for (Value week : tariff.value(3).elements()) {
      weeks.add(
          new Week(
              week.get(0).bytes(),
              week.elements().subList(1, 8).stream().map(id -> (int) id.number()).toList()));
    }
    for (Value day : tariff.value(4).elements()) {
      for (Value action : day.get(1).elements()) {
        ByteView time = action.get(0).bytes();
        addSwitch(
            (int) day.get(0).number(),
            Dates.timeOfDay(time.u8(0), time.u8(1), time.u8(2)),
            (int) action.get(2).number());
      }
    }
    for (Value entry : tariff.value(5).elements()) {
      specialDays.add(new SpecialDay(entry.get(1).bytes(), (int) entry.get(2).number()));
    }
  }

  View.Rate rateAt(long utc) {
    int day = Dates.dayOf(utc);
    Map.Entry<Integer, Integer> last = switchesOn(day).floorEntry(Dates.secondOfDay(utc));
    last = last != null ? last : switchesOn(day - 1).lastEntry();
    return last == null ? View.Rate.UNKNOWN : rateOfSelector.apply(last.getValue());
  }

  /** Seven days, from the one that this time is in. */
  List<View.Day> week(long utc) {
    return seasons.isEmpty()
        ? List.of()
        : IntStream.range(0, 7).mapToObj(ahead -> day(Dates.dayOf(utc) + ahead)).toList();
  }

  /** A unit charge has its scales, its commodity, and a table of indexes and prices. */
  private static Map<Integer, Long> pricesIn(Value charge) {
    int scale = (int) charge.get(0).get(1).number();
    Map<Integer, Long> prices = new HashMap<>();
    if (scale >= Prices.MIN_SCALE && scale <= Prices.MAX_SCALE) {
      charge.get(2).elements().stream()
          .filter(row -> !row.get(0).bytes().isEmpty())
          .forEach(
              row ->
                  prices.put(
                      row.get(0).bytes().u8(0), Money.toMillipence(row.get(1).number(), scale)));
    }
    return prices;
  }

  private View.Day day(int day) {
    TreeSet<Integer> edges = new TreeSet<>(switchesOn(day).keySet());
    edges.add(0);
    long midnight = Dates.startOf(day);
    List<View.Span> spans = new ArrayList<>();
    for (int from : edges) {
      int to = Objects.requireNonNullElse(edges.higher(from), Dates.SECONDS_PER_DAY);
      View.Rate rate = rateAt(midnight + from);
      spans.add(new View.Span(from, to, rate.name(), rate.price()));
    }
    return new View.Day(View.time(midnight), spans);
  }

  private void addSwitch(int dayId, int second, int selector) {
    if (second >= 0) {
      days.computeIfAbsent(dayId, unused -> new TreeMap<>()).put(second, selector);
    }
  }

  /** A special day beats the week, and of two the more precise wins. */
  private NavigableMap<Integer, Integer> switchesOn(int day) {
    return specialDays.stream()
        .filter(special -> DatePattern.matches(special.date(), day))
        .max(Comparator.comparingInt(special -> DatePattern.precision(special.date())))
        .map(SpecialDay::dayId)
        .or(() -> weekOf(day).map(week -> week.dayIds().get(Dates.weekday(day) - 1)))
        .map(days::get)
        .orElseGet(TreeMap::new);
  }

  private Optional<Week> weekOf(int day) {
    return seasons.stream()
        .max(Comparator.comparingInt(season -> latestStart(season.start(), day)))
        .flatMap(
            season -> weeks.stream().filter(week -> week.name().sameAs(season.week())).findFirst());
  }

  private static int latestStart(ByteView start, int day) {
    long instant = DateTimes.parse(start);
    if (instant == Dates.START_OF_TIME) {
      return DatePattern.NEVER + 1;
    }
    return instant == Dates.END_OF_TIME ? DatePattern.NEVER : DatePattern.latestUpTo(start, day);
  }
}
