package org.refmeter.sim.load;

import static org.refmeter.sim.load.TraceError.quote;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a load file's numbers, whichever mark it uses for decimals and for thousands. */
final class Numbers {
  /** Stands for a cell that has no reading. */
  static final long MISSING = Long.MIN_VALUE;

  /** 1 GW or 1 GWh. Larger values are held at this, so that no sum overflows before refusal. */
  private static final BigDecimal MAX_MICROS = BigDecimal.TEN.pow(15);

  /** A gas proxy gives 0xFFFFFF litres for a half hour that it lacks, and exports pass that on. */
  private static final BigDecimal NO_GAS_READING = new BigDecimal("16777.215");

  private static final int MAX_LENGTH = 40;
  private static final char UNKNOWN = '?';
  private static final Set<String> NO_READING =
      Set.of(
          "",
          "?",
          "-",
          "--",
          "null",
          "na",
          "n/a",
          "#n/a",
          "nan",
          "none",
          "missing",
          "no data",
          "unavailable",
          "unknown");
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?<sign>[-+(]?)(?<digits>[.,]?\\d(?:[\\d.,' ]*\\d)?)(?<exponent>[eE][-+]?\\d{1,2})?"
              + "(?<after>[-)]?) ?(?<unit>(?:[A-Za-z]+[3³]?)?)");
  private static final Pattern EITHER_WAY = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern WITH_POINT =
      Pattern.compile("(\\d*|[1-9]\\d{0,2}([,' ]\\d{3})+)(\\.\\d+)?");
  private static final Pattern WITH_COMMA =
      Pattern.compile("(\\d*|[1-9]\\d{0,2}([.' ]\\d{3})+)(,\\d+)?");

  private final char decimalMark;
  private final boolean commaSeparated;
  private final boolean mayBeTotals;

  /** Learns the decimal mark from the first of these cells that shows it. */
  Numbers(Stream<String> cells, char separator, boolean mayBeTotals) {
    this.mayBeTotals = mayBeTotals;
    decimalMark =
        cells
            .map(cell -> match(cell).map(number -> markIn(number.group("digits"))).orElse(UNKNOWN))
            .filter(mark -> mark != UNKNOWN)
            .findFirst()
            .orElse(UNKNOWN);
    commaSeparated = separator == ',';
  }

  static TraceError underNoHeading(Row row, int column) {
    return new TraceError(
        row.line(),
        quote(row.cell(column))
            + " is under no heading; if numbers have commas, quote them or separate cells by ;");
  }

  static boolean isNumber(String cell) {
    return match(cell).isPresent();
  }

  static boolean isMissing(String cell) {
    return NO_READING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** The unit of a cell such as "0.25 kWh". */
  static Optional<Unit> unitIn(String cell) {
    return match(cell).flatMap(number -> Unit.named(number.group("unit")));
  }

  /** A cell's value as {@link Unit#toMicros} gives it, or {@link #MISSING}. */
  long micros(Row row, int column, Unit unit) {
    String cell = row.cell(column);
    BigDecimal value;
    if (decimalMark == '.' && isPlain(cell)) {
      value = new BigDecimal(cell);
    } else if (isMissing(cell)) {
      return MISSING;
    } else {
      value = parse(cell, unit, row.line());
    }
    if (unit == Unit.M3 && !mayBeTotals && value.compareTo(NO_GAS_READING) == 0) {
      return MISSING;
    }
    return unit.toMicros(value).min(MAX_MICROS).max(MAX_MICROS.negate()).longValueExact();
  }

  private BigDecimal parse(String cell, Unit unit, int line) {
    Matcher number = match(cell).orElseThrow(() -> notANumber(cell, line));
    if (Unit.named(number.group("unit")).orElse(unit) != unit) {
      throw new TraceError(line, quote(cell) + " is not in " + unit + "; use one unit throughout");
    }
    String digits = number.group("digits");
    char mark = EITHER_WAY.matcher(digits).matches() ? settle(digits, unit, line) : markIn(digits);
    if (!(mark == ',' ? WITH_COMMA : WITH_POINT).matcher(digits).matches()) {
      throw notANumber(cell, line);
    }
    String plain = digits.replaceAll(mark == ',' ? "[.' ]" : "[,' ]", "").replace(',', '.');
    String exponent = number.group("exponent");
    BigDecimal value = new BigDecimal(exponent == null ? plain : plain + exponent);
    boolean negative = number.group("sign").equals("-") || !number.group("after").isEmpty();
    return negative ? value.negate() : value;
  }

  /** The decimal mark of a value such as 1,234, which cannot show it. */
  private char settle(String digits, Unit unit, int line) {
    if (decimalMark != UNKNOWN) {
      return decimalMark;
    }
    if ((unit.isKilo() && !mayBeTotals) || unit == Unit.V) {
      // No home uses a thousand of these.
      return digits.contains(",") ? ',' : '.';
    }
    if (commaSeparated) {
      return '.';
    }
    throw new TraceError(
        line,
        quote(digits) + " may be decimals or thousands; save the file without thousands marks");
  }

  private static char markIn(String digits) {
    int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
    return last < 0 || EITHER_WAY.matcher(digits).matches() ? UNKNOWN : digits.charAt(last);
  }

  private static Optional<Matcher> match(String cell) {
    return Optional.of(cell)
        .filter(text -> text.length() <= MAX_LENGTH)
        .map(NUMBER::matcher)
        .filter(Matcher::matches)
        .filter(m -> m.group("sign").equals("(") == m.group("after").equals(")"))
        .filter(m -> m.group("unit").isEmpty() || Unit.named(m.group("unit")).isPresent());
  }

  /** Digits with at most one point: nearly every cell, so it is worth avoiding the patterns. */
  private static boolean isPlain(String cell) {
    int point = cell.indexOf('.');
    for (int i = 0; i < cell.length(); i++) {
      if (i != point && (cell.charAt(i) < '0' || cell.charAt(i) > '9')) {
        return false;
      }
    }
    return point < cell.length() - 1 && cell.length() <= MAX_LENGTH;
  }

  private static TraceError notANumber(String cell, int line) {
    return new TraceError(line, quote(cell) + " is not a number; correct it, or leave it empty");
  }
}
