package org.refmeter.bench.duis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.refmeter.bench.tariff.DayCalendar;
import org.refmeter.bench.tariff.DayCalendar.Day;
import org.refmeter.bench.tariff.DayCalendar.Season;
import org.refmeter.bench.tariff.DayCalendar.Switch;
import org.refmeter.bench.tariff.DayCalendar.Week;
import org.refmeter.bench.tariff.GasPlan;
import org.refmeter.bench.tariff.TariffPlan.SpecialDay;
import org.refmeter.bench.xml.XmlElement;
import org.refmeter.bench.zcl.gas.GasInputs;

/** A gas meter's tariff, its prices and its non-disablement calendar. */
final class GasCalendars {

  private static final int RATES = 4;
  private static final int TARIFF_DAYS = 4;
  private static final int NON_DISABLEMENT_DAYS = 5;
  private static final int NON_DISABLEMENT_SWITCHES = 3;
  private static final long HIGHEST_THRESHOLD = (1L << 48) - 1;

  private GasCalendars() {}

  /** The DCC counts the thresholds of the matrix here, whatever NumberOfThresholds says. */
  static void tariff(XmlElement elements, XmlElement priceElements, Order order) {
    XmlElement table = elements.child("SwitchingTable");
    List<Day> days =
        table.child("DayProfiles").children("DayProfile", 1, TARIFF_DAYS).stream()
            .map(GasCalendars::tariffDay)
            .toList();
    DayCalendar calendar =
        new DayCalendar(
            days,
            weeks(table, TARIFF_DAYS),
            seasons(table.child("Seasons")),
            specialDays(elements, TARIFF_DAYS));
    List<Long> thresholds =
        Tariffs.thresholds(elements.child("ThresholdMatrix"), HIGHEST_THRESHOLD);
    GasPlan.Prices given = prices(priceElements);
    GasPlan.Prices prices =
        new GasPlan.Prices(
            given.pounds(),
            given.standingCharge(),
            given.byBlock(),
            given.perKwh(),
            given.byBlock() ? thresholds.size() : 0);
    order.set(GasInputs.TARIFF, new GasPlan(prices, thresholds, calendar, List.of(), List.of()));
  }

  static GasPlan.Prices prices(XmlElement prices) {
    boolean pounds = Tariffs.isInPounds(prices);
    long standingCharge = prices.child("StandingCharge").number(0, Order.UNSIGNED_INT.max());
    XmlElement matrix = prices.child("BlockTariff", "TOUTariff");
    boolean byBlock = matrix.is("BlockTariff");
    Map<Integer, Long> perKwh = new TreeMap<>();
    matrix
        .numbered(byBlock ? "BlockPrice" : "TOUPrice", "index", 1, RATES)
        .forEach((index, price) -> perKwh.put(index, price.number(0, Order.UNSIGNED_INT.max())));
    int thresholds = byBlock ? matrix.child("NumberOfThresholds").small(1, RATES - 1) : 0;
    return new GasPlan.Prices(pounds, standingCharge, byBlock, perKwh, thresholds);
  }

  static DayCalendar nonDisablement(XmlElement calendar) {
    return new DayCalendar(
        calendar
            .child("DayProfiles")
            .children("GasNonDisablementDayProfile", 1, NON_DISABLEMENT_DAYS)
            .stream()
            .map(GasCalendars::nonDisablementDay)
            .toList(),
        weeks(calendar, NON_DISABLEMENT_DAYS),
        seasons(calendar.child("SeasonProfiles")),
        specialDays(calendar, NON_DISABLEMENT_DAYS));
  }

  private static Day tariffDay(XmlElement day) {
    int id = day.child("DayName").small(1, TARIFF_DAYS);
    XmlElement action = day.child("TOUTariffAction", "BlockTariff");
    return new Day(
        id, List.of(new Switch(0, action.is("BlockTariff") ? 0 : action.small(1, RATES))));
  }

  private static Day nonDisablementDay(XmlElement day) {
    List<Switch> switches = new ArrayList<>();
    for (XmlElement entry : day.children("TimeStartAction", 1, NON_DISABLEMENT_SWITCHES)) {
      // ZigBee counts in minutes.
      int minute = Times.secondOfDay(entry.child("StartTime")) / 60;
      switches.add(new Switch(minute, entry.child("NonDisablementAction").choice("STOP", "START")));
    }
    return new Day(day.child("GasDayName").small(1, NON_DISABLEMENT_DAYS), switches);
  }

  private static List<Week> weeks(XmlElement parent, int days) {
    return parent.child("WeekProfiles").children("WeekProfile", 1, DayCalendar.MAX_WEEKS).stream()
        .map(week -> new Week(weekId(week.child("WeekName")), Tariffs.dayIds(week, days)))
        .toList();
  }

  private static List<Season> seasons(XmlElement seasons) {
    return seasons.children("Season", 1, DayCalendar.MAX_SEASONS).stream()
        .map(
            season ->
                new Season(
                    Times.gasDate(season.child("SeasonStartDate")),
                    weekId(season.child("ReferencedWeekName"))))
        .toList();
  }

  private static List<SpecialDay> specialDays(XmlElement parent, int days) {
    return parent
        .child("SpecialDays")
        .children("SpecialDay", 0, DayCalendar.MAX_SPECIAL_DAYS)
        .stream()
        .map(
            day ->
                new SpecialDay(
                    Times.gasDate(day.child("Date")),
                    day.child("ReferencedDayName").small(1, days)))
        .toList();
  }

  private static int weekId(XmlElement name) {
    return name.small(1, DayCalendar.MAX_WEEKS);
  }
}
