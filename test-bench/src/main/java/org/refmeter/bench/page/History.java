package org.refmeter.bench.page;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.refmeter.core.platform.time.Dates;

/** A meter's last week of power, energy and money. */
final class History {
  static final String LITRES = "litres";
  static final int HALF_HOUR = 1800;
  static final int KEPT_SECONDS = 7 * Dates.SECONDS_PER_DAY;

  private static final int MINUTE = 60;
  private static final int MAX_POINTS = 720;
  private static final long NEVER = -1;

  private final String unit;
  private final NavigableMap<Long, Long> watts = new TreeMap<>();
  private final NavigableMap<Long, Long> balance = new TreeMap<>();
  private final NavigableMap<Long, View.HalfHour> profile = new TreeMap<>();

  /** By the end of the half hour. */
  private final NavigableMap<Long, View.Rate> rates = new TreeMap<>();

  /** When each began, by its end. */
  private final NavigableMap<Long, Long> gaps = new TreeMap<>();

  private long lastSeen = NEVER;
  private boolean isOutOfSight;

  /** The unit is that of the profile. */
  History(String unit) {
    this.unit = unit;
  }

  void addWatts(long utc, long value) {
    see(utc);
    keep(watts, utc, value);
  }

  void addBalance(long utc, long millipence) {
    see(utc);
    keep(balance, utc, millipence);
  }

  /** There is a gap from the last figure to the next. */
  void loseSight() {
    isOutOfSight = true;
  }

  /** A half hour keeps the rate and the price that were in force at its middle. */
  void addRate(long utc, View.Rate rate) {
    long end = (utc / HALF_HOUR + 1) * HALF_HOUR;
    if (end - utc >= HALF_HOUR / 2 || !rates.containsKey(end)) {
      keep(rates, end, rate);
    }
  }

  /** One that was not watched takes its rate from the first calendar that has one for it. */
  void addHalfHour(long end, long amount, RateCalendar calendar) {
    View.HalfHour known = profile.get(end);
    if (known == null || known.rate().isEmpty()) {
      View.Rate rate = rates.getOrDefault(end, calendar.rateAt(end - HALF_HOUR / 2));
      boolean isGas = unit.equals(LITRES);
      keep(
          profile,
          end,
          new View.HalfHour(
              View.time(end),
              isGas ? null : amount,
              isGas ? amount : null,
              rate.name(),
              rate.price()));
    }
  }

  View.Plots upTo(long utc, long seconds) {
    long from = utc - seconds;
    long width = Math.max(MINUTE, seconds / MAX_POINTS);
    return new View.Plots(
        View.time(from),
        View.time(utc),
        averages(watts.tailMap(from, true), width),
        List.copyOf(profile.tailMap(from + HALF_HOUR, true).values()),
        unit,
        averages(balance.tailMap(from, true), width),
        gaps.tailMap(from, false).entrySet().stream()
            .map(gap -> new View.Gap(View.time(gap.getValue()), View.time(gap.getKey())))
            .toList());
  }

  private void see(long utc) {
    if (isOutOfSight && lastSeen != NEVER && utc > lastSeen) {
      keep(gaps, utc, lastSeen);
    }
    isOutOfSight = false;
    lastSeen = utc;
  }

  /** Each is at the time of its first sample. None takes samples from both sides of a gap. */
  private List<View.Point> averages(NavigableMap<Long, Long> samples, long width) {
    List<View.Point> points = new ArrayList<>();
    for (Long first = samples.ceilingKey(Long.MIN_VALUE); first != null; ) {
      long end =
          Math.min(
              (first / width + 1) * width,
              Objects.requireNonNullElse(gaps.higherKey(first), Long.MAX_VALUE));
      double mean =
          samples.subMap(first, end).values().stream()
              .collect(Collectors.averagingLong(value -> value));
      points.add(new View.Point(View.time(first), Math.round(mean)));
      first = samples.ceilingKey(end);
    }
    return points;
  }

  /** It keeps the latest value of each minute, and the last before a gap. */
  private <T> void keep(NavigableMap<Long, T> series, long utc, T value) {
    series
        .subMap(
            Math.max(utc / MINUTE * MINUTE, Objects.requireNonNullElse(gaps.floorKey(utc), 0L)),
            utc)
        .clear();
    series.put(utc, value);
    series.headMap(series.lastKey() - KEPT_SECONDS).clear();
  }
}
