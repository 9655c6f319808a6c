package org.refmeter.sim.load;

import java.util.Optional;

/** The energy between the readings of a running total, which may start again from zero. */
final class Counter implements Series {
  /** A zero that the total is back from within this time is a sensor's slip, not a reset. */
  private static final int DROPOUT_SECONDS = 3600;

  private final Timeline timeline;

  /** The places in the timeline of the readings that are used. Intervals lie between them. */
  private final int[] places;

  private final long[] used;
  private int size = -1;
  private int resets;

  /** The end of a run of zeros that is known to be a slip. */
  private int slipEnds;

  private Optional<String> doubt = Optional.empty();

  Counter(Timeline timeline, Sheet sheet) {
    this.timeline = timeline;
    places = new int[timeline.size()];
    used = new long[timeline.size()];
    if (!Shape.of(timeline).isMostlyRising()) {
      throw new TraceError(
          sheet.channels().get(0).heading()
              + " falls too often to be a running total"
              + (sheet.channels().get(0).unit().isVolume()
                  ? "; if it is a flow, give --gas-unit m3/h, or else --gas-readings interval"
                  : " of energy; if it is power, give --load-unit W or kW"));
    }
    long total = Numbers.MISSING;
    long before = Numbers.MISSING;
    for (int place = 0; place < timeline.size(); place++) {
      long value = timeline.micros(place, 0);
      if (value == Numbers.MISSING) {
        continue;
      }
      if (size >= 0 && isNoNews(place, total)) {
        if (isDip(value, total) && isLongAfter(place, places[size])) {
          suspect(
              sheet,
              place,
              " is below an earlier total, and nothing is counted until that is passed");
        }
        continue;
      }
      if (before != Numbers.MISSING && undoesAStep(before, total, value)) {
        suspect(
            sheet,
            place,
            " brings the total back after a jump or a fall, so a stray reading may have been counted as energy");
      }
      if (value < 0) {
        throw sheet.fault(timeline.reading(place), 0, " is negative; give a total of import alone");
      }
      if (size >= 0) {
        if (timeline.start(place) - timeline.start(places[size]) > Limits.MAX_HELD_SECONDS) {
          throw sheet.fault(timeline.reading(place), 0, " comes over a year after the last total");
        }
        resets += value < total ? 1 : 0;
        used[size] = value < total ? value : value - total;
      }
      places[++size] = place;
      before = value == total ? before : total;
      total = value;
    }
    if (size < 1) {
      throw new TraceError("has fewer than two totals, so no energy is known; give a longer time");
    }
  }

  /** How often a series of readings rises and falls. A dip of under a tenth is a fall too. */
  record Shape(int rises, int falls) {
    static Shape of(Series series) {
      int rises = 0;
      int falls = 0;
      long previous = Numbers.MISSING;
      for (int place = 0; place < series.size(); place++) {
        long value = series.micros(place, 0);
        if (value != Numbers.MISSING) {
          rises += previous != Numbers.MISSING && value > previous ? 1 : 0;
          falls += value < previous ? 1 : 0;
          previous = value;
        }
      }
      return new Shape(rises, falls);
    }

    /** A home's load falls about as often as it rises. */
    boolean isMostlyRising() {
      return rises >= 3 * falls;
    }
  }

  int resets() {
    return resets;
  }

  /** The first reading that makes the energy doubtful. */
  Optional<String> doubt() {
    return doubt;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public long start(int place) {
    return timeline.start(places[place]);
  }

  @Override
  public long end(int place) {
    return start(place + 1);
  }

  @Override
  public int reading(int place) {
    return timeline.reading(places[place + 1]);
  }

  @Override
  public long micros(int place, int channel) {
    return used[place];
  }

  private void suspect(Sheet sheet, int place, String why) {
    if (doubt.isEmpty()) {
      doubt = Optional.ofNullable(sheet.fault(timeline.reading(place), 0, why).getMessage());
    }
  }

  /** A true reset starts near zero, and takes more than a step to regain all that it lost. */
  private static boolean undoesAStep(long before, long total, long value) {
    return value >= before && (total < before || (value < total && before > total / 10));
  }

  private boolean isNoNews(int place, long total) {
    long value = timeline.micros(place, 0);
    if (value == total) {
      return timeline.micros(place - 1, 0) == Numbers.MISSING;
    }
    if (value > total) {
      // A spike, from which the next reading is back.
      int next = nextReading(place);
      return next < timeline.size()
          && timeline.micros(next, 0) >= total
          && isDip(timeline.micros(next, 0), value);
    }
    return isDip(value, total) || (value == 0 && comesBack(place, total));
  }

  /** Home Assistant too takes a fall of under a tenth for noise, and a larger one for a reset. */
  private static boolean isDip(long value, long total) {
    return value < total && value >= total - total / 10;
  }

  private boolean comesBack(int place, long total) {
    if (place < slipEnds) {
      return true;
    }
    int next = nextReading(place);
    while (next < timeline.size() && timeline.micros(next, 0) == 0 && !isLongAfter(next, place)) {
      next = nextReading(next);
    }
    boolean back =
        next < timeline.size() && timeline.micros(next, 0) >= total && !isLongAfter(next, place);
    slipEnds = back ? next : 0;
    return back;
  }

  private boolean isLongAfter(int place, int earlier) {
    return timeline.start(place) - timeline.start(earlier) >= DROPOUT_SECONDS;
  }

  private int nextReading(int place) {
    int next = place + 1;
    while (next < timeline.size() && timeline.micros(next, 0) == Numbers.MISSING) {
      next++;
    }
    return next;
  }
}
