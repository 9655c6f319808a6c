package org.refmeter.sim.load;

import static org.refmeter.sim.load.TraceError.quote;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.UserText;
import org.refmeter.sim.load.Stamps.Stamp;

/** A CSV file of the prices of 48 half hours, spelt in any way that a load file may be. */
public final class DayOfPrices {
  /**
   * The price of one half hour.
   *
   * @param amount for each kWh, such as {@code 15.8865p} or {@code 0.15£}
   */
  public record Price(int line, int secondOfDay, String amount) {}

  private static final int MAX_BYTES = 128 << 10;
  private static final int HALF_HOUR = 1800;
  private static final int HALF_HOURS = 48;
  private static final Pattern CURRENCY = Pattern.compile("(?i)([£€]|[pc](?=$|/))(?:/kWh)?");

  private final List<Row> rows;
  private final List<Heading> headings;
  private final Row first;
  private final char separator;

  private DayOfPrices(List<Row> all, char separator) {
    this.separator = separator;
    rows = all.stream().filter(DayOfPrices::isTimed).toList();
    first = rows.get(0);
    List<Row> above =
        all.subList(0, all.indexOf(first)).stream()
            .filter(row -> row.width() > 1 && row.cells().stream().noneMatch(DayOfPrices::isTime))
            .toList();
    Row last = Table.last(above, 0);
    // A row of units, under the names, has nothing over the times.
    boolean hasUnits =
        above.size() > 1
            && IntStream.range(0, first.width())
                .allMatch(i -> !isTime(first.cell(i)) || last.cell(i).isEmpty());
    Row header = hasUnits ? Table.last(above, 1) : last;
    Row units = hasUnits ? last : Row.NONE;
    int width = header.width() > 0 ? header.width() : first.width();
    headings = Heading.across(header, units, width);
    for (Row row : rows) {
      if (Numbers.isNumber(row.cell(width))) {
        throw Numbers.underNoHeading(row, width);
      }
    }
  }

  /**
   * The prices in order from midnight. A time that says what its offset is gets moved to the zone.
   */
  public static List<Price> read(
      Path file, ZoneId zone, Optional<String> unit, Optional<String> column) {
    String text = UserText.read(file, MAX_BYTES);
    try {
      DayOfPrices best = null;
      for (char separator : Table.SEPARATORS) {
        List<Row> all = rowsOf(text, separator);
        long timed = all.stream().filter(DayOfPrices::isTimed).count();
        if (timed > (best == null ? 0 : best.rows.size())) {
          best = new DayOfPrices(all, separator);
        }
      }
      if (best == null) {
        throw new TraceError("has no rows with a time and a price, such as 00:30,15.89p");
      }
      return best.prices(zone, unit, column);
    } catch (TraceError e) {
      throw new UserError(file + ": " + e.getMessage());
    }
  }

  private static List<Row> rowsOf(String text, char separator) {
    try {
      return new Csv(text, separator, 1).rows().toList();
    } catch (CsvParseException anotherSeparator) {
      return List.of();
    }
  }

  private static boolean isTimed(Row row) {
    return row.cells().stream().anyMatch(DayOfPrices::isTime)
        && row.cells().stream().anyMatch(cell -> Numbers.isNumber(bare(cell)));
  }

  private static boolean isTime(String cell) {
    return ClockText.parse(cell).isPresent()
        || (Stamps.hasClock(cell) && Stamps.startsWithDate(cell));
  }

  private static String bare(String cell) {
    return CURRENCY.matcher(cell).replaceAll("").strip();
  }

  private List<Price> prices(ZoneId zone, Optional<String> unit, Optional<String> column) {
    Heading time = timeColumn();
    Heading price = column.map(this::named).orElseGet(this::priceColumn);
    boolean ends =
        time.namesAnEnd() || rows.stream().anyMatch(row -> row.cell(time.column()).equals("24:00"));
    Numbers numbers =
        new Numbers(rows.stream().map(row -> bare(row.cell(price.column()))), separator, false);
    Map<Integer, Price> prices = new TreeMap<>();
    for (Row row : rows) {
      int second =
          Math.floorMod(second(row, time, zone) - (ends ? HALF_HOUR : 0), Limits.SECONDS_PER_DAY);
      String cell = row.cell(price.column());
      // A price is small, as kWh are, so 1,234 is a decimal. It comes back in billionths.
      long value = numbers.micros(new Row(row.line(), List.of(bare(cell))), 0, Unit.KWH);
      if (value == Numbers.MISSING || second % HALF_HOUR != 0) {
        throw new TraceError(row.line(), "needs a price, and a time on the hour or half hour");
      }
      String amount =
          BigDecimal.valueOf(value, 9).stripTrailingZeros().toPlainString()
              + currencyIn(cell).or(() -> unit).orElseGet(() -> currencyOf(price));
      Price other = prices.put(second, new Price(row.line(), second, amount));
      if (other != null && !other.amount().equals(amount)) {
        throw new TraceError(
            row.line(),
            "is a second price for %s, after line %s; keep one day of 48 half hours"
                .formatted(LocalTime.ofSecondOfDay(second), other.line()));
      }
    }
    for (int slot = 0; slot < HALF_HOURS; slot++) {
      if (!prices.containsKey(slot * HALF_HOUR)) {
        throw new TraceError(
            "has no price for the half hour from "
                + LocalTime.ofSecondOfDay((long) slot * HALF_HOUR));
      }
    }
    return new ArrayList<>(prices.values());
  }

