package org.refmeter.sim.load;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.UserText;

/**
 * A household's recorded load, played at its own dates. Each reading's energy is spread evenly over
 * its interval. Before the first, after the last and in gaps, the load is zero.
 */
public final class LoadTrace implements Load {
  /** Fewer rises than this can follow one another by chance. */
  private static final int MIN_RISES = 3;

  private static final int RISES_FOR_EACH_RESET = 4;

  private final Intervals intervals;
  private final List<String> report;
  final Unit unit;

  private LoadTrace(String text, LoadFormat format) {
    Sheet sheet = EnergyDashboard.in(text, format).orElseGet(() -> new RowSheet(text, format));
    Timeline timeline = new Timeline(sheet.readings(), sheet.rules(), format);
    Channel main = sheet.channels().get(0);
    unit = main.unit();
    TraceReport lines = new TraceReport();
    sheet.describe(lines, timeline.step);
    lines.zone(sheet.readings(), timeline, format);
    Series series = timeline;
    if (main.unit().isEnergy() && sheet.rules().length() == Timeline.Length.UNTIL_NEXT) {
      Counter counter = new Counter(timeline, sheet);
      lines.counter(counter.resets());
      counter.doubt().ifPresent(lines::warn);
      series = counter;
    } else if (format.isGas()) {
      if (unit.isEnergy()
          && format.readingsAreTotals().isEmpty()
          && seldomFalls(Counter.Shape.of(timeline))) {
        lines.warn(
            main.heading()
                + " hardly ever falls. If it is a running total, add --gas-readings total");
      }
    } else if (main.unit().isEnergy() && format.column().isEmpty() && sheet instanceof RowSheet) {
      checkForRunningTotal(sheet, timeline, lines);
    } else if (sheet.rules().length() == Timeline.Length.UNTIL_NEXT
        && seldomFalls(Counter.Shape.of(timeline))) {
      lines.warn(
          main.heading()
              + " hardly ever falls. If it is a running total, give --load-unit kWh or Wh");
    }
    if (!main.quantity().isExport()
        && main.heading().namesGeneration()
        && format.column().isEmpty()) {
      lines.warn(
          main.heading() + " is taken as import. If it is export, put that word in its heading");
    }
    intervals = new Intervals(series, sheet, format.isGas());
    lines.span(intervals, unit, format.isGas());
    lines.gaps(intervals, series, timeline.utcIsAssumed());
    lines.leftOut(timeline.repeats, sheet.skipped());
    report = lines.lines().stream().map(format::inItsWords).toList();
  }

  /**
   * Reads a file as docs/load-files.md describes.
   *
   * @throws UserError if it is faulty, or can be read in more than one way
   */
  public static LoadTrace read(Path file, LoadFormat format) {
    String text = UserText.read(file, Limits.MAX_FILE_BYTES);
    try {
      return new LoadTrace(text, format);
    } catch (TraceError e) {
      throw new UserError(file + ": " + format.inItsWords(String.valueOf(e.getMessage())));
    } catch (CsvParseException e) {
      throw new UserError(
          file
              + ": has a row beyond the limit of 65,536 characters, or a quote that is not closed");
    }
  }

  /** The start of the first reading. */
  public Instant start() {
    return Instant.ofEpochSecond(intervals.start(0));
  }

  /** The end of the last reading. */
  public Instant end() {
    return Instant.ofEpochSecond(intervals.end(intervals.size() - 1));
  }

  /** A few lines for the user: how the file was understood, what it holds, and its gaps. */
  public List<String> report() {
    return report;
  }

  @Override
  public void totalsAt(long epochSecond, LoadTotals totals) {
    intervals.totalsAt(epochSecond, totals);
  }

  private static boolean seldomFalls(Counter.Shape shape) {
    return shape.rises() >= RISES_FOR_EACH_RESET * (shape.falls() + 1);
  }

  /** A register's readings, taken as energy per interval, would give a huge and plausible bill. */
  private static void checkForRunningTotal(Sheet sheet, Timeline timeline, TraceReport lines) {
    Heading heading = sheet.channels().get(0).heading();
    Counter.Shape shape = Counter.Shape.of(timeline);
    boolean neverFalls = shape.falls() == 0 && shape.rises() >= MIN_RISES;
    boolean seldomFalls = seldomFalls(shape);
    if ((neverFalls || seldomFalls)
        && heading.has(
            "reading",
            "readings",
            "cumulative",
            "register",
            "total",
            "counter",
            "today",
            "state")) {
      throw sheet.fault(
          timeline.reading(0),
          0,
          " seems to start a running total, since "
              + heading
              + (neverFalls ? " never falls" : " rises but for a few resets")
              + "; give the energy of each interval or, if this is that, name it with"
              + " --load-column");
    }
    if (seldomFalls) {
      lines.warn(heading + " hardly ever falls. If it is a running total, the energy is wrong");
    }
  }
}
