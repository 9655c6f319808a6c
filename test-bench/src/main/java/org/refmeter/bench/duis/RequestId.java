package org.refmeter.bench.duis;

import java.math.BigInteger;
import java.util.HexFormat;
import org.refmeter.bench.xml.XmlElement;

/** Who asks, of which device, and with which counter. */
record RequestId(long originator, long target, long counter) {

  private static final int EUI_LENGTH = 23;

  static RequestId of(XmlElement element) {
    String description = "ORIGINATOR:TARGET:COUNTER, with two EUI-64s and a 64-bit number";
    String text = element.token(Devices.EUI + ":" + Devices.EUI + ":[0-9]{1,20}", description);
    BigInteger counter = new BigInteger(text.substring(2 * EUI_LENGTH + 2));
    if (counter.bitLength() > Long.SIZE) {
      throw element.isNot(description);
    }
    return new RequestId(eui(text, 0), eui(text, EUI_LENGTH + 1), counter.longValue());
  }

  private static long eui(String text, int start) {
    return HexFormat.fromHexDigitsToLong(
        text.substring(start, start + EUI_LENGTH).replace("-", ""));
  }
}