  /** The first time of a row, unless only a later one is a start. */
  private Heading timeColumn() {
    List<Heading> times = headings.stream().filter(h -> isTime(first.cell(h.column()))).toList();
    if (times.isEmpty()) {
      throw new TraceError(first.line(), "has its time under no heading; add one");
    }
    return ValueColumns.prefer(times, heading -> !heading.namesAnEnd()).get(0);
  }

  private int second(Row row, Heading time, ZoneId zone) {
    String cell = row.cell(time.column());
    boolean alone = ClockText.parse(cell).isPresent();
    String date =
        alone ? row.cells().stream().filter(Stamps::startsWithDate).findFirst().orElse("") : cell;
    Optional<DateText> written = Stamps.dateIn(date);
    boolean dayFirst = written.isEmpty() || written.get().month() <= 12;
    Stamp stamp =
        new Stamps(dayFirst, false)
            .read(alone && date.isEmpty() ? "2000-01-01" : date, alone ? cell : "", row.line());
    int offset =
        stamp.offset() == ClockText.NO_OFFSET && time.has("utc", "gmt") ? 0 : stamp.offset();
    if (offset == ClockText.NO_OFFSET) {
      return Math.floorMod(stamp.local(), Limits.SECONDS_PER_DAY);
    }
    if (!(zone.normalized() instanceof ZoneOffset)
        && written.filter(d -> !d.eitherOrder()).isEmpty()) {
      throw new TraceError(
          row.line(),
          quote(cell) + " needs a date such as 2026-01-31, to tell its time in " + zone);
    }
    return Instant.ofEpochSecond(stamp.local() - offset).atZone(zone).toLocalTime().toSecondOfDay();
  }

  private Heading priceColumn() {
    List<Heading> found = headings.stream().filter(this::mayHoldPrices).toList();
    found = ValueColumns.prefer(found, h -> h.has("price", "rate", "value", "vat", "p", "pence"));
    found = ValueColumns.prefer(found, h -> !h.has("export", "outgoing"));
    found = ValueColumns.prefer(found, h -> !h.has("exc", "excl", "excluding", "ex"));
    if (found.size() != 1) {
      throw new TraceError(
          "cannot tell which column is the price; after its name put \"column\" and one of "
              + ValueColumns.list(found));
    }
    return found.get(0);
  }

  /** A spoilt cell must be pointed out, and not pass the choice to another column. */
  private boolean mayHoldPrices(Heading heading) {
    boolean named = heading.has("price", "vat");
    return rows.stream()
        .map(row -> row.cell(heading.column()))
        .anyMatch(
            cell ->
                Numbers.isNumber(bare(cell))
                    || (named && !isTime(cell) && cell.chars().anyMatch(Character::isDigit)));
  }

  private Heading named(String name) {
    return ValueColumns.named(headings, name)
        .orElseThrow(
            () ->
                new TraceError(
                    "has no column " + quote(name) + ", only " + ValueColumns.list(headings)));
  }

  private static Optional<String> currencyIn(String cell) {
    Matcher symbol = CURRENCY.matcher(cell);
    return symbol.find() ? Optional.of(symbol.group(1).toLowerCase(Locale.ROOT)) : Optional.empty();
  }

  private static String currencyOf(Heading heading) {
    if (heading.has("mwh")) {
      throw new TraceError(heading + " is for each MWh; give prices for each kWh");
    }
    // Octopus Energy's interface gives pence under value_inc_vat and value_exc_vat.
    if (heading.has("p", "pence") || Heading.letters(heading.text()).matches("value(inc|exc)vat")) {
      return "p";
    }
    if (heading.has("c", "ct", "cent", "cents")) {
      return "c";
    }
    if (heading.has("£", "gbp", "pounds", "€", "eur")) {
      return heading.has("€", "eur") ? "€" : "£";
    }
    throw new TraceError(
        "gives no currency for " + heading + "; after its name put \"in p\", or in £, c or €");
  }
}
