package org.refmeter.bench.scenario;

import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.refmeter.board.host.UserError;

/** JUnit's XML: a suite for each scenario, and a case for each chapter. It holds no timings. */
public final class JUnitReport {
  /** One scenario's chapters, or the checks of one device. */
  public record Suite(String name, Map<String, String> properties, List<Outcome> outcomes) {
    public Suite(String name, List<Outcome> outcomes) {
      this(name, Map.of(), outcomes);
    }
  }

  private JUnitReport() {}

  public static String of(List<Suite> suites) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      start(xml, "testsuites");
      for (Suite suite : suites) {
        write(suite, xml);
      }
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private static void write(Suite suite, XMLStreamWriter xml) throws XMLStreamException {
    start(xml, "testsuite");
    xml.writeAttribute("name", legal(suite.name()));
    xml.writeAttribute("tests", Integer.toString(suite.outcomes().size()));
    xml.writeAttribute("failures", count(suite, Outcome.Status.FAILED));
    xml.writeAttribute("errors", count(suite, Outcome.Status.MISTAKE));
    xml.writeAttribute("skipped", count(suite, Outcome.Status.SKIPPED));
    writeProperties(suite.properties(), xml);
    for (Outcome outcome : suite.outcomes()) {
      start(xml, "testcase");
      xml.writeAttribute("classname", legal(suite.name()));
      xml.writeAttribute("name", legal(outcome.title()));
      if (outcome.status() == Outcome.Status.SKIPPED) {
        xml.writeEmptyElement("skipped");
        if (!outcome.problem().isEmpty()) {
          xml.writeAttribute("message", legal(outcome.problem()));
        }
      } else if (outcome.status() != Outcome.Status.PASSED) {
        xml.writeEmptyElement(outcome.status() == Outcome.Status.FAILED ? "failure" : "error");
        xml.writeAttribute("message", legal(outcome.problem()));
      }
      xml.writeStartElement("system-out");
      for (String line : outcome.narration()) {
        xml.writeCharacters(legal(line) + "\n");
      }
      xml.writeEndElement();
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  private static void writeProperties(Map<String, String> properties, XMLStreamWriter xml)
      throws XMLStreamException {
    if (properties.isEmpty()) {
      return;
    }
    start(xml, "properties");
    for (Map.Entry<String, String> property : properties.entrySet()) {
      xml.writeEmptyElement("property");
      xml.writeAttribute("name", property.getKey());
      xml.writeAttribute("value", legal(property.getValue()));
    }
    xml.writeEndElement();
  }

  private static void start(XMLStreamWriter xml, String element) throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(element);
  }

  private static String count(Suite suite, Outcome.Status status) {
    return Long.toString(suite.outcomes().stream().filter(one -> one.status() == status).count());
  }

  /** XML has no way to write control characters, lone surrogates or non-characters. */
  private static String legal(String text) {
    return UserError.printable(text).replaceAll("[\\p{Cs}\\uFFFE\\uFFFF]", "?");
  }
}
