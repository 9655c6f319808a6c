package org.refmeter.sim.load;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The units that a column of a load file can be in. The readers count a litre of gas as they would
 * a watt-hour, so a cubic metre is like a kWh, and one an hour like a kW.
 */
enum Unit {
  KWH("kWh"),
  WH("Wh"),
  KW("kW"),
  W("W"),
  KVARH("kvarh"),
  VARH("varh"),
  KVAR("kvar"),
  VAR("var"),
  V("V"),
  // Each spelling is tried before the shorter ones that are inside it.
  M3_AN_HOUR("m³/h", Spelling.METRES + " ?(?:/ ?|per |_)?h(?:ou)?r?", "1000"),
  HCF(
      "hcf",
      "[hc]cf|(?:100'?s?|hundreds?)[ _x]*(?:of )?"
          + Spelling.FEET
          + "|"
          + Spelling.FEET
          + " ?[x×] ?100",
      "2831.6846592"),
  M3("m³", Spelling.METRES, "1000"),
  FT3("ft³", Spelling.FEET, "28.316846592"),
  LITRES("litres", "lit(?:re|er)s?|dm" + Spelling.CUBED + "|(?<=^|[(\\[])l(?=$|[)\\]])", "1");

  private static final class Spelling {
    /** The Â is left by a spreadsheet that has taken UTF-8 for Windows-1252. */
    static final String CUBED = "(?:Â?[3³]|\\^3)";

    static final String METRES = "(?:m ?" + CUBED + "|cubic[ _]met(?:re|er)s?|cu\\.? ?m|cbm)";
    static final String FEET = "(?:ft ?" + CUBED + "|cubic[ _]f(?:ee|oo)t|cu\\.? ?ft|cf)";
  }

  private final String symbol;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Pattern spelling;

  private final BigDecimal microsInOne;

  Unit(String symbol) {
    this(symbol, symbol, symbol.startsWith("k") ? "1000" : "1");
  }

  Unit(String symbol, String spelling, String baseUnitsInOne) {
    this.symbol = symbol;
    this.spelling =
        Pattern.compile("(?<![a-z])(?:" + spelling + ")(?![a-z\\d])", Pattern.CASE_INSENSITIVE);
    microsInOne = new BigDecimal(baseUnitsInOne).movePointRight(6);
  }

  static Optional<Unit> named(String symbol) {
    return Arrays.stream(values())
        .filter(
            unit ->
                unit.symbol.equalsIgnoreCase(symbol)
                    || (unit.isVolume() && unit.spelling.matcher(symbol).matches()))
        .findFirst();
  }

  /** The different electrical units that are among these words. */
  static List<Unit> among(List<String> words) {
    return words.stream()
        .map(Unit::named)
        .flatMap(Optional::stream)
        .filter(unit -> !unit.isVolume())
        .distinct()
        .toList();
  }

  /** The different units of volume, or of its flow, that a text names. */
  static List<Unit> volumesIn(String text) {
    List<Unit> found = new ArrayList<>();
    String rest = text;
    for (Unit unit : EnumSet.range(M3_AN_HOUR, LITRES)) {
      Matcher match = unit.spelling.matcher(rest);
      if (match.find()) {
        found.add(unit);
        rest = match.replaceAll(" ");
      }
    }
    return found;
  }

  boolean isActive() {
    return symbol.contains("W");
  }

  boolean isReactive() {
    return symbol.contains("var");
  }

  boolean isVolume() {
    return compareTo(M3_AN_HOUR) >= 0;
  }

  /** True of an amount, and false of a rate. */
  boolean isEnergy() {
    return isVolume() ? this != M3_AN_HOUR : symbol.endsWith("h");
  }

  /** True if a home uses few of them. */
  boolean isKilo() {
    return microsInOne.compareTo(KWH.microsInOne) >= 0;
  }

  /** A value in millionths of a Wh, a W, a volt or a litre. */
  BigDecimal toMicros(BigDecimal value) {
    return value.multiply(microsInOne).setScale(0, RoundingMode.HALF_UP);
  }

  /** The energy, to the nearest millijoule, of a reading that covers so many seconds. */
  long millijoules(long micros, int seconds) {
    // A reading far beyond the limit must not overflow before it is refused.
    long bounded = Math.min(micros, 1_000_000L * Limits.MAX_WATTS * (isEnergy() ? 10_000 : 2));
    return (bounded * (isEnergy() ? 3600 : seconds) + 500) / 1000;
  }

  @Override
  public String toString() {
    return symbol;
  }
}
