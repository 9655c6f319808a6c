package org.refmeter.bench.decode.paste;

import java.util.List;
import org.refmeter.bench.xml.XmlElement;
import org.refmeter.bench.xml.XmlParser;
import org.refmeter.board.host.UserError;

/** The GBCS messages in a document of DUIS, the XML in which the DCC's users speak to it. */
final class DuisXml {

  private DuisXml() {}

  static List<byte[]> payloads(String text) {
    List<byte[]> payloads =
        XmlParser.parse(text)
            .all()
            .filter(element -> element.is("GBCSPayload") || element.is("DeviceGBCSResponse"))
            .map(XmlElement::base64)
            .toList();
    if (payloads.isEmpty()) {
      throw new UserError(
          "is XML with no GBCSPayload, and decode reads no other part of XML. A DUIS service request has none: 'refmeter duis' makes the command from it");
    }
    return payloads;
  }
}
