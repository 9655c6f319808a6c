package org.refmeter.board.tap;

import java.nio.charset.StandardCharsets;
import org.refmeter.core.StartUp;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;

/**
 * The tap's records, each in one frame of the TCP wrapper. The low byte of a number comes first.
 *
 * <pre>
 * from the meter: version (1) | kind (1) | the meter's UTC (4) | body
 * to the meter:   version (1) | a key of the panel (1)
 * </pre>
 */
public final class TapFormat {
  /** It changes with any layout here. No GBCS, DLMS or SML message starts with it. */
  public static final int VERSION = 0xA1;

  public static final int HEADER_SIZE = 1 + 1 + 4;
  public static final int KEY_SIZE = 2;

  /** A meter's {@code Glance}, a flag that is set if keys are taken, and then the {@link Tally}. */
  public static final int STATUS = 1;

  /** The link's number (1), a flag that is set if it is to the meter (1), and the bytes. */
  public static final int MESSAGE = 2;

  /** That flag (1), and the message as {@code ApsMessage} saves it. */
  public static final int HAN_MESSAGE = 3;

  /** The reason, as a text. It is of the last command. */
  public static final int REFUSAL = 4;

  /** As {@link #STATUS}, with a {@code HubGlance}. */
  public static final int HUB_STATUS = 5;

  /** As {@link #STATUS}, with a gas meter's {@code Glance}. */
  public static final int GAS_STATUS = 6;

  /** As {@link #STATUS}, after a {@code StoredDevice} (1). Its {@code Glance} has no figures. */
  public static final int ACCESSORY_STATUS = 7;

  private TapFormat() {}

  /** A length, and then ASCII. */
  public static void writeText(String text, LeWriter out) {
    out.u8(text.length());
    for (int i = 0; i < text.length(); i++) {
      out.u8(text.charAt(i));
    }
  }

  @StartUp
  public static String readText(LeReader in) {
    return new String(in.take(in.u8(), new ByteView()).toArray(), StandardCharsets.US_ASCII);
  }
}
