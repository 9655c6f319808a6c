package org.refmeter.bench.xml;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.refmeter.board.host.UserError;

/**
 * An element, whose children are taken one after another, as a schema's sequence has them. So the
 * code that reads a document is its schema too, and {@link #requireAllRead} finds what is left.
 */
public final class XmlElement {

  private static final int LONGEST_SHOWN = 60;
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(?:\\d{1,40}(?:\\.\\d{0,40})?|\\.\\d{1,40})");

  final List<XmlElement> children = new ArrayList<>();
  final StringBuilder text = new StringBuilder();

  private final String name;
  private final int line;
  private final Map<String, String> unreadAttributes;
  private int taken;
  private boolean textIsRead;

  XmlElement(String name, int line, Map<String, String> attributes) {
    this.name = name;
    this.line = line;
    unreadAttributes = new TreeMap<>(attributes);
  }

  public String name() {
    return name;
  }

  public boolean is(String wanted) {
    return name.equals(wanted);
  }

  public UserError error(String problem) {
    return new UserError("line " + line + ": " + shortened(name) + " " + problem);
  }

  /** For a value that is not what it must be. */
  public UserError isNot(String wanted) {
    return error("is \"" + shortened(text.toString().strip()) + "\", which is not " + wanted);
  }

  /** This element and all within it, in the document's order. */
  public Stream<XmlElement> all() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(XmlElement::all));
  }

  /** The next child, whatever it is. */
  public XmlElement next() {
    if (taken == children.size()) {
      throw error("is empty");
    }
    return children.get(taken++);
  }

  /** The next child, if it has this name. */
  public Optional<XmlElement> optional(String wanted) {
    return taken < children.size() && children.get(taken).is(wanted)
        ? Optional.of(next())
        : Optional.empty();
  }

  public boolean has(String wanted) {
    return optional(wanted).isPresent();
  }

  /** The next child, which must have one of these names. */
  public XmlElement child(String... choices) {
    String wanted = String.join(" or ", choices);
    if (taken == children.size()) {
      throw error("lacks " + wanted);
    }
    XmlElement child = next();
    if (!List.of(choices).contains(child.name)) {
      throw child.error("is unknown or out of place: " + name + " needs " + wanted + " here");
    }
    return child;
  }

  /** The next children that have this name. */
  public List<XmlElement> children(String wanted, int fewest, int most) {
    List<XmlElement> found = new ArrayList<>();
    optional(wanted).ifPresent(found::add);
    while (!found.isEmpty() && has(wanted)) {
      found.add(children.get(taken - 1));
    }
    if (found.size() > most) {
      throw found.get(most).error("is one too many: " + name + " has at most " + most);
    }
    if (found.size() < fewest) {
      if (taken < children.size()) {
        child(wanted); // Blames the one in its place.
      }
      throw error("has " + found.size() + " of " + wanted + ", and needs " + fewest);
    }
    return found;
  }

  /** The same, by an attribute that numbers them from 1 to {@code most}. The order is kept. */
  public Map<Integer, XmlElement> numbered(String wanted, String attribute, int fewest, int most) {
    Map<Integer, XmlElement> found = new LinkedHashMap<>();
    for (XmlElement child : children(wanted, fewest, most)) {
      int number = child.attribute(attribute).small(1, most);
      if (found.put(number, child) != null) {
        throw child.error("repeats " + attribute + " " + number);
      }
    }
    return found;
  }

  /** An attribute, to be read once, as if it were an element. */
  public XmlElement attribute(String wanted) {
    String value = unreadAttributes.remove(wanted);
    if (value == null) {
      throw error("lacks the attribute " + wanted);
    }
    XmlElement attribute = new XmlElement("the " + wanted + " of " + name, line, Map.of());
    attribute.text.append(value);
    return attribute;
  }

  /** With any spaces at its ends. */
  public String text() {
    textIsRead = true;
    return text.toString();
  }

  public String text(String pattern, String description) {
    if (!text().matches(pattern)) {
      throw isNot(description);
    }
    return text();
  }

  /** Without the spaces at its ends. */
  public String token(String pattern, String description) {
    if (!text().strip().matches(pattern)) {
      throw isNot(description);
    }
    return text().strip();
  }

  /** The place of its value among these. */
  public int choice(String... words) {
    int place = List.of(words).indexOf(text().strip());
    if (place < 0) {
      throw isNot(String.join(" or ", words));
    }
    return place;
  }

  public boolean bool() {
    return token("true|false|1|0", "true or false").matches("true|1");
  }

  public int small(int min, int max) {
    return (int) number(min, max);
  }

  public long number(long min, long max) {
    return decimal(0, min, max);
  }

  /** Its value times ten to the power of {@code places}, in which the limits are given too. */
  public long decimal(int places, long min, long max) {
    String digits = text().strip();
    if (DECIMAL.matcher(digits).matches()) {
      BigDecimal value = new BigDecimal(digits).movePointRight(places);
      if (value.stripTrailingZeros().scale() <= 0
          && value.compareTo(BigDecimal.valueOf(min)) >= 0
          && value.compareTo(BigDecimal.valueOf(max)) <= 0) {
        return value.longValue();
      }
    }
    String range =
        " from " + BigDecimal.valueOf(min, places) + " to " + BigDecimal.valueOf(max, places);
    throw isNot(
        places == 0
            ? "a whole number" + range
            : "a number" + range + " in steps of " + BigDecimal.valueOf(1, places));
  }

  public byte[] base64() {
    String digits = text().replaceAll("\\s++", "");
    if (digits.isEmpty()) {
      throw error("is empty");
    }
    try {
      return Base64.getDecoder().decode(digits);
    } catch (IllegalArgumentException malformed) {
      throw error("is not base64");
    }
  }

  /** Passes over all that it holds. */
  public void skip() {
    children.clear();
    unreadAttributes.clear();
    textIsRead = true;
  }

  /** Refuses the first element, attribute or text within this one that nothing has taken. */
  public void requireAllRead() {
    if (!unreadAttributes.isEmpty()) {
      throw error("takes no attribute " + shortened(unreadAttributes.keySet().iterator().next()));
    }
    if (!textIsRead && !text.toString().isBlank()) {
      throw error("takes no text of its own");
    }
    children.subList(0, taken).forEach(XmlElement::requireAllRead);
    if (taken < children.size()) {
      throw children.get(taken).error("is unknown or out of place in " + name);
    }
  }

  private static String shortened(String text) {
    return text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
  }
}
