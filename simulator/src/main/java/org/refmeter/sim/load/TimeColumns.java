package org.refmeter.sim.load;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which columns say when a reading was taken. */
final class TimeColumns {
  /** The columns of a date and of its time of day. Either is -1 if there is none. */
  record Pair(int date, int clock) {}

  /** In a file with a row for each day: a column of readings, and its second of the day. */
  record Slot(int column, int second) {}

  private static final int MIN_SLOTS = 24;
  private static final Pattern EPOCH = Pattern.compile("(?i)epoch|unix");
  private static final Pattern SLOT_NUMBER = Pattern.compile("\\D*0?(\\d\\d?)\\D*");
  private static final Pattern BRACKETED_OR_UNIT = Pattern.compile("(?i)[(\\[].*|k?Wh?");

  private final Table table;
  private final List<Heading> dates;
  private final List<Heading> clocks;
  private final BitSet columns = new BitSet();
  private final boolean writtenAsNumbers;

  /** Whether times are numbers, such as seconds since 1970. */
  final boolean numeric;

  final Pair stamp;

  /** Present if each row gives both of its ends. {@link #stamp} is then the start. */
  final Optional<Pair> end;

  /** Empty unless the file has a row for each day. */
  final List<Slot> slots;

  final boolean stampsAreEnds;

  TimeColumns(Table table, LoadFormat format) {
    this.table = table;
    writtenAsNumbers = !Stamps.startsWithDate(table.sample.cell(table.dateColumn));
    // Of several, take one that is in UTC, and one with a time of day.
    dates =
        table.headings.stream()
            .filter(this::holdsDates)
            .sorted(
                Comparator.comparing((Heading heading) -> !heading.has("utc", "gmt"))
                    .thenComparing(heading -> !Stamps.hasClock(sample(heading))))
            .toList();
    clocks = table.headings.stream().filter(h -> ClockText.parse(sample(h)).isPresent()).toList();
    slots = slots(table.headings);

    Pair starts = new Pair(first(dates, false), first(clocks, false));
    Pair ends = new Pair(first(dates, true), first(clocks, true));
    boolean hasEnd = ends.date() >= 0 || ends.clock() >= 0;
    // A plain date beside the time of an end is only that end's date.
    boolean hasStart =
        starts.date() >= 0
            && (hasClock(starts)
                || !hasClock(ends)
                || (ends.date() >= 0 && table.headings.get(starts.date()).has("start", "from")));
    Pair wholeEnd =
        new Pair(
            ends.date() >= 0 ? ends.date() : starts.date(),
            ends.clock() >= 0 || hasStart ? ends.clock() : starts.clock());

    end = hasStart && hasEnd && slots.isEmpty() ? Optional.of(wholeEnd) : Optional.empty();
    // Glow's file has both. Seconds since 1970 leave no doubt of the zone, as a date does.
    Optional<Heading> epoch =
        table.headings.stream()
            .filter(heading -> end.isEmpty() && slots.isEmpty() && heading.namesAnEnd() != hasStart)
            .filter(
                heading ->
                    EPOCH.matcher(heading.text()).find() && Stamps.isUnixTime(sample(heading)))
            .findFirst();
    stamp =
        epoch.map(heading -> new Pair(heading.column(), -1)).orElse(hasStart ? starts : wholeEnd);
    numeric = writtenAsNumbers || epoch.isPresent();
    Stream.of(dates.stream(), clocks.stream(), epoch.stream())
        .flatMap(found -> found)
        .forEach(heading -> columns.set(heading.column()));
    boolean looksLikeEnds = slots.isEmpty() ? !hasStart || isN3rgy() : slotsAreEnds();
    stampsAreEnds = end.isEmpty() && format.stampsAreEnds().orElse(looksLikeEnds);
  }

  boolean contains(Heading heading) {
    return columns.get(heading.column());
  }

  boolean headedUtc() {
    return headings(stamp).anyMatch(heading -> heading.has("utc", "gmt"));
  }

  String describe() {
    if (end.isPresent()) {
      return "from " + name(stamp) + " to " + name(end.get());
    }
    String source = slots.isEmpty() ? name(stamp) : name(stamp) + " with each column's heading";
    return source + (stampsAreEnds ? " ends" : " starts") + " each interval (--load-stamps)";
  }

  private String name(Pair pair) {
    return headings(pair).map(Heading::toString).collect(Collectors.joining(" with "));
  }

  private Stream<Heading> headings(Pair pair) {
    return IntStream.of(pair.date(), pair.clock())
        .filter(i -> i >= 0)
        .mapToObj(table.headings::get);
  }

  private boolean hasClock(Pair pair) {
    return pair.clock() >= 0 || writtenAsNumbers || Stamps.hasClock(table.sample.cell(pair.date()));
  }

  private boolean holdsDates(Heading heading) {
    return writtenAsNumbers
        ? heading.column() == table.dateColumn
            || (heading.namesATime() && Stamps.isNumericTime(sample(heading)))
        : Stamps.startsWithDate(sample(heading));
  }

  private String sample(Heading heading) {
    return table.sample.cell(heading.column());
  }

  /**
   * n3rgy's support page "Data, dates, times, consumption and tariffs" says that times are ends.
   */
  private boolean isN3rgy() {
    return table.columnHeaded("timestamputc") >= 0
        && table.columnHeaded("energyconsumptionkwh", "energyconsumptionm") >= 0;
  }

  private boolean slotsAreEnds() {
    return slots.get(slots.size() - 1).second() == Limits.SECONDS_PER_DAY;
  }

  private static int first(List<Heading> headings, boolean ofEnd) {
    return headings.stream()
        .filter(heading -> heading.namesAnEnd() == ofEnd)
        .mapToInt(Heading::column)
        .findFirst()
        .orElse(-1);
  }

  private static List<Slot> slots(List<Heading> headings) {
    List<Slot> slots = new ArrayList<>();
    for (Heading heading : headings) {
      String label = BRACKETED_OR_UNIT.matcher(heading.text()).replaceAll("").strip();
      ClockText.parse(label)
          .map(ClockText::second)
          .map(second -> second == 0 && !slots.isEmpty() ? Limits.SECONDS_PER_DAY : second)
          .ifPresent(second -> slots.add(new Slot(heading.column(), second)));
    }
    return slots.size() >= MIN_SLOTS ? slots : numberedSlots(headings);
  }

  /** Headings such as HH1 to HH48. */
  private static List<Slot> numberedSlots(List<Heading> headings) {
    List<Integer> columns = new ArrayList<>();
    for (Heading heading : headings) {
      Matcher number = SLOT_NUMBER.matcher(heading.text());
      if (number.matches() && Integer.parseInt(number.group(1)) == columns.size() + 1) {
        columns.add(heading.column());
      }
    }
    int count = columns.size();
    if (count != 24 && count != 48 && count != 96) {
      return List.of();
    }
    return IntStream.range(0, count)
        .mapToObj(i -> new Slot(columns.get(i), i * Limits.SECONDS_PER_DAY / count))
        .toList();
  }
}
