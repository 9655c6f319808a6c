package org.refmeter.bench.decode.paste;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.refmeter.bench.xml.XmlParser;
import org.refmeter.board.host.UserError;

/** Turns bytes, as people paste them, back into bytes. */
public final class MessageText {
  private static final Pattern SPACE = Pattern.compile("[\\h\\v]+");
  private static final Pattern BLANK = Pattern.compile("[ :,;\"]*");

  /** Base64 may have two slashes too, but not after a space, or with a space after them. */
  private static final Pattern COMMENT =
      Pattern.compile("#|^```|(?<=[ ,;{])//(?![\\w+/=]{20})|^//(?![\\w+/=]*+$)|/\\*");

  private static final Pattern NOT_BASE64 = Pattern.compile("[^A-Za-z0-9+/_=\\h\\v\"-]");

  // How a MAC header, a routing or grouping header, and a wrapper header start.
  private static final Pattern HEX_OPENING = Pattern.compile("(?i)DD0000|D[DF]09|0001");
  private static final Pattern BASE64_OPENING = Pattern.compile("\"?(3QAA|3[Qw]k|AAEA)");

  /** A space beside a word that is not hex, or a date. */
  private static final Pattern PROSE =
      Pattern.compile("(?i)[g-z]{2}\\p{L}{0,20}:? | \\p{L}{0,20}[g-z]{2}|\\d{4}-\\d\\d-\\d\\d");

  /** A GBCS message among other words, as in JSON or a log. */
  private static final Pattern LABELLED_BASE64 =
      Pattern.compile("(?<=[ \"'=:])(?:3QAA|3[Qw]k)[A-Za-z0-9+/]{40,}+={0,2}");

  /** Hex, and then words that are set well apart from it, or come after a dash. */
  private static final Pattern REMARK =
      Pattern.compile(
          "[\\p{XDigit}\\h]{2,200}?(?<=\\p{XDigit})"
              + "(?=(?:\\t|\\h\\h)\\h{0,80}+(?=\\p{L}{0,20}[g-wyz])\\p{L}{3}"
              + "|\\h-\\h(?=\\p{Alnum}{0,20}[g-wyzG-WYZ]).{0,20}\\p{L}{3})");

  private static final Pattern HEX_RUN = Pattern.compile("(?:\\p{XDigit}{2}[ :]?){5}");
  private static final Pattern UNPADDED = Pattern.compile("\\p{XDigit}|[1-9A-Fa-f]\\p{XDigit}");
  private static final Pattern BASE64_ROW = Pattern.compile("[A-Za-z0-9+/]{60,}+");

  private MessageText() {}

  /**
   * Gives a piece for each line, literal or element. The text alone cannot tell whether they are
   * several messages, or one that is wrapped.
   */
  public static List<byte[]> parse(String text, int maxBytes) {
    if (XmlParser.looksLikeXml(text)) {
      return DuisXml.payloads(text);
    }
    List<Line> lines = new ArrayList<>();
    int number = 0;
    for (Iterator<String> all = text.lines().iterator(); all.hasNext(); ) {
      Line line = new Line(++number, all.next());
      if (!line.text().isBlank()) {
        lines.add(line);
      }
    }
    try {
      return HexDump.parse(lines, maxBytes)
          .or(() -> Literals.strings(lines))
          .orElseGet(() -> plain(withContent(lines)));
    } catch (UserError e) {
      Foreign.refuse(text);
      throw e;
    }
  }

  private static List<byte[]> plain(List<Line> lines) {
    if (lines.isEmpty()) {
      throw new UserError("is empty: it should hold one message as hex, base64 or binary");
    }
    boolean titled =
        lines.size() > 1 && startsWithTitle(lines) && !Traces.hasMessageAfterLabel(lines.get(0));
    List<Line> body = lines.subList(titled ? 1 : 0, lines.size());
    Line first = body.get(0);
    if (opensBase64(first)) {
      return base64(body);
    }
    return Literals.lists(lines).or(() -> Literals.lists(body)).orElseGet(() -> hexOrBase64(body));
  }

  private static List<byte[]> hexOrBase64(List<Line> lines) {
    Line first = lines.get(0);
    List<Line> hex = Traces.hexIn(ColonTriples.spaced(lines));
    List<Line> labelled =
        lines.stream()
            .flatMap(
                line ->
                    LABELLED_BASE64
                        .matcher(line.text())
                        .results()
                        .map(found -> line.with(found.group())))
            .toList();
    if (!labelled.isEmpty() && hex.stream().noneMatch(Line::isHex)) {
      return base64(labelled);
    }
    boolean likeBase64 = !(opensHex(first) || first.isMostlyHex() || first.text().contains(" "));
    if (likeBase64
        && (hex.isEmpty() || !hex.stream().allMatch(Line::isHex) || isAllBase64(lines))) {
      return base64(lines);
    }
    return hex(hex.isEmpty() ? lines : padded(hex));
  }

  /** Arduino's {@code print(b, HEX)} writes no leading zeros. If any byte has one, it is a slip. */
  private static List<Line> padded(List<Line> lines) {
    boolean unpadded =
        lines.stream()
            .flatMap(line -> SPACE.splitAsStream(line.text()))
            .allMatch(word -> UNPADDED.matcher(word).matches());
    return unpadded
        ? lines.stream().map(line -> line.with(line.text().replaceAll("\\b\\w\\b", "0$0"))).toList()
        : lines;
  }

