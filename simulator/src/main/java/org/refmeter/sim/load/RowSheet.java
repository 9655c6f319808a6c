package org.refmeter.sim.load;

import java.util.List;
import java.util.Optional;

/** A file with its dates down the side: a row for each reading, or for each day. */
final class RowSheet implements Sheet {
  private final Table table;
  private final TimeColumns times;
  private final Optional<SensorHistory> history;
  private final List<Channel> channels;
  private final Optional<Boolean> dayFirst;
  private final RowReader rows;
  private final boolean isHistory;
  private final Readings readings;
  private final boolean holdsGasTotals;

  RowSheet(String text, LoadFormat format) {
    table = Table.find(text);
    times = new TimeColumns(table, format);
    history = SensorHistory.in(table, format);
    channels =
        history
            .map(found -> List.of(ValueColumns.channel(table, times, format, found.sensor())))
            .orElseGet(() -> ValueColumns.find(table, times, format));
    dayFirst =
        times.numeric
            ? Optional.empty()
            : DateOrder.dayFirst(table, format, !times.slots.isEmpty());
    Channel main = channels.get(0);
    boolean mayBeTotals =
        format.isGas()
            && main.unit().isEnergy()
            && format
                .readingsAreTotals()
                .orElse(
                    history.isPresent()
                        || (times.slots.isEmpty() && GasColumns.namesATotal(main.heading())));
    rows = new RowReader(table, times, channels, dayFirst.orElse(true), mayBeTotals);
    readings = rows.read(row -> history.isEmpty() || history.get().includes(row));
    holdsGasTotals =
        mayBeTotals && format.readingsAreTotals().orElseGet(() -> risesLikeATotal(format));
    isHistory = history.isPresent() && format.readingsAreTotals().orElse(true);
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
    Timeline.Length length;
    if (isHistory || holdsGasTotals) {
      length = Timeline.Length.UNTIL_NEXT;
    } else if (times.end.isEmpty()) {
      length = Timeline.Length.ONE_STEP;
    } else if (times.end.get().date() == times.stamp.date()) {
      length = Timeline.Length.TO_END_TIME;
    } else {
      length = Timeline.Length.TO_END_DATE;
    }
    return new Timeline.Rules(
        length, length != Timeline.Length.UNTIL_NEXT && times.stampsAreEnds, times.headedUtc());
  }

  @Override
  public void describe(TraceReport report, int step) {
    report.columns(channels, times.slots.size());
    String how = times.describe() + "; step " + TraceReport.duration(step);
    report.times(
        history.isEmpty() ? how : "a Home Assistant history, with a row for each change", dayFirst);
  }

  @Override
  public int skipped() {
    return rows.skipped();
  }

  @Override
  public TraceError fault(int reading, int channel, String problem) {
    int column =
        times.slots.isEmpty()
            ? channels.get(channel).heading().column()
            : times.slots.get(reading % times.slots.size()).column();
    Row row = table.rowAt(readings.line(reading));
    return new TraceError(row.line(), TraceError.quote(row.cell(column)) + problem);
  }

  private boolean risesLikeATotal(LoadFormat format) {
    Timeline.Rules held = new Timeline.Rules(Timeline.Length.UNTIL_NEXT, false, times.headedUtc());
    Counter.Shape shape = Counter.Shape.of(new Timeline(readings, held, format));
    return shape.isMostlyRising();
  }
}
