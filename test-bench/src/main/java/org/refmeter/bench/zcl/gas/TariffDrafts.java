package org.refmeter.bench.zcl.gas;

import static org.refmeter.bench.zcl.gas.GasValues.draft;

import java.util.ArrayList;
import java.util.List;
import org.refmeter.bench.tariff.DayCalendar;
import org.refmeter.bench.tariff.GasPlan;
import org.refmeter.bench.tariff.TariffPlan.CosemDate;
import org.refmeter.bench.zcl.Draft;
import org.refmeter.board.host.UserError;

/** The components that carry a calendar, prices or thresholds. */
final class TariffDrafts {
  static final int TARIFF = 0;
  static final int NON_DISABLEMENT = 3;

  /** The trailing digit of money: five decimal places. */
  static final int FIVE_PLACES = 0x50;

  /** A price matrix always has so many (GBCS 10.4.2.11). */
  private static final int PRICES = 4;

  private static final int POUNDS = 826;
  private static final int EUROS = 978;

  private TariffDrafts() {}

  /** GCS01a. */
  static List<Draft> tariff(GasPlan tariff, long at) {
    List<Draft> drafts = calendar(TARIFF, tariff.calendar(), at);
    drafts.add(information(tariff.prices(), at));
    if (tariff.prices().thresholds() > 0) {
      Draft thresholds =
          dated("Publish Block Thresholds", at)
              .with("Thresholds are for", 1)
              .with("Rate and number of thresholds", tariff.thresholds().size());
      for (int block = 1; block <= tariff.thresholds().size(); block++) {
        thresholds.with("Block " + block + " ends at", tariff.thresholds().get(block - 1));
      }
      drafts.add(thresholds);
    }
    drafts.add(matrix(tariff.prices(), at));
    return drafts;
  }

  /** GCS01b. */
  static List<Draft> prices(GasPlan.Prices prices, long at) {
    return List.of(information(prices, at), matrix(prices, at));
  }

  static List<Draft> calendar(int kind, DayCalendar calendar, long at) {
    List<Draft> drafts = new ArrayList<>();
    drafts.add(
        dated("Publish Calendar", at)
            .with("Calendar", kind)
            .with("Seasons", calendar.seasons().size())
            .with("Week profiles", calendar.weeks().size())
            .with("Day profiles", calendar.days().size()));
    for (DayCalendar.Day day : calendar.days()) {
      Draft draft =
          draft("Publish Day Profile")
              .with("Day profile", day.id())
              .with("Calendar", kind)
              .with("Number of switches", day.switches().size());
      day.switches()
          .forEach(
              entry ->
                  draft
                      .with("From", entry.minute())
                      .with(kind == TARIFF ? "Rate" : "Non-disablement", entry.action()));
      drafts.add(draft);
    }
    for (DayCalendar.Week week : calendar.weeks()) {
      Draft draft = draft("Publish Week Profile").with("Week profile", week.id());
      week.dayIds().forEach(id -> draft.with("Day profile", id));
      drafts.add(draft);
    }
    Draft seasons = draft("Publish Seasons");
    calendar
        .seasons()
        .forEach(
            season ->
                seasons.with("Date", date(season.start())).with("Week profile", season.weekId()));
    Draft specialDays =
        dated("Publish Special Days", at)
            .with("Calendar", kind)
            .with("Number of special days", calendar.specialDays().size());
    calendar
        .specialDays()
        .forEach(
            day -> specialDays.with("Date", date(day.date())).with("Day profile", day.dayId()));
    drafts.addAll(List.of(seasons, specialDays));
    return drafts;
  }

  private static Draft information(GasPlan.Prices prices, long at) {
    return draft("Publish Tariff Information")
        .with("Takes effect", at)
        .with("Kind of tariff", prices.byBlock() ? 0x10 : 0)
        .with("Rates in use", prices.byBlock() ? 0 : prices.perKwh().size())
        .with("Block thresholds in use", prices.thresholds())
        .with("Currency", prices.pounds() ? POUNDS : EUROS)
        .with("Decimal places of money", FIVE_PLACES)
        .with("Standing charge per day", prices.standingCharge())
        .with("Rates with blocks", 0xFF)
        .with("Threshold multiplier", 1)
        .with("Threshold divisor", 1000);
  }

  /** Rates count from one here, and blocks from zero. */
  private static Draft matrix(GasPlan.Prices prices, long at) {
    Draft draft = dated("Publish Price Matrix", at).with("Prices are by", prices.byBlock() ? 0 : 1);
    for (int number = 1; number <= PRICES; number++) {
      draft
          .with("Rate or block", prices.byBlock() ? number - 1 : number)
          .with(
              (prices.byBlock() ? "Block " : "TOU rate ") + number + ", per kWh",
              prices.perKwh().getOrDefault(number, 0L));
    }
    return draft;
  }

  /** These four commands have their own time for a cancellation (GBCS 9.2.2.5). */
  private static Draft dated(String command, long at) {
    return draft(command).with("Takes effect", Math.min(at, Common.LAST_BUT_ONE));
  }

  private static long date(CosemDate date) {
    long year = date.year() == CosemDate.ANY_YEAR ? CosemDate.ANY : date.year() - 1900;
    if (year < 0 || (year >= CosemDate.ANY && date.year() != CosemDate.ANY_YEAR)) {
      throw new UserError("a ZigBee date has no room for the year " + date.year());
    }
    return year | (long) date.month() << 8 | (long) date.day() << 16 | (long) date.weekday() << 24;
  }
}