  private static boolean isAllBase64(List<Line> lines) {
    return lines.stream()
        .noneMatch(
            line ->
                line.text().contains(" ")
                    || NOT_BASE64.matcher(line.text()).find()
                    || Traces.hasMessageAfterLabel(line));
  }

  private static List<Line> withContent(List<Line> all) {
    List<Line> lines = new ArrayList<>();
    boolean inBlock = false;
    for (Line whole : all) {
      String text = SPACE.matcher(withoutRemark(whole.text())).replaceAll(" ").strip();
      StringBuilder kept = new StringBuilder();
      Matcher comment = COMMENT.matcher(text);
      for (int at = 0; at < text.length(); ) {
        if (inBlock) {
          int end = text.indexOf("*/", at);
          inBlock = end < 0;
          at = inBlock ? text.length() : end + 2;
        } else {
          boolean found = comment.find(at);
          kept.append(text, at, found ? comment.start() : text.length());
          inBlock = found && comment.group().equals("/*");
          at = inBlock ? comment.end() : text.length();
        }
      }
      if (!BLANK.matcher(kept).matches()) {
        lines.add(whole.with(kept.toString()));
      }
    }
    if (inBlock) {
      throw new UserError("has a comment that starts with /* and never ends");
    }
    return lines;
  }

  private static String withoutRemark(String text) {
    Matcher remark = REMARK.matcher(text);
    boolean found = remark.lookingAt() && !HEX_RUN.matcher(text).find(remark.end());
    return found ? text.substring(0, remark.end()) : text;
  }

  private static boolean opensHex(Line line) {
    return HEX_OPENING.matcher(line.bare()).lookingAt();
  }

  private static boolean opensBase64(Line line) {
    return BASE64_OPENING.matcher(line.text()).lookingAt();
  }

  private static boolean startsWithTitle(List<Line> lines) {
    Line line = lines.get(0);
    if (opensHex(line)
        || opensBase64(line)
        || (Traces.OPENING.matcher(line.bare()).lookingAt() && line.text().indexOf(':') != 2)) {
      return false;
    }
    if (BASE64_ROW.matcher(line.text()).matches() || LABELLED_BASE64.matcher(line.text()).find()) {
      return false;
    }
    // Three lines, for hex that has one byte to a line.
    Line next = new Line(0, lines.stream().skip(1).limit(3).map(Line::text).collect(joining(" ")));
    return PROSE.matcher(line.text()).find()
        || (!line.isMostlyHex()
            && (Traces.OPENING.matcher(next.bare()).lookingAt()
                || opensHex(next)
                || opensBase64(next)));
  }

  private static List<byte[]> hex(List<Line> lines) {
    StringBuilder digits = new StringBuilder();
    List<byte[]> pieces = new ArrayList<>();
    int start = 0;
    for (Line line : lines) {
      Line.HEX_SEPARATOR.splitAsStream(line.text()).forEach(group -> append(group, line, digits));
      if (digits.length() % 2 == 0 && digits.length() > start) {
        pieces.add(HexFormat.of().parseHex(digits.substring(start)));
        start = digits.length();
      }
    }
    if (digits.isEmpty()) {
      throw new UserError("has no hex digits, only separators");
    }
    if (digits.length() % 2 != 0) {
      throw new UserError(
          "has an odd number of hex digits, " + digits.length() + ": one is missing or extra");
    }
    return pieces;
  }

  private static void append(String group, Line line, StringBuilder digits) {
    String bare = Line.withoutPrefix(group);
    new Line(line.number(), bare).refuseStray(Line.NOT_HEX, "a hex digit");
    boolean isShortLiteral = bare.length() == 1 && group.length() > 1; // As in 0x9.
    digits.append(isShortLiteral ? "0" : "").append(bare);
    // Only a line break may split a byte. Elsewhere, two lost zeros would cancel out unseen.
    boolean isWrapped = group.length() == line.text().length() && group.length() > 2;
    if (digits.length() % 2 != 0 && !group.isEmpty() && !isWrapped) {
      throw line.error("a group has an odd number of hex digits; each byte needs two");
    }
  }

  /** A message ends with its padding, or where a line starts as another does. */
  private static List<byte[]> base64(List<Line> lines) {
    boolean eachOpens = lines.stream().allMatch(MessageText::opensBase64);
    List<byte[]> pieces = new ArrayList<>();
    StringBuilder all = new StringBuilder();
    for (Line line : lines) {
      line.refuseStray(NOT_BASE64, "base64");
      if (!all.isEmpty()
          && (eachOpens || (all.charAt(all.length() - 1) == '=' && line.text().charAt(0) != '='))) {
        pieces.add(decode(all));
        all.setLength(0);
      }
      all.append(line.text().replace(" ", "").replace("\"", ""));
    }
    pieces.add(decode(all));
    return pieces;
  }

  private static byte[] decode(StringBuilder all) {
    try {
      return Base64.getDecoder().decode(all.toString().replace('-', '+').replace('_', '/'));
    } catch (IllegalArgumentException malformed) {
      throw new UserError(
          "is not hex, and as base64 it is cut short or has '=' in the wrong place");
    }
  }
}
