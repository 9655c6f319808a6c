package org.refmeter.bench.scenario;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.tariff.Line;
import org.refmeter.board.host.UserError;

/** One line of a scenario, taken a word at a time. Faults are {@link UserError}s with no place. */
final class Words {
  private static final Pattern WORD =
      Pattern.compile("\"([^\"]*+)\"(?!\\S)|'([^']*+)'(?!\\S)|(#.*)|(\\S+)");

  /** A spreadsheet quotes a cell, or puts a separator straight after the first word. */
  private static final Pattern ROW = Pattern.compile("^\"|^[A-Za-z-]*+([,;])");

  private static final Pattern AMOUNT = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,6})?)\\s*(\\S*)");

  private record Word(String text, boolean quoted) {}

  private final Deque<Word> words = new ArrayDeque<>();
  private String previous = "";
  private String comment = "";

  Words(String line) {
    Matcher word = WORD.matcher(withoutCells(plain(line)));
    while (word.find()) {
      if (word.group(3) != null) {
        comment = word.group(3);
        break;
      }
      String quoted = word.group(1) != null ? word.group(1) : word.group(2);
      words.add(new Word(quoted != null ? quoted : word.group(4), quoted != null));
    }
  }

  /** A comment such as {@code #1 today}, after a step that takes text, may be meant as text. */
  Optional<String> doubtfulComment() {
    boolean takesText =
        hasMore() && words.element().text().matches("(?i)send|say|expect|chapter|load");
    return Optional.of(comment).filter(text -> takesText && text.matches("#[^\\s#].*"));
  }

  /** Text as one value, with whatever quotes will keep it whole. */
  static String quote(String text) {
    String wanted = plain(text);
    String eachWord =
        Stream.of(wanted.split(" ", -1))
            .map(word -> word.contains("\"") ? "'" + word + "'" : '"' + word + '"')
            .collect(Collectors.joining(" "));
    Stream<String> bare = Stream.of(wanted).filter(simple -> simple.matches("(?!.*--)[^\"'#]+"));
    return Stream.concat(bare, Stream.of('"' + wanted + '"', "'" + wanted + "'", eachWord))
        .filter(form -> new Words("say " + form).toString().equals("say " + wanted))
        .findFirst()
        .orElseThrow(
            () -> new UserError(Line.quote(text) + " has too many kinds of quotes for a step"));
  }

  boolean hasMore() {
    return !words.isEmpty();
  }

  /** Takes a word. {@code wanted} says what it should be, as in "a use case". */
  String take(String wanted) {
    if (words.isEmpty()) {
      throw new UserError("expected " + wanted + " after " + Line.quote(previous));
    }
    previous = words.remove().text();
    return previous;
  }

  /** Takes the next word if it is this one. */
  boolean accept(String keyword) {
    boolean found = hasMore() && words.element().text().equalsIgnoreCase(keyword);
    if (found) {
      take(keyword);
    }
    return found;
  }

  /** Takes one of these words, and gives it in lower case. */
  String choice(String... choices) {
    String word = take(String.join(" or ", choices));
    return Stream.of(choices)
        .filter(word::equalsIgnoreCase)
        .findAny()
        .orElseThrow(() -> Names.notOneOf(word, List.of(choices)));
  }

  /** Takes the words up to the next option or the end, of which there must be one. */
  String phrase(String wanted) {
    if (atOption()) {
      throw new UserError("expected " + wanted + " after " + Line.quote(previous));
    }
    StringBuilder phrase = new StringBuilder(take(wanted));
    while (hasMore() && !atOption()) {
      phrase.append(' ').append(take(wanted));
    }
    return phrase.toString();
  }

  /** Takes {@code --name value} or {@code --name=value}, as often as they come. */
  void options(BiConsumer<String, String> taker) {
    while (atOption()) {
      String[] parts = take("an option").split("=", 2);
      if (parts.length == 2) {
        words.push(new Word(parts[1], true));
      }
      taker.accept(parts[0].toLowerCase(Locale.ROOT), phrase("a value"));
    }
  }

  int number(String wanted, int least, int most) {
    String word = take(wanted);
    if (!word.matches("[0-9]{1,9}")
        || Integer.parseInt(word) < least
        || Integer.parseInt(word) > most) {
      throw new UserError(
          "%s is not %s from %s to %s".formatted(Line.quote(word), wanted, least, most));
    }
    return Integer.parseInt(word);
  }

  /**
   * Takes a phrase of a number and a unit, such as {@code 1.5 kWh}, and gives it in whole base
   * units. The map has the size of each unit, by its name in lower case.
   */
  long quantity(String example, Map<String, Integer> units) {
    String text = phrase("something like " + example);
    Matcher parts = AMOUNT.matcher(text);
    Integer size = parts.matches() ? units.get(parts.group(2).toLowerCase(Locale.ROOT)) : null;
    if (size == null) {
      throw new UserError(Line.quote(text) + " is not written like " + example);
    }
    BigDecimal amount = new BigDecimal(parts.group(1)).multiply(BigDecimal.valueOf(size));
    if (amount.stripTrailingZeros().scale() > 0) {
      throw new UserError(Line.quote(text) + " has too many decimal places");
    }
    return amount.longValueExact();
  }

  void expectEnd() {
    if (hasMore()) {
      throw new UserError("did not expect " + Line.quote(take("")) + "; a comment starts with #");
    }
  }

  /** The words that are left. */
  @Override
  public String toString() {
    return words.stream().map(Word::text).collect(Collectors.joining(" "));
  }

  private boolean atOption() {
    return hasMore() && !words.element().quoted() && words.element().text().startsWith("--");
  }

  /** Word processors bring no-break spaces, curly quotes, and a dash for two hyphens. */
  private static String plain(String line) {
    return Normalizer.normalize(line, Normalizer.Form.NFC)
        .replaceAll("\\p{Cf}", "")
        .replaceAll("\\h", " ")
        .replaceAll("[\\u2018\\u2019]", "'")
        .replaceAll("[\\u201C\\u201D]", "\"")
        .replaceAll("(?<=\\s)[\\u2013\\u2014](?=[A-Za-z])", "--")
        .replaceAll("[\\p{Pd}\\u2212]", "-")
        .strip();
  }

  /** A spreadsheet's row, with spaces between its cells and without the empty ones at its end. */
  private static String withoutCells(String line) {
    int end = line.length();
    while (end > 0 && ",; ".indexOf(line.charAt(end - 1)) >= 0) {
      end--;
    }
    String row = line.substring(0, end);
    Matcher start = ROW.matcher(row);
    if (!start.find()) {
      return row;
    }
    String separators = start.group(1) == null ? ",;" : start.group(1);
    StringBuilder joined = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < row.length(); i++) {
      char character = row.charAt(i);
      if (character != '"') {
        joined.append(!quoted && separators.indexOf(character) >= 0 ? ' ' : character);
      } else {
        // Within quotes, two of them stand for one.
        joined.append(!quoted && i > 0 && row.charAt(i - 1) == '"' ? "\"" : "");
        quoted = !quoted;
      }
    }
    return joined.toString();
  }
}
