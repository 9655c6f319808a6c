package org.refmeter.bench.tariff;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.UserText;
import org.refmeter.core.Nullable;

/** Reads the tariff file that docs/tariff-files.md describes. Faults are {@link UserError}s. */
public final class TariffFile {
  /** The fullest tariff, with the longest names, is about half of this. */
  private static final int MAX_BYTES = 128 << 10;

  /** Each kind of line needs only kinds before it here, so the file's own order is free. */
  private static final List<String> KEYWORDS =
      List.of(
          "zone",
          "round",
          "prices",
          "standing",
          "rate",
          "band",
          "day",
          "week",
          "season",
          "special");

  private final String name;
  private final @Nullable Path file;
  private final PriceList prices;
  private final TariffCalendar calendar;
  private final ClockTime clock = new ClockTime();
  private final List<Line> imported = new ArrayList<>();

  private TariffFile(String name, @Nullable Path file, Fuel fuel) {
    this.name = name;
    this.file = file;
    prices = new PriceList(name, fuel);
    calendar = new TariffCalendar(name, prices);
  }

  public static TariffPlan read(Path file) {
    return new TariffFile(file.toString(), file, Fuel.ELECTRICITY)
        .plan(UserText.read(file, MAX_BYTES));
  }

  /** Parses text that has no directory, and so can name no other file. The name is for messages. */
  public static TariffPlan parse(String name, String text) {
    return new TariffFile(name, null, Fuel.ELECTRICITY).plan(text);
  }

  public static GasPlan readGas(Path file) {
    return parseGas(file.toString(), UserText.read(file, MAX_BYTES));
  }

  public static GasPlan parseGas(String name, String text) {
    TariffFile reader = new TariffFile(name, null, Fuel.GAS);
    reader.readLines(text);
    List<String> notes = new ArrayList<>();
    Schedule schedule = reader.calendar.schedule();
    reader.prices.review(schedule.selectorsInUse(), notes::add);
    return GasPlan.of(reader.prices, schedule, notes);
  }

  private void readLines(String text) {
    if (text.length() > MAX_BYTES) {
      throw new UserError(name + ": is larger than the limit of 128 KiB");
    }

    List<Line> lines = lines(text);
    for (String keyword : KEYWORDS) {
      for (Line line : Stream.concat(imported.stream(), lines.stream()).toList()) {
        if (line.peek().equals(keyword)) {
          line.expect(keyword);
          readRest(keyword, line);
          line.expectEnd();
        }
      }
    }
    if (prices.selectors().isEmpty()) {
      throw new UserError(name + ": has no rate or band; add a line such as \"rate all 24.5p\"");
    }
  }

  private TariffPlan plan(String text) {
    readLines(text);
    List<String> notes = new ArrayList<>();
    TariffPlan.StandingCharge standing = prices.standingCharge();
    Schedule written = calendar.schedule();
    prices.review(written.selectorsInUse(), notes::add);
    Schedule utc = clock.inUtc(written, notes::add);
    return new TariffPlan(
        prices.pounds(),
        standing,
        prices.scale(),
        prices.prices(),
        prices.thresholds(),
        utc.days(),
        utc.weeks(),
        utc.seasons(),
        utc.specials(),
        prices.rates.all(),
        prices.bands.all(),
        notes);
  }

  private List<Line> lines(String text) {
    List<Line> lines = new ArrayList<>();
    text.lines().forEachOrdered(line -> lines.add(new Line(name, lines.size() + 1, line)));
    lines.removeIf(line -> !line.hasMore());
    for (Line line : lines) {
      if (!KEYWORDS.contains(line.peek())) {
        throw line.error(
            Line.quote(line.take("a keyword"))
                + " is not one of "
                + String.join(", ", KEYWORDS)
                + (name.toLowerCase(Locale.ROOT).endsWith(".csv")
                    ? "; for a CSV of prices, write a tariff file with the line \"prices FILE\""
                    : "; a title or comment starts with #"));
      }
    }
    return lines;
  }

  private void readRest(String keyword, Line line) {
    if (prices.fuel == Fuel.GAS && List.of("zone", "prices").contains(keyword)) {
      throw line.error(
          Line.quote(keyword)
              + " is for electricity: a gas meter's rate changes only at midnight UTC");
    }
    switch (keyword) {
      case "zone" -> clock.read(line);
      case "round" -> prices.allowRounding();
      case "prices" -> importPrices(line);
      case "standing" -> prices.readStanding(line);
      case "rate" -> prices.readRate(line);
      case "band" -> prices.readBand(line);
      case "day" -> calendar.readDay(line);
      case "week" -> calendar.readWeek(line);
      case "season" -> calendar.readSeason(line);
      default -> calendar.readSpecial(line);
    }
  }

  private void importPrices(Line line) {
    if (file == null) {
      throw line.error("this tariff came without its directory; send it from the command line");
    }
    if (!imported.isEmpty()) {
      throw line.error("one file of prices takes all of a meter's 48 rates; keep one");
    }
    imported.addAll(PriceImport.expand(line, file, clock.zone()));
  }
}
