package org.refmeter.sim.load;

import java.util.List;
import java.util.stream.Stream;

/** What the headings of a gas file mean, where that differs from electricity. */
final class GasColumns {
  static final String UNITS = "m3, kWh, ft3, hcf (hundreds of ft³), litres, Wh, m3/h or kW";

  private GasColumns() {}

  /** The units of gas that a heading, a title or a cell names. */
  static List<Unit> unitsIn(String text) {
    // A lone W is more likely an initial or a postcode.
    Stream<Unit> energies =
        Unit.among(Heading.wordsOf(text)).stream()
            .filter(unit -> unit.isActive() && unit != Unit.W);
    return Stream.concat(Unit.volumesIn(text).stream(), energies).toList();
  }

  static boolean namesSomethingElse(Heading heading) {
    return heading.has(
            "cost", "price", "charge", "p", "pence", "£", "€", "$", "gbp", "carbon", "co")
        || heading.has("calorific", "cv", "factor", "correction", "temperature", "water", "battery")
        || heading.has("mprn", "mpan", "id", "serial", "export")
        || (!heading.has("gas")
            && (heading.has("electricity", "electric", "elec") || heading.namesGeneration()));
  }

  /** Whether a column may be a meter's index, and not what each interval used. */
  static boolean namesATotal(Heading heading) {
    return heading.has(
        "read",
        "reading",
        "readings",
        "cumulative",
        "register",
        "index",
        "total",
        "counter",
        "meter",
        "summation");
  }

  /** Those that are likeliest. A volume is what was measured, and its energy only a sum. */
  static List<Heading> likeliest(List<Heading> headings) {
    List<Heading> found = ValueColumns.prefer(headings, heading -> heading.has("gas"));
    found = ValueColumns.prefer(found, heading -> !Unit.volumesIn(heading.text()).isEmpty());
    found = ValueColumns.prefer(found, heading -> !unitsIn(heading.text()).isEmpty());
    return ValueColumns.prefer(
        found, heading -> heading.has("consumption", "usage", "used", "volume", "reading"));
  }

  /** From the first of these places that names any. A wrong guess would be out elevenfold. */
  static Unit unit(Heading heading, List<String> places) {
    for (String place : places) {
      List<Unit> units = unitsIn(place);
      if (units.size() == 1) {
        return units.get(0);
      } else if (units.size() > 1) {
        throw new TraceError(
            "names both "
                + units.get(0)
                + " and "
                + units.get(1)
                + " for "
                + heading
                + "; say which with --gas-unit");
      }
    }
    throw new TraceError(
        "gives no unit for "
            + heading
            + ", and suppliers export gas both in m³ and in kWh, which differ elevenfold; add --gas-unit "
            + UNITS);
  }
}
