package org.refmeter.sim.load;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.refmeter.sim.load.Channel.Quantity;
import org.refmeter.sim.load.Stamps.Stamp;

/**
 * The file that Home Assistant's energy dashboard downloads. It has a row for each sensor, under
 * the headings entity_id, type and unit, and then a column for the start of each period.
 */
final class EnergyDashboard implements Sheet {
  private static final int NAME = 0;
  private static final int TYPE = 1;
  private static final int UNIT = 2;
  private static final int FIRST_PERIOD = 3;
  private static final int MAX_TITLE_ROWS = 20;
  private static final String GAS = "gas_consumption";

  /** A home with several rates has a sensor for each, so a channel is the sum of its rows. */
  private final List<List<Row>> rowsOfChannels = new ArrayList<>();

  private final List<Channel> channels = new ArrayList<>();
  private final Readings readings;

  private EnergyDashboard(Row header, Csv body, char separator, LoadFormat format) {
    List<Row> rows = new ArrayList<>();
    for (Row row = body.next(); row != null; row = body.next()) {
      if (rows.size() == Limits.MAX_SENSORS) {
        throw new TraceError(row.line(), "is past the limit of 1,000 sensors; remove some");
      }
      rows.add(row);
    }
    if (format.column().isPresent()) {
      List<Row> named = matching(rows, NAME, format.column().get());
      boolean export = !matching(named, TYPE, "grid_return").isEmpty();
      addChannel(
          named.stream().limit(1).toList(), export ? Quantity.EXPORT : Quantity.IMPORT, format);
    } else if (format.isGas()) {
      addChannel(matching(rows, TYPE, GAS), Quantity.IMPORT, format);
    } else {
      addChannel(matching(rows, TYPE, "grid_consumption"), Quantity.IMPORT, format);
      addChannel(matching(rows, TYPE, "grid_return"), Quantity.EXPORT, format);
    }
    if (channels.isEmpty()) {
      Set<String> names = new LinkedHashSet<>();
      rows.stream().map(row -> row.cell(NAME)).filter(name -> !name.isEmpty()).forEach(names::add);
      String wanted =
          TraceError.quote(format.column().orElse(format.isGas() ? GAS : "grid_consumption"));
      throw SensorHistory.chooseAmong("has no row for " + wanted, names);
    }
    readings = new Readings(channels.size());
    read(header, separator, format);
  }

  static Optional<Sheet> in(String text, LoadFormat format) {
    for (char separator : Table.SEPARATORS) {
      Csv csv = new Csv(text, separator, 1);
      Row header = header(csv);
      if (header.width() > 0) {
        return Optional.of(new EnergyDashboard(header, csv, separator, format));
      }
    }
    return Optional.empty();
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public Readings readings() {
    return readings;
  }

  @Override
  public Timeline.Rules rules() {
    return new Timeline.Rules(Timeline.Length.ONE_STEP, false, false);
  }

  @Override
  public void describe(TraceReport report, int step) {
    report.columns(channels, 0);
    report.times(
        "Home Assistant's energy dashboard, where a heading starts each interval; step "
            + TraceReport.duration(step),
        Optional.empty());
  }

  @Override
  public int skipped() {
    return 0;
  }

  @Override
  public TraceError fault(int reading, int channel, String problem) {
    List<Row> rows = rowsOfChannels.get(channel);
    String cells =
        rows.stream()
            .map(row -> row.cell(FIRST_PERIOD + reading))
            .collect(Collectors.joining(" + "));
    return new TraceError(rows.get(0).line(), TraceError.quote(cells) + problem);
  }

  private static Row header(Csv csv) {
    try {
      Row row = csv.next();
      for (int titles = 0; row != null && titles < MAX_TITLE_ROWS; titles++, row = csv.next()) {
        if (Stream.of(row.cell(NAME), row.cell(TYPE), row.cell(UNIT))
                .map(Heading::letters)
                .toList()
                .equals(List.of("entityid", "type", "unit"))
            && Stamps.isTime(row.cell(FIRST_PERIOD))) {
          return row;
        }
      }
      return Row.NONE;
    } catch (CsvParseException anotherSeparator) {
      return Row.NONE;
    }
  }

  private static List<Row> matching(List<Row> rows, int column, String text) {
    return rows.stream().filter(row -> row.cell(column).equalsIgnoreCase(text)).toList();
  }

  private void addChannel(List<Row> found, Quantity quantity, LoadFormat format) {
    Set<List<String>> seen = new LinkedHashSet<>();
    List<Row> rows = found.stream().filter(row -> seen.add(row.cells())).toList();
    if (rows.isEmpty()) {
      return;
    }
    Unit unit = format.unit().or(() -> Unit.named(rows.get(0).cell(UNIT))).orElse(Unit.KWH);
    for (Row row : rows) {
      boolean suits = unit.isActive() || (unit.isVolume() && format.isGas());
      if (format.unit().isEmpty()
          && !(suits && Unit.named(row.cell(UNIT)).equals(Optional.of(unit)))) {
        throw new TraceError(
            row.line(),
            "is in "
                + TraceError.quote(row.cell(UNIT))
                + "; give "
                + (format.isGas() ? "m³ or kWh" : "kWh")
                + " throughout");
      }
    }
    String names = rows.stream().map(row -> row.cell(NAME)).collect(Collectors.joining(" + "));
    channels.add(new Channel(Heading.of(NAME, names), quantity, unit));
    rowsOfChannels.add(rows);
  }

  private void read(Row header, char separator, LoadFormat format) {
    List<Row> rows = rowsOfChannels.stream().flatMap(List::stream).toList();
    for (Row row : rows) {
      if (row.width() > header.width()) {
        throw Numbers.underNoHeading(row, row.width() - 1);
      }
    }
    String first = header.cell(FIRST_PERIOD);
    if (format.dayFirst().isEmpty()
        && Stamps.dateIn(first).filter(DateText::eitherOrder).isPresent()) {
      throw new TraceError(
          header.line(), TraceError.quote(first) + " needs --load-dates dmy or --load-dates mdy");
    }
    Stamps stamps = new Stamps(format.dayFirst().orElse(true), !Stamps.startsWithDate(first));
    Numbers numbers =
        new Numbers(
            rows.stream().flatMap(row -> row.cells().stream().skip(FIRST_PERIOD)),
            separator,
            false);
    long[] sums = new long[channels.size()];
    for (int column = FIRST_PERIOD; column < header.width(); column++) {
      for (int channel = 0; channel < sums.length; channel++) {
        sums[channel] = Numbers.MISSING;
        for (Row row : rowsOfChannels.get(channel)) {
          long micros = numbers.micros(row, column, channels.get(channel).unit());
          if (micros != Numbers.MISSING) {
            sums[channel] = micros + (sums[channel] == Numbers.MISSING ? 0 : sums[channel]);
          }
        }
      }
      Stamp start = stamps.read(header.cell(column), "", header.line());
      readings.add(header.line(), start, start, sums);
    }
  }
}
