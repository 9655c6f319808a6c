package org.refmeter.bench.duis;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.refmeter.bench.tariff.TariffPlan;
import org.refmeter.bench.tariff.TariffPlan.Day;
import org.refmeter.bench.tariff.TariffPlan.Price;
import org.refmeter.bench.tariff.TariffPlan.Season;
import org.refmeter.bench.tariff.TariffPlan.SpecialDay;
import org.refmeter.bench.tariff.TariffPlan.StandingCharge;
import org.refmeter.bench.tariff.TariffPlan.Switch;
import org.refmeter.bench.tariff.TariffPlan.Week;
import org.refmeter.bench.xml.XmlElement;
import org.refmeter.bench.zcl.gas.GasInputs;
import org.refmeter.core.electricity.tariff.Element;

/** An electricity meter's tariffs and prices: requests 1.1 and 1.2. */
final class Tariffs {

  private static final int DAYS = 16;
  private static final int WEEKS = 4;
  private static final int SEASONS = 4;
  private static final int SWITCHES = 48;
  private static final int SPECIAL_DAYS = 50;
  private static final int LONGEST_SEASON_NAME = 8;

  private final Element element;
  private final List<Day> days = new ArrayList<>();
  private final List<Week> weeks = new ArrayList<>();
  private final List<Season> seasons = new ArrayList<>();
  private final List<SpecialDay> specialDays = new ArrayList<>();
  private final List<List<Long>> thresholds = new ArrayList<>();
  private final Map<Integer, Integer> priceByIndex = new HashMap<>();
  private boolean pounds = true;
  private StandingCharge standingCharge = new StandingCharge(0, 0);
  private int priceScale;

  private Tariffs(Element element) {
    this.element = element;
  }

  static void primary(XmlElement request, Order order) {
    XmlElement elements = request.child("ElecTariffElements", "GasTariffElements");
    if (elements.is("GasTariffElements")) {
      order.only(elements, "GCS01a");
      GasCalendars.tariff(
          elements, request.child("PriceElements").child("GasPriceElements"), order);
      return;
    }
    order.only(elements, "ECS01a");
    Tariffs tariff = new Tariffs(Element.PRIMARY);
    tariff.pounds = isInPounds(elements);
    tariff.readCalendar(elements);
    new TreeMap<>(
            elements
                .child("ThresholdMatrix")
                .numbered("Thresholds", "index", Element.BANDS, Element.BANDS))
        .values()
        .forEach(band -> tariff.thresholds.add(thresholds(band, TariffPlan.NEVER)));
    tariff.readPrimaryPrices(request.child("PriceElements").child("ElectricityPriceElements"));
    tariff.addTo(order);
  }

  static void primaryPrices(XmlElement request, Order order) {
    XmlElement prices =
        request.child("PriceElements").child("ElectricityPriceElements", "GasPriceElements");
    if (prices.is("GasPriceElements")) {
      order.only(prices, "GCS01b");
      order.set(GasInputs.PRICES, GasCalendars.prices(prices));
      return;
    }
    order.only(prices, "ECS01b");
    Tariffs tariff = new Tariffs(Element.PRIMARY);
    tariff.readPrimaryPrices(prices);
    tariff.addTo(order);
  }

  static void secondary(XmlElement request, Order order) {
    Tariffs tariff = new Tariffs(Element.SECONDARY);
    tariff.readCalendar(request);
    tariff.readSecondaryPrices(request).addTo(order);
  }

  static void secondaryPrices(XmlElement request, Order order) {
    new Tariffs(Element.SECONDARY).readSecondaryPrices(request).addTo(order);
  }

  static boolean isInPounds(XmlElement parent) {
    return parent.child("CurrencyUnits").choice("GBP", "ECB") == 0;
  }

  /** Where each block ends, in Wh. */
  static List<Long> thresholds(XmlElement parent, long most) {
    List<Long> ends = new ArrayList<>();
    new TreeMap<>(parent.numbered("BlockThreshold", "index", 1, Element.BLOCKS - 1))
        .forEach(
            (index, end) -> {
              if (index != ends.size() + 1) {
                throw end.error("has index " + index + ", but none has index " + (index - 1));
              }
              ends.add(end.number(0, most));
            });
    return ends;
  }

