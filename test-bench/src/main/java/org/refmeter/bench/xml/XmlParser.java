package org.refmeter.bench.xml;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.refmeter.board.host.UserError;

/** Makes a tree with the JDK's parser. It reads no DTD and no entity, and drops prefixes. */
public final class XmlParser {

  /** How many elements one may be within. A request needs about twelve. */
  static final int MAX_DEPTH = 64;

  /** The JDK's parser takes more than linear time over one element's attributes. */
  static final int MAX_ATTRIBUTES = 100;

  /** The largest request, a full calendar for auxiliary controllers, has about 7,500. */
  static final int MAX_ELEMENTS = 100_000;

  /** The JDK's code for it, which is the same in every language. */
  private static final String TOO_MANY_ATTRIBUTES = "JAXP00010002";

  private static final Pattern OPENING = Pattern.compile("\\s*+<(?!Buffer )[?!A-Za-z]");

  private XmlParser() {}

  public static boolean looksLikeXml(String text) {
    return OPENING.matcher(text).lookingAt();
  }

  public static XmlElement parse(String text) {
    if (text.contains("<!DOCTYPE")) {
      throw new UserError("is XML with a DOCTYPE, which DUIS never has and Refmeter does not read");
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // An element that was copied out of its document has a prefix that nothing declares.
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(
        "http://www.oracle.com/xml/jaxp/properties/elementAttributeLimit", MAX_ATTRIBUTES);

    // XML allows nothing before its declaration, but an editor or a paste adds blank lines.
    String body = text.stripLeading();
    int skipped =
        (int) text.chars().limit(text.length() - body.length()).filter(c -> c == '\n').count();
    try {
      return tree(factory.createXMLStreamReader(new StringReader(body.strip())), skipped);
    } catch (XMLStreamException e) {
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
      String fault =
          String.valueOf(e.getMessage()).contains(TOO_MANY_ATTRIBUTES)
              ? "an element has more than the limit of " + MAX_ATTRIBUTES + " attributes"
              : "the XML is cut short or is not well formed";
      throw new UserError("line " + (skipped + line) + ": " + fault);
    }
  }

  private static XmlElement tree(XMLStreamReader xml, int skippedLines) throws XMLStreamException {
    XmlElement document = new XmlElement("the document", 1, Map.of());
    Deque<XmlElement> open = new ArrayDeque<>(List.of(document));
    for (int elements = 0; xml.hasNext(); ) {
      switch (xml.next()) {
        case XMLStreamConstants.START_ELEMENT -> {
          if (open.size() - 1 > MAX_DEPTH) {
            throw new UserError(
                "is XML that nests more than the limit of " + MAX_DEPTH + " levels");
          }
          if (++elements > MAX_ELEMENTS) {
            throw new UserError("is XML with more than the limit of " + MAX_ELEMENTS + " elements");
          }
          XmlElement element =
              new XmlElement(
                  xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1),
                  skippedLines + xml.getLocation().getLineNumber(),
                  attributes(xml));
          open.element().children.add(element);
          open.push(element);
        }
        case XMLStreamConstants.END_ELEMENT -> open.pop();
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
            open.element().text.append(xml.getText());
        default -> {}
      }
    }
    return document.children.get(0);
  }

  /** Those with a prefix declare a namespace or name a schema, and say nothing of the request. */
  private static Map<String, String> attributes(XMLStreamReader xml) {
    Map<String, String> attributes = new TreeMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      QName name = xml.getAttributeName(i);
      if (name.getPrefix().isEmpty() && !name.getLocalPart().matches("xmlns|.*:.*")) {
        attributes.put(name.getLocalPart(), xml.getAttributeValue(i));
      }
    }
    return attributes;
  }
}
