package org.refmeter.sim.load;

import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;

/** What the user says about a load file. It wins over what the file seems to say. Immutable. */
public final class LoadFormat {
  private static final String UNIT = "--load-unit";
  private static final String DATES = "--load-dates";
  private static final String ZONE = "--load-zone";
  private static final String COLUMN = "--load-column";
  private static final String STAMPS = "--load-stamps";

  private static final String READINGS = "--load-readings";

  /** The command-line options that {@link #with} takes. */
  public static final List<String> OPTIONS = List.of(UNIT, DATES, ZONE, COLUMN, STAMPS);

  /** Works everything out from the file. */
  public static final LoadFormat DETECT = new LoadFormat(Map.of(), false);

  /** The same for a file of gas, whose options begin {@code --gas-}. */
  static final LoadFormat GAS = new LoadFormat(Map.of(), true);

  private final Map<String, String> values;
  private final boolean isGas;

  private LoadFormat(Map<String, String> values, boolean isGas) {
    this.isGas = isGas;
    this.values = values;
  }

  /** This format with one of {@link #OPTIONS} set. */
  public LoadFormat with(String option, String value) {
    String name = isGas ? option.replace("--gas-", "--load-") : option;
    String checked =
        switch (name) {
          case UNIT ->
              isGas ? gasUnit(option, value) : oneOf(option, value, "kWh", "Wh", "kW", "W");
          case DATES -> oneOf(option, value, "dmy", "mdy");
          case STAMPS -> oneOf(option, value, "start", "end");
          case ZONE -> zoneId(option, value);
          case COLUMN -> value.strip();
          default -> {
            if (isGas && name.equals(READINGS)) {
              yield oneOf(option, value, "total", "interval");
            }
            throw new UserError(
                option + " is not one of " + inItsWords(String.join(", ", OPTIONS)));
          }
        };
    Map<String, String> changed = new HashMap<>(values);
    changed.put(name, checked);
    return new LoadFormat(changed, isGas);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LoadFormat format
        && values.equals(format.values)
        && isGas == format.isGas;
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  boolean isGas() {
    return isGas;
  }

  /** A message that names options, with those that this kind of file has. */
  String inItsWords(String message) {
    return isGas ? message.replace("--load-", "--gas-") : message;
  }

  Optional<Boolean> readingsAreTotals() {
    return value(READINGS).map("total"::equals);
  }

  Optional<Unit> unit() {
    return value(UNIT).flatMap(Unit::named);
  }

  Optional<Boolean> dayFirst() {
    return value(DATES).map("dmy"::equals);
  }

  Optional<ZoneId> zone() {
    return value(ZONE).map(ZoneId::of);
  }

  Optional<String> column() {
    return value(COLUMN);
  }

  Optional<Boolean> stampsAreEnds() {
    return value(STAMPS).map("end"::equals);
  }

  private Optional<String> value(String option) {
    return Optional.ofNullable(values.get(option));
  }

  private static String oneOf(String option, String value, String... choices) {
    for (String choice : choices) {
      if (choice.equalsIgnoreCase(value.strip())) {
        return choice;
      }
    }
    throw new UserError(option + " " + value + ": use one of " + String.join(", ", choices));
  }

  private static String gasUnit(String option, String value) {
    return Unit.named(value.strip())
        .filter(unit -> unit.isVolume() || unit.isActive())
        .map(Unit::toString)
        .orElseThrow(
            () -> new UserError(option + " " + value + ": use one of " + GasColumns.UNITS));
  }

  private static String zoneId(String option, String value) {
    return Zones.named(value)
        .map(ZoneId::getId)
        .orElseThrow(
            () ->
                new UserError(
                    option + " " + value + ": use a zone such as Europe/London, UTC or +01:00"));
  }
}
