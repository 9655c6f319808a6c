package org.refmeter.bench.duis;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Makes random valid bodies from the DCC's own schema, one element to a line. */
final class SchemaWalk {

  /** A line of a body. One with a value has another valid one, and some that the schema forbids. */
  record Line(String name, String form, String value, String other, List<String> invalid) {
    String with(String text) {
      return form.replace("?", text);
    }
  }

  private static final Map<String, String> LIMITS =
      Map.of(
          "int", "-2147483648 2147483647",
          "short", "-32768 32767",
          "unsignedShort", "0 65535",
          "unsignedInt", "0 4294967295",
          "unsignedLong", "0 0",
          "integer", "0 0",
          "decimal", "0 0",
          "positiveInteger", "1 0",
          "nonNegativeInteger", "0 9999");

  private final Map<String, Element> types = new HashMap<>();
  private final List<String> certificates;
  private final Random random = new Random(20);
  private final List<Line> lines = new ArrayList<>();
  private boolean gas;

  SchemaWalk(Path schema, List<String> certificates) throws Exception {
    this.certificates = certificates;
    Element root =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(schema.toFile())
            .getDocumentElement();
    children(root).stream()
        .filter(type -> kind(type).endsWith("Type"))
        .forEach(type -> types.put(type.getAttribute("name"), type));
  }

  /** The declarations of all that a request's Body can hold. */
  List<Element> bodies() {
    NodeList choices =
        Objects.requireNonNull(types.get("Request")).getElementsByTagName("xs:choice");
    return children((Element) choices.item(0));
  }

  /** Where a choice is between the fuels, all of one body's go the same way. */
  List<Line> generate(Element declaration, boolean forGas) {
    gas = forGas;
    lines.clear();
    element(declaration, 1);
    return List.copyOf(lines);
  }

  private void element(Element declaration, int index) {
    String name = declaration.getAttribute("name");
    List<Element> parts = expanded(declaration);
    String start =
        parts.stream()
            .filter(part -> kind(part).equals("attribute"))
            .map(attribute -> " " + attribute.getAttribute("name") + "='" + index + "'")
            .collect(Collectors.joining("", "<" + name, ">"));
    Optional<String> builtIn =
        parts.stream().map(SchemaWalk::base).filter(type -> type.startsWith("xs:")).findFirst();
    if (builtIn.isPresent()) {
      List<String> invalid = new ArrayList<>();
      List<String> valid =
          name.equals("Phase")
              ? List.of("" + index)
              : values(name, builtIn.get().substring(3), parts, invalid);
      int chosen = random.nextInt(valid.size());
      lines.add(
          new Line(
              name,
              start + "?</" + name + ">",
              valid.get(chosen),
              valid.get((chosen + 1) % valid.size()),
              invalid));
      return;
    }
    lines.add(new Line(name, start, "", "", List.of()));
    parts.stream()
        .filter(part -> kind(part).matches("sequence|choice"))
        .forEach(part -> particle(part, index));
    lines.add(new Line(name, "</" + name + ">", "", "", List.of()));
  }

  private void particle(Element particle, int outerIndex) {
    int fewest = occurs(particle, "minOccurs");
    int most = occurs(particle, "maxOccurs");
    // Long lists are rare, since they nest.
    int count =
        random.nextInt(8) == 0 && lines.size() < 300
            ? most
            : Math.min(most, fewest + random.nextInt(2));
    for (int i = 1; i <= count; i++) {
      int index = most > 1 ? i : 1 + (outerIndex - 1) % 5;
      List<Element> parts = children(particle);
      switch (kind(particle)) {
        case "element" -> element(particle, index);
        case "sequence" -> parts.forEach(part -> particle(part, index));
        default -> {
          List<Element> ofFuel =
              parts.stream()
                  .filter(part -> firstName(part).matches(gas ? "(?!.*Elec).*" : "(?!.*Gas).*"))
                  .toList();
          List<Element> open =
              ofFuel.isEmpty() || parts.stream().noneMatch(part -> firstName(part).contains("Elec"))
                  ? parts
                  : ofFuel;
          particle(open.get(random.nextInt(open.size())), index);
        }
      }
    }
  }

