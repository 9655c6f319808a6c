package org.refmeter.sim.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.refmeter.sim.load.Channel.Quantity;

/** Works out which columns hold the load, and in what units. */
final class ValueColumns {
  private static final int MAX_LISTED = 6;

  private final Table table;
  private final TimeColumns times;
  private final LoadFormat format;
  private final List<Heading> others;

  private ValueColumns(Table table, TimeColumns times, LoadFormat format) {
    this.table = table;
    this.times = times;
    this.format = format;
    others = table.headings.stream().filter(heading -> !times.contains(heading)).toList();
  }

  /** The channels. The first is active import, or export in a file that has nothing else. */
  static List<Channel> find(Table table, TimeColumns times, LoadFormat format) {
    ValueColumns columns = new ValueColumns(table, times, format);
    return times.slots.isEmpty() ? columns.channels() : List.of(columns.channelOfSlots());
  }

  /** The channel of a column that is already chosen, under a sensor's name. */
  static Channel channel(Table table, TimeColumns times, LoadFormat format, Heading heading) {
    Optional<Unit> ofColumn = table.headings.get(heading.column()).unit().filter(Unit::isActive);
    Unit unit = new ValueColumns(table, times, format).activeUnit(heading, ofColumn);
    return new Channel(
        heading, isExport(heading) && !format.isGas() ? Quantity.EXPORT : Quantity.IMPORT, unit);
  }

  private Channel channelOfSlots() {
    Heading first = table.headings.get(times.slots.get(0).column());
    return new Channel(first, Quantity.IMPORT, activeUnit(first, Optional.empty()));
  }

  private List<Channel> channels() {
    Heading main = format.column().map(this::named).orElseGet(this::mainColumn);
    Unit unit = activeUnit(main, Optional.empty());
    if (format.isGas()) {
      return List.of(new Channel(main, Quantity.IMPORT, unit));
    }
    List<Channel> channels = new ArrayList<>();
    channels.add(new Channel(main, isExport(main) ? Quantity.EXPORT : Quantity.IMPORT, unit));
    if (!isExport(main)) {
      only(heading -> isActive(heading) && isExport(heading) && !isText(heading), main)
          .ifPresent(
              h -> channels.add(new Channel(h, Quantity.EXPORT, activeUnit(h, Optional.of(unit)))));
    }
    Predicate<Heading> reactive = heading -> heading.unit().filter(Unit::isReactive).isPresent();
    add(channels, Quantity.REACTIVE_IMPORT, reactive.and(heading -> !isExport(heading)));
    add(channels, Quantity.REACTIVE_EXPORT, reactive.and(ValueColumns::isExport));
    add(channels, Quantity.VOLTAGE, heading -> heading.unit().equals(Optional.of(Unit.V)));
    return channels;
  }

  private void add(List<Channel> channels, Quantity quantity, Predicate<Heading> test) {
    only(test, channels.get(0).heading())
        .ifPresent(h -> channels.add(new Channel(h, quantity, h.unit().orElseThrow())));
  }

