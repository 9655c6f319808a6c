package org.refmeter.bench.value;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.refmeter.bench.tariff.Amounts;
import org.refmeter.bench.tariff.Line;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.time.Dates;

/**
 * One value of an option, and the ways to read it. A fault is a {@link UserError} that names the
 * option.
 */
public record Argument(Parameter parameter, String text) {
  private static final Pattern NUMBER =
      Pattern.compile("(\\d{1,10}(?:\\.\\d{1,4})?) ?(?:[wvs%]|(k)w)?", Pattern.CASE_INSENSITIVE);
  private static final Pattern EUI_SEPARATORS = Pattern.compile("[-: ]");

  public UserError error(String problem) {
    return new UserError(parameter.option() + ": " + Line.quote(text) + " " + problem);
  }

  public UserError notAsLabelled() {
    return error("is not " + parameter.label().replace("...", ""));
  }

  public boolean is(String word) {
    return text.strip().equalsIgnoreCase(word);
  }

  /** The place of this word among the choices. */
  public int choice(String... words) {
    return IntStream.range(0, words.length)
        .filter(i -> is(words[i]))
        .findFirst()
        .orElseThrow(this::notAsLabelled);
  }

  public boolean isYes() {
    return choice("no", "yes") == 1;
  }

  /** The items between commas. "none" has none. */
  public List<Argument> items() {
    return is("none") ? List.of() : Stream.of(text.split(",", -1)).map(this::part).toList();
  }

  /** What comes before (0) or after (1) the first separator. */
  public Argument half(String separator, int which) {
    String[] halves = text.split(separator, 2);
    if (halves.length != 2) {
      throw notAsLabelled();
    }
    return part(halves[which]);
  }

  public long number(long min, long max) {
    return scaled(0, min, max);
  }

  /** A number, perhaps with its unit, times a power of ten. */
  public long scaled(int power, long min, long max) {
    Matcher number = NUMBER.matcher(text.strip());
    if (!number.matches()) {
      throw error("is not a number");
    }
    return whole(
        new BigDecimal(number.group(1)).movePointRight(number.group(2) == null ? 0 : 3),
        power,
        min,
        max);
  }

  /** A decimal from zero up, perhaps with this unit, times a power of ten. */
  public long decimal(String unit, int power, long max) {
    Matcher number =
        Pattern.compile("(?i)(\\d{1,10}(?:\\.\\d{1,8})?) ?(?:" + unit + ")?")
            .matcher(text.strip().replace('³', '3'));
    if (!number.matches()) {
      throw error("is not a number" + (unit.isEmpty() ? "" : " of " + unit));
    }
    return whole(new BigDecimal(number.group(1)), power, 0, max);
  }

  public long unsigned() {
    String number = text.strip();
    try {
      return number.startsWith("0x")
          ? Long.parseUnsignedLong(number.substring(2), 16)
          : Long.parseUnsignedLong(number);
    } catch (NumberFormatException e) {
      throw error("is not an unsigned 64-bit number");
    }
  }

  public long hex(int digits) {
    String hex = EUI_SEPARATORS.matcher(text).replaceAll("").replaceFirst("^0[xX]", "");
    if (hex.length() != digits || !hex.chars().allMatch(HexFormat::isHexDigit)) {
      throw error("is not " + digits + " hex digits");
    }
    return HexFormat.fromHexDigitsToLong(hex);
  }

  public BigDecimal pounds() {
    return is("0") ? BigDecimal.ZERO : whole(Amounts::pounds);
  }

  /** The amount times a power of ten, which must be whole and within the limits. */
  public long whole(BigDecimal amount, int power, long min, long max) {
    BigDecimal scaled = amount.movePointRight(power);
    if (scaled.stripTrailingZeros().scale() > 0
        || scaled.longValue() < min
        || scaled.longValue() > max) {
      throw error(
          "is not from "
              + plain(min, power)
              + " to "
              + plain(max, power)
              + " in steps of "
              + plain(1, power));
    }
    return scaled.longValue();
  }

  /** Seconds since 2000, or what the default's word or "never" stands for. */
  public long instant(long byDefault) {
    if (parameter.fallback().filter(this::is).isPresent()) {
      return byDefault;
    }
    return parameter.equals(Parameter.AT) && is("never")
        ? Dates.END_OF_TIME
        : Utc.parse(parameter.option(), text);
  }

  /** Of an option whose default is the present. */
  public long instant() {
    return instant(Utc.of(Instant.now()));
  }

  public ByteView ascii(int maxLength) {
    if (text.length() > maxLength || !text.chars().allMatch(c -> c >= ' ' && c <= '~')) {
      throw error("must be at most " + maxLength + " printable ASCII characters");
    }
    return ByteView.of(text.getBytes(StandardCharsets.US_ASCII));
  }

  public String digits(int count) {
    String digits = text.replace(" ", "");
    if (!digits.matches("[0-9]{" + count + "}")) {
      throw error("is not " + count + " digits");
    }
    return digits;
  }

  /** Reads all of it with one of the tariff file's readers. */
  public <T> T whole(Function<Line, T> reader) {
    Line line = Line.of(parameter.option(), text);
    if (!line.hasMore()) {
      throw notAsLabelled();
    }
    T value = reader.apply(line);
    line.expectEnd();
    return value;
  }

  public Argument part(String part) {
    return new Argument(parameter, part.strip());
  }

  private static String plain(long value, int power) {
    return BigDecimal.valueOf(value, power).stripTrailingZeros().toPlainString();
  }
}
