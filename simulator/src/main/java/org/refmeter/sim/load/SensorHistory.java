package org.refmeter.sim.load;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One sensor's rows in the history that Home Assistant downloads. It has a row for each change of
 * state, under the headings entity_id, state and last_changed.
 *
 * @param sensor the column of states, under the sensor's name
 * @param nameColumn -1 if the file has none
 */
record SensorHistory(Heading sensor, int nameColumn) {
  private static final int MAX_LISTED = 12;

  static Optional<SensorHistory> in(Table table, LoadFormat format) {
    int names = table.columnHeaded("entityid");
    int changes = table.columnHeaded("lastchanged", "lastupdated");
    int states = table.columnHeaded("state");
    if (states < 0 && changes >= 0 && table.headings.size() == (names < 0 ? 2 : 3)) {
      // Someone has renamed it, perhaps to give the unit.
      states = IntStream.range(0, 3).filter(i -> i != names && i != changes).min().orElseThrow();
    }
    if (states < 0 || (names < 0 && changes < 0)) {
      return Optional.empty();
    }
    String name = names < 0 ? table.header.cell(states) : choose(table, names, states, format);
    return Optional.of(new SensorHistory(Heading.of(states, name), names));
  }

  boolean includes(Row row) {
    String name = row.cell(nameColumn);
    return name.isEmpty() || name.equalsIgnoreCase(sensor.text());
  }

  private static String choose(Table table, int column, int states, LoadFormat format) {
    Set<String> names = new LinkedHashSet<>();
    Csv body = table.body();
    for (Row row = body.next(); row != null; row = body.next()) {
      if (!row.cell(column).isEmpty() && Stamps.isTime(row.cell(table.dateColumn))) {
        names.add(row.cell(column));
      }
    }
    Optional<String> asked =
        format
            .column()
            .filter(name -> !name.equalsIgnoreCase("state") && !name.equals("" + (states + 1)));
    if (asked.isPresent()) {
      return names.stream()
          .filter(asked.get()::equalsIgnoreCase)
          .findFirst()
          .orElseThrow(() -> chooseAmong("has no sensor " + TraceError.quote(asked.get()), names));
    }
    if (names.size() > 1) {
      throw chooseAmong("has " + names.size() + " sensors", names);
    }
    String name = names.stream().findFirst().orElse("state");
    Heading heading = Heading.of(0, name);
    boolean isOther =
        format.isGas()
            ? GasColumns.namesSomethingElse(heading)
            : heading.namesGeneration() || heading.has("battery", "gas", "water", "cost");
    if (format.column().isEmpty() && isOther) {
      throw chooseAmong(
          "has only a sensor that does not seem to be a home's "
              + (format.isGas() ? "gas" : "load"),
          names);
    }
    return name;
  }

  static TraceError chooseAmong(String problem, Set<String> names) {
    return new TraceError(
        problem
            + "; choose with --load-column from "
            + names.stream().limit(MAX_LISTED).collect(Collectors.joining(", "))
            + (names.size() > MAX_LISTED ? ", ..." : ""));
  }
}