  private List<String> values(String name, String type, List<Element> parts, List<String> invalid) {
    Map<String, String> facets = new HashMap<>();
    parts.forEach(part -> facets.put(kind(part), part.getAttribute("value")));
    if (LIMITS.containsKey(type) && !facets.containsKey("enumeration")) {
      String[] own = LIMITS.get(type).split(" ", -1);
      BigDecimal step =
          BigDecimal.valueOf(1, Integer.parseInt(facets.getOrDefault("fractionDigits", "0")));
      BigDecimal min =
          facets.containsKey("minExclusive")
              ? new BigDecimal(facets.get("minExclusive")).add(step)
              : new BigDecimal(facets.getOrDefault("minInclusive", own[0]));
      BigDecimal max =
          facets.containsKey("maxExclusive")
              ? new BigDecimal(facets.get("maxExclusive")).subtract(step)
              : new BigDecimal(facets.getOrDefault("maxInclusive", own[1]));
      invalid.addAll(
          List.of(min.subtract(step).toPlainString(), max.add(step).toPlainString(), "x"));
      return Stream.of(min, max, min.add(step)).map(BigDecimal::toPlainString).toList();
    }
    if (facets.containsKey("enumeration")) {
      invalid.add("Other");
      return parts.stream()
          .filter(part -> kind(part).equals("enumeration"))
          .map(part -> part.getAttribute("value"))
          .toList();
    }
    int length =
        Integer.parseInt(facets.getOrDefault("maxLength", "0"))
            * (type.equals("hexBinary") ? 2 : 1);
    invalid.add("1".repeat(length + 3));
    return switch (type) {
      case "boolean" -> List.of("true", "false");
      case "time" -> List.of("00:00:00Z", "23:59:00.00Z");
      case "date" -> List.of("2026-02-28Z", "2031-12-01");
      case "dateTime" ->
          name.startsWith("End")
              ? List.of("2031-06-01T00:00:00Z", "2031-06-09T00:00:00Z")
              : List.of("2031-05-20T23:59:59Z", "2031-05-01T12:00:00+01:00");
      case "base64Binary" -> certificates;
      case "token" -> List.of("01-02-03-04-05-06-07-08", "ff-FF-03-04-05-06-07-08");
      default -> List.of("1".repeat(length), "2".repeat(length));
    };
  }

  /** A declaration and all that defines its type, a base before what extends it. */
  private List<Element> expanded(Element node) {
    List<Element> parts = new ArrayList<>();
    Element named = types.get(base(node).replace("sr:", ""));
    if (named != null) {
      parts.addAll(expanded(named));
    }
    parts.add(node);
    for (Element child : children(node)) {
      parts.addAll(
          kind(child).matches("sequence|choice|attribute|unique|key")
              ? List.of(child)
              : expanded(child));
    }
    return parts;
  }

  private static String base(Element node) {
    return kind(node).equals("attribute")
        ? ""
        : node.getAttribute("type") + node.getAttribute("base");
  }

  private static String firstName(Element particle) {
    return particle.hasAttribute("name")
        ? particle.getAttribute("name")
        : firstName(children(particle).get(0));
  }

  private static int occurs(Element particle, String limit) {
    return particle.hasAttribute(limit) ? Integer.parseInt(particle.getAttribute(limit)) : 1;
  }

  private static String kind(Element node) {
    return node.getTagName().replace("xs:", "");
  }

  private static List<Element> children(Element parent) {
    NodeList nodes = parent.getChildNodes();
    return IntStream.range(0, nodes.getLength())
        .mapToObj(nodes::item)
        .filter(Element.class::isInstance)
        .map(Element.class::cast)
        .filter(child -> !kind(child).equals("annotation"))
        .toList();
  }
}
