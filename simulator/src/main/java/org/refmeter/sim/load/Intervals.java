package org.refmeter.sim.load;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.refmeter.sim.load.Channel.Quantity;

/** The intervals of a trace that have a reading, in order, with the running totals at each. */
final class Intervals {
  private static final long MICROS_PER_CENTIVOLT = 10_000;

  private final boolean isGas;
  private final long[] starts;
  private final int[] seconds;
  private final int[] centivolts;
  private final RunningTotal activeImport;
  private final RunningTotal activeExport;
  private final RunningTotal reactiveImport;
  private final RunningTotal reactiveExport;

  Intervals(Series series, Sheet sheet, boolean isGas) {
    this.isGas = isGas;
    List<Channel> channels = sheet.channels();
    int[] places =
        IntStream.range(0, series.size())
            .filter(place -> !isGap(series, place, channels))
            .toArray();
    if (places.length == 0) {
      throw new TraceError("has no readings in " + channels.get(0).heading());
    }
    starts = new long[places.length];
    seconds = new int[places.length];
    centivolts = new int[places.length];
    Arrays.fill(centivolts, Limits.NOMINAL_CENTIVOLTS);
    activeImport = new RunningTotal(places.length);
    activeExport = new RunningTotal(places.length);
    reactiveImport = new RunningTotal(places.length);
    reactiveExport = new RunningTotal(places.length);
    for (int i = 0; i < places.length; i++) {

      starts[i] = series.start(places[i]);
      seconds[i] = (int) (series.end(places[i]) - starts[i]);
      for (int channel = 0; channel < channels.size(); channel++) {
        long micros = series.micros(places[i], channel);
        if (micros != Numbers.MISSING) {
          add(i, micros, sheet, series.reading(places[i]), channel);
        }
      }
    }
    for (RunningTotal total : List.of(activeImport, activeExport, reactiveImport, reactiveExport)) {
      total.accumulate();
    }
  }

  int size() {
    return starts.length;
  }

  long start(int interval) {
    return starts[interval];
  }

  long end(int interval) {
    return starts[interval] + seconds[interval];
  }

  void totalsAt(long epochSecond, LoadTotals totals) {
    int found = Arrays.binarySearch(starts, epochSecond);
    int i = found >= 0 ? found : Math.max(0, -found - 2);
    long elapsed = Math.max(0, Math.min(epochSecond, end(i)) - starts[i]);
    totals.activeImport = activeImport.at(i, elapsed, seconds[i]);
    totals.activeExport = activeExport.at(i, elapsed, seconds[i]);
    totals.reactiveImport = reactiveImport.at(i, elapsed, seconds[i]);
    totals.reactiveExport = reactiveExport.at(i, elapsed, seconds[i]);
    boolean within = epochSecond >= starts[i] && epochSecond < end(i);
    totals.centivolts = within ? centivolts[i] : Limits.NOMINAL_CENTIVOLTS;
  }

  /** Some files leave import blank while the home exports, and that is no gap. */
  private static boolean isGap(Series series, int place, List<Channel> channels) {
    boolean hasExport = channels.size() > 1 && channels.get(1).quantity() == Quantity.EXPORT;
    long export = hasExport ? series.micros(place, 1) : 0;
    return series.micros(place, 0) == Numbers.MISSING && (export == 0 || export == Numbers.MISSING);
  }

  private void add(int interval, long micros, Sheet sheet, int reading, int channelNumber) {
    Channel channel = sheet.channels().get(channelNumber);
    Quantity quantity = channel.quantity();
    if (quantity == Quantity.VOLTAGE) {
      if (micros < 0 || micros > Limits.MAX_VOLTS * 100 * MICROS_PER_CENTIVOLT) {
        throw sheet.fault(reading, channelNumber, " is not from 0 to 500 V; correct it");
      }
      centivolts[interval] = (int) ((micros + MICROS_PER_CENTIVOLT / 2) / MICROS_PER_CENTIVOLT);
      return;
    }
    if (isGas && micros < 0) {
      throw sheet.fault(
          reading, channelNumber, " is negative, and gas flows only one way; correct it");
    }
    long millijoules = channel.unit().millijoules(Math.abs(micros), seconds[interval]);
    if (millijoules > 1000L * Limits.MAX_WATTS * seconds[interval]) {
      throw sheet.fault(
          reading,
          channelNumber,
          " "
              + channel.unit()
              + " for "
              + TraceReport.duration(seconds[interval])
              + " is beyond the limit of 100 "
              + (channel.unit().isVolume() ? "m³/h" : "kW")
              + "; check --load-unit, and "
              + (isGas
                  ? "add --gas-readings total if " + channel.heading() + " is"
                  : "that " + channel.heading() + " is not")
              + " a running total");
    }
    boolean export = quantity.isExport() || micros < 0;
    if (quantity.isActive()) {
      (export ? activeExport : activeImport).add(interval, millijoules);
    } else {
      (export ? reactiveExport : reactiveImport).add(interval, millijoules);
    }
  }

  /** Millijoules before each interval. It takes no memory while all are zero. */
  private static final class RunningTotal {
    private final int intervals;
    private long[] before = new long[0];

    RunningTotal(int intervals) {
      this.intervals = intervals;
    }

    void add(int interval, long millijoules) {
      if (before.length == 0) {
        before = new long[intervals + 1];
      }
      before[interval + 1] += millijoules;
    }

    void accumulate() {
      for (int i = 1; i < before.length; i++) {
        before[i] += before[i - 1];
      }
    }

    long at(int interval, long elapsed, int seconds) {
      if (before.length == 0) {
        return 0;
      }
      // In two parts, because the whole product overflows for an interval of days.
      long energy = before[interval + 1] - before[interval];
      return before[interval] + energy / seconds * elapsed + energy % seconds * elapsed / seconds;
    }
  }
}
