package org.refmeter.sim.load;

import java.util.List;
import java.util.function.Predicate;
import org.refmeter.sim.load.Stamps.Stamp;
import org.refmeter.sim.load.TimeColumns.Pair;
import org.refmeter.sim.load.TimeColumns.Slot;

/** Turns the rows of a table into readings, passing over totals, notes and repeated headings. */
final class RowReader {
  private final Table table;
  private final TimeColumns times;
  private final List<Channel> channels;
  private final List<Integer> valueColumns;
  private final Stamps stamps;
  private final Numbers numbers;
  private final long[] micros;
  private final Readings readings;
  private int skipped;

  RowReader(
      Table table,
      TimeColumns times,
      List<Channel> channels,
      boolean dayFirst,
      boolean mayBeTotals) {
    this.table = table;
    this.times = times;
    this.channels = channels;
    valueColumns =
        times.slots.isEmpty()
            ? channels.stream().map(channel -> channel.heading().column()).toList()
            : times.slots.stream().map(Slot::column).toList();
    stamps = new Stamps(dayFirst, times.numeric);
    numbers =
        new Numbers(
            table.body().rows().flatMap(row -> valueColumns.stream().map(row::cell)),
            table.separator,
            mayBeTotals);
    micros = new long[channels.size()];
    readings = new Readings(channels.size());
  }

  Readings read(Predicate<Row> wanted) {
    Csv body = table.body();
    Row unlabelledSum = null;
    for (Row row = body.next(); row != null; row = body.next()) {
      String when = row.cell(times.stamp.date());
      boolean dated =
          (!when.isEmpty() && Character.isDigit(when.charAt(0))) || Stamps.startsWithDate(when);
      if (!dated && isRemark(row)) {
        skipped++;
      } else if (unlabelledSum != null) {
        throw new TraceError(unlabelledSum.line(), "has a reading but no date; add it");
      } else if (when.isEmpty()) {
        // A spreadsheet's sum looks like this, but only as the last row.
        unlabelledSum = row;
        skipped++;
      } else if (wanted.test(row)) {
        add(row);
      }
    }
    return readings;
  }

  /** How many rows under the headings held no reading. */
  int skipped() {
    return skipped;
  }

  private boolean isRemark(Row row) {
    Heading label = Heading.of(0, String.join(" ", row.cells()));
    return label.has("total", "totals", "subtotal", "sum", "average", "mean")
        || row.cell(0).startsWith("#")
        || row.cells().equals(table.header.cells())
        || valueColumns.stream().noneMatch(column -> Numbers.isNumber(row.cell(column)));
  }

  private void add(Row row) {
    checkShape(row);
    Stamp stamp = stamp(row, times.stamp);
    if (times.slots.isEmpty()) {
      for (int i = 0; i < micros.length; i++) {
        micros[i] = numbers.micros(row, valueColumns.get(i), channels.get(i).unit());
      }
      readings.add(
          row.line(), stamp, times.end.isEmpty() ? stamp : stamp(row, times.end.get()), micros);
    }
    for (Slot slot : times.slots) {
      Stamp ofSlot = new Stamp(stamp.local() + slot.second(), stamp.offset());
      micros[0] = numbers.micros(row, slot.column(), channels.get(0).unit());
      readings.add(row.line(), ofSlot, ofSlot, micros);
    }
  }

  /** Refuses the two slips that would move or swallow readings unseen. */
  private void checkShape(Row row) {
    int width = table.header.width() > 0 ? table.header.width() : table.sample.width();
    if (table.separator == ','
        && Numbers.isNumber(row.cell(width))
        && !valueColumns.contains(width)) {
      throw Numbers.underNoHeading(row, width);
    }
    for (String cell : row.cells()) {
      int lineBreak = cell.indexOf('\n');
      if (lineBreak >= 0 && cell.indexOf(table.separator, lineBreak) >= 0) {
        throw new TraceError(row.line(), "has a quote that runs on into other rows; close it");
      }
    }
  }

  private Stamp stamp(Row row, Pair columns) {
    String clock = row.cell(columns.clock());
    if (columns.clock() >= 0 && clock.isEmpty()) {
      throw new TraceError(row.line(), "has no time of day; add it");
    }
    return stamps.read(row.cell(columns.date()), clock, row.line());
  }
}
