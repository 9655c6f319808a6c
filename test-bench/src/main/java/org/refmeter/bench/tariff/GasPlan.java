package org.refmeter.bench.tariff;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.refmeter.bench.tariff.Amounts.Money;

/**
 * All that GCS01a carries but its activation time.
 *
 * @param thresholds where each block but the last ends, in Wh
 * @param names the user's names for the rates, or for the one band
 * @param notes what to tell the user: warnings, and what was rounded
 */
public record GasPlan(
    Prices prices,
    List<Long> thresholds,
    DayCalendar calendar,
    List<String> names,
    List<String> notes) {
  /**
   * All that GCS01b carries, in thousandths of a penny or a cent.
   *
   * @param perKwh by the number of the rate or the block, from 1 to 4. One that is missing is sent
   *     as zero
   * @param thresholds how many are in use
   */
  public record Prices(
      boolean pounds,
      long standingCharge,
      boolean byBlock,
      Map<Integer, Long> perKwh,
      int thresholds) {}

  /** The most that the 32 bits of a price hold. */
  private static final long DEAREST = 0xFFFF_FFFFL;

  static GasPlan of(PriceList list, Schedule schedule, List<String> notes) {
    boolean byBlock = !list.bands.all().isEmpty();
    List<Money> written = list.inOrder();
    if (byBlock && !list.rates.all().isEmpty()) {
      throw written
          .get(0)
          .line()
          .error("a gas meter has rates or a band, never both; keep one kind");
    }
    Map<Integer, Long> perKwh = new TreeMap<>();
    written.forEach(price -> perKwh.put(perKwh.size() + 1, millipence(price, list)));
    List<Long> thresholds =
        list.thresholds().get(0).stream().filter(end -> end != TariffPlan.NEVER).toList();
    return new GasPlan(
        new Prices(
            list.pounds(), millipence(list.standing(), list), byBlock, perKwh, thresholds.size()),
        thresholds,
        calendarOf(schedule, byBlock),
        (byBlock ? list.bands : list.rates).all(),
        List.copyOf(notes));
  }

  private static long millipence(Money price, PriceList list) {
    BigDecimal exact = price.amount().movePointRight(5);
    BigDecimal whole = exact.setScale(0, RoundingMode.HALF_UP);
    if (exact.signum() < 0 || whole.longValue() > DEAREST) {
      throw price
          .line()
          .error(
              Line.quote(price.text())
                  + " is not from 0 to 4294967.295p, as a gas meter's prices are");
    }
    if (whole.compareTo(exact) != 0 && !list.rounds()) {
      throw price
          .line()
          .error(
              Line.quote(price.text())
                  + " has too many digits: a gas meter counts in steps of 0.001p; round it, or add a line \"round\" to have that done");
    }
    return whole.longValue();
  }

  private static DayCalendar calendarOf(Schedule schedule, boolean byBlock) {
    List<String> weeks = schedule.weeks().stream().map(TariffPlan.Week::name).toList();
    return new DayCalendar(
        schedule.days().stream()
            .map(day -> wholeDay(day.id(), byBlock ? 0 : day.switches().get(0).scriptSelector()))
            .toList(),
        schedule.weeks().stream()
            .map(week -> new DayCalendar.Week(1 + weeks.indexOf(week.name()), week.dayIds()))
            .toList(),
        schedule.seasons().stream()
            .map(
                season ->
                    new DayCalendar.Season(season.start(), 1 + weeks.indexOf(season.weekName())))
            .toList(),
        List.copyOf(schedule.specials()));
  }

  private static DayCalendar.Day wholeDay(int id, int rate) {
    return new DayCalendar.Day(id, List.of(new DayCalendar.Switch(0, rate)));
  }
}