  private Optional<Heading> only(Predicate<Heading> test, Heading except) {
    List<Heading> found = others.stream().filter(test).filter(h -> !h.equals(except)).toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  private Heading mainColumn() {
    List<Heading> found = format.isGas() ? gasColumns() : electricityColumns();
    found = prefer(found, heading -> !heading.text().isEmpty() || !sample(heading).isEmpty());
    if (found.size() == 1) {
      return found.get(0);
    }
    throw new TraceError(
        "cannot tell which column is the "
            + (format.isGas() ? "gas" : "load")
            + "; add --load-column with one of "
            + list(found.isEmpty() ? others : found));
  }

  private List<Heading> gasColumns() {
    return GasColumns.likeliest(
        others.stream()
            .filter(heading -> !GasColumns.namesSomethingElse(heading))
            .filter(heading -> !isText(heading) || !Unit.volumesIn(heading.text()).isEmpty())
            .toList());
  }

  private List<Heading> electricityColumns() {
    List<Heading> found = others.stream().filter(h -> isActive(h) && !isText(h)).toList();
    found =
        prefer(
            found,
            h -> h.unit().or(() -> Numbers.unitIn(sample(h))).isPresent() || isNamedAsLoad(h));
    found = prefer(found, heading -> !isExport(heading));
    found = prefer(found, heading -> heading.unit().isPresent());
    return prefer(found, heading -> heading.has("consumption", "import", "imported", "usage"));
  }

  /** The column with this heading or, failing that, this number. */
  static Optional<Heading> named(List<Heading> headings, String name) {
    return Stream.<Predicate<Heading>>of(
            heading -> heading.text().equalsIgnoreCase(name),
            heading -> String.valueOf(heading.column() + 1).equals(name))
        .flatMap(test -> headings.stream().filter(test))
        .findFirst();
  }

  private Heading named(String name) {
    return named(others, name)
        .orElseThrow(
            () ->
                new TraceError(
                    "has no column "
                        + TraceError.quote(name)
                        + " of readings; give --load-column one of "
                        + list(others)));
  }

  private Unit gasUnit(Heading heading) {
    String inCell = Numbers.unitIn(sample(heading)).map(Unit::toString).orElse("");
    String elsewhere = textsElsewhere().collect(Collectors.joining("; "));
    return GasColumns.unit(
        heading,
        List.of(heading.text(), table.headings.get(heading.column()).text(), inCell, elsewhere));
  }

  private Unit activeUnit(Heading heading, Optional<Unit> ofMainColumn) {
    if (format.isGas()) {
      return format.unit().orElseGet(() -> gasUnit(heading));
    }
    return format
        .unit()
        .or(() -> heading.unit().or(() -> Numbers.unitIn(sample(heading))).filter(Unit::isActive))
        .or(() -> ofMainColumn)
        .or(() -> heading.has("mwh", "mw") ? Optional.empty() : unitElsewhere())
        .orElseThrow(
            () ->
                new TraceError(
                    "gives no unit of power or energy for "
                        + heading
                        + "; add --load-unit kWh, Wh, kW or W"));
  }

  /** A column of units, the titles and the date's heading. */
  private Stream<String> textsElsewhere() {
    Stream<String> unitCells = table.sample.cells().stream().filter(c -> Unit.named(c).isPresent());
    Stream<String> titles = table.titles.stream().flatMap(row -> row.cells().stream());
    Stream<String> headings =
        table.headings.stream()
            .filter(heading -> !times.slots.isEmpty() || times.contains(heading))
            .map(Heading::text);
    return Stream.concat(unitCells, Stream.concat(titles, headings));
  }

  /** The one unit that those name. */
  private Optional<Unit> unitElsewhere() {
    boolean hasWatts = table.sample.cells().contains("W");
    List<String> words =
        textsElsewhere()
            .flatMap(text -> Heading.wordsOf(text).stream())
            // In a title, a lone W is more likely an initial or a postcode.
            .filter(word -> word.length() > 1 || hasWatts)
            .toList();
    List<Unit> units = Unit.among(words).stream().filter(Unit::isActive).toList();
    return units.size() == 1 ? Optional.of(units.get(0)) : Optional.empty();
  }

  /** Under a bare heading such as Consumption, a word is a slip to point out. */
  private boolean isText(Heading heading) {
    if (heading.words().size() == 1 && isNamedAsLoad(heading)) {
      return false;
    }
    String cell = sample(heading);
    return !Numbers.isNumber(cell) && !Numbers.isMissing(cell) && heading.unit().isEmpty();
  }

  private String sample(Heading heading) {
    return table.sample.cell(heading.column());
  }

  /** Whether nothing in the heading rules out active electrical power or energy. */
  private static boolean isActive(Heading heading) {
    return heading.unit().map(Unit::isActive).orElse(true)
        && !heading.has("cost", "price", "charge", "p", "pence", "£", "€", "$", "gbp")
        && !heading.has("gas", "carbon", "reactive", "apparent", "factor", "mpan", "id", "serial");
  }

  private static boolean isNamedAsLoad(Heading heading) {
    return isExport(heading)
        || heading.has("consumption", "import", "usage", "energy", "power", "load", "demand");
  }

  private static boolean isExport(Heading heading) {
    boolean named =
        heading.has("export", "exported", "returned", "feedin")
            || (heading.has("feed") && heading.has("in"));
    return named && !heading.has("import", "net");
  }

  static List<Heading> prefer(List<Heading> headings, Predicate<Heading> test) {
    List<Heading> preferred = headings.stream().filter(test).toList();
    return preferred.isEmpty() ? headings : preferred;
  }

  static String list(List<Heading> headings) {
    String names =
        headings.stream()
            .limit(MAX_LISTED)
            .map(h -> h.text().isEmpty() ? String.valueOf(h.column() + 1) : h.toString())
            .collect(Collectors.joining(", "));
    return headings.size() > MAX_LISTED ? names + ", ..." : names;
  }
}