  /** A week's day profiles, Monday first. */
  static List<Integer> dayIds(XmlElement week, int mostDays) {
    return new TreeMap<>(week.numbered("ReferencedDayName", "index", 7, 7))
        .values().stream().map(day -> day.small(1, mostDays)).toList();
  }

  static int scale(XmlElement scale) {
    return scale.small(Byte.MIN_VALUE, Byte.MAX_VALUE);
  }

  static int price(XmlElement price) {
    return price.small(Short.MIN_VALUE, Short.MAX_VALUE);
  }

  private void readCalendar(XmlElement parent) {
    XmlElement table = parent.child("SwitchingTable");
    for (XmlElement day : table.child("DayProfiles").children("DayProfile", 1, DAYS)) {
      days.add(
          new Day(
              day.child("DayName").small(1, DAYS),
              day.children("ProfileSchedule", 1, SWITCHES).stream().map(this::change).toList()));
    }
    for (XmlElement week : table.child("WeekProfiles").children("WeekProfile", 1, WEEKS)) {
      weeks.add(new Week(weekName(week.child("WeekName")), dayIds(week, DAYS)));
    }
    for (XmlElement season : table.child("Seasons").children("Season", 1, SEASONS)) {
      XmlElement name = season.child("SeasonName");
      if (name.text().getBytes(StandardCharsets.UTF_8).length > LONGEST_SEASON_NAME) {
        throw name.isNot("a name of at most " + LONGEST_SEASON_NAME + " bytes");
      }
      seasons.add(
          new Season(
              name.text(),
              Times.date(season.child("SeasonStartDate")),
              weekName(season.child("ReferencedWeekName"))));
    }
    for (XmlElement day : parent.child("SpecialDays").children("SpecialDay", 0, SPECIAL_DAYS)) {
      specialDays.add(
          new SpecialDay(
              Times.date(day.child("Date")), day.child("ReferencedDayName").small(1, DAYS)));
    }
  }

  private Switch change(XmlElement entry) {
    int second = Times.secondOfDay(entry.child("StartTime"));
    XmlElement action =
        element == Element.PRIMARY
            ? entry.child("TOUTariffAction", "BlockTariffAction")
            : entry.child("TOUTariffAction");
    return new Switch(
        second,
        action.is("TOUTariffAction")
            ? action.small(1, element.rates())
            : 100 + action.small(1, Element.BANDS));
  }

  /** A week's name is one byte, with its number. */
  private static String weekName(XmlElement number) {
    return Character.toString(number.small(1, WEEKS));
  }

  private void readPrimaryPrices(XmlElement prices) {
    int charge = price(prices.child("StandingCharge"));
    standingCharge = new StandingCharge(scale(prices.child("StandingChargeScale")), charge);
    priceScale = scale(prices.child("PriceScale"));
    XmlElement kind = prices.child("BlockTariff", "TOUTariff", "HybridTariff");
    if (!kind.is("TOUTariff")) {
      kind.numbered("BlockPrices", "index", 1, Element.BANDS).forEach(this::readBlocks);
    }
    if (!kind.is("BlockTariff")) {
      readRates(kind, "TOUPrice");
    }
  }

  private Tariffs readSecondaryPrices(XmlElement request) {
    XmlElement prices = request.child("PriceElements");
    priceScale = scale(prices.child("PriceScale"));
    readRates(prices, "ElectricityPriceElement");
    return this;
  }

  private void readBlocks(int band, XmlElement blocks) {
    blocks
        .numbered("BlockPrice", "index", 1, Element.BLOCKS)
        .forEach(
            (block, price) ->
                priceByIndex.put(Element.priceIndexOfBlock(band - 1, block - 1), price(price)));
  }

  private void readRates(XmlElement parent, String name) {
    parent
        .numbered(name, "index", 1, element.rates())
        .forEach(
            (rate, price) -> priceByIndex.put(Element.priceIndexOfRate(rate - 1), price(price)));
  }

  /** A price that the request leaves out is zero. */
  private void addTo(Order order) {
    List<Price> prices =
        IntStream.range(0, Element.PRIMARY.prices())
            .map(Element.PRIMARY::priceIndex)
            .mapToObj(index -> new Price(index, priceByIndex.getOrDefault(index, 0)))
            .toList();
    order.arguments.with(
        new TariffPlan(
            pounds,
            standingCharge,
            priceScale,
            prices,
            thresholds,
            days,
            weeks,
            seasons,
            specialDays,
            List.of(),
            List.of(),
            List.of()));
  }
}
