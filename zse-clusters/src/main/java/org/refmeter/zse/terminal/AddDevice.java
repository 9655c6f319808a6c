package org.refmeter.zse.terminal;

import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;

/** Reads CCS01 as far as GBCS 10.5.3.4 asks before the command is checked. */
public final class AddDevice {
  public static final int MESSAGE_CODE = 0x0001;
  public static final long NOBODY = 0;

  /** After the ACCESS request's header and its three instructions, each list with a count. */
  private static final int FIRST_VALUE = 6 + 1 + 3 * 10 + 1;

  /** A structure of four, which starts with a string of eight bytes. */
  private static final long REGISTER_DEVICE = 0x02_04_09_08;

  private final Message message = new Message();

  /** The id of the device that a message adds, or {@link #NOBODY} if it is no CCS01 command. */
  public long deviceIn(ByteView bytes) {
    boolean adds =
        message.parse(bytes)
            && message.header.kind == Header.COMMAND
            && message.header.messageCode == MESSAGE_CODE
            && message.payload.length() >= FIRST_VALUE + 4 + 8
            && message.payload.u32(FIRST_VALUE) == REGISTER_DEVICE;
    return adds ? message.payload.i64(FIRST_VALUE + 4) : NOBODY;
  }
}
