package org.refmeter.core.gbcs.message;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.port.SecureElement;

/** Builds a {@link Message} from the inside out: header and payload, signature, MAC. */
public final class MessageWriter {
  /** The longest. */
  public static final int MAC_HEADER_SIZE = 16;

  private final ByteWriter out;
  private final ByteWriter macHeader = new ByteWriter(MAC_HEADER_SIZE);
  private final ByteView view = new ByteView();
  private int payloadMark;

  public MessageWriter(int capacity) {
    this(new ByteWriter(capacity));
  }

  public MessageWriter(ByteWriter out) {
    this.out = out;
  }

  /** Writes the grouping header, and gives the writer for the payload. */
  public ByteWriter begin(Header header) {
    header.write(out.reset().u8(Message.GENERAL_SIGNING));
    payloadMark = out.beginLength();
    return out;
  }

  /** Ends the payload, with a signature. */
  public void sign(SecureElement signer) {
    int signedLength = out.endLength(payloadMark).written(view).length() - 1;
    int signature = out.u8(SecureElement.SIGNATURE_SIZE).reserve(SecureElement.SIGNATURE_SIZE);
    signer.sign(out.array(), 1, signedLength, out.array(), signature);
  }

  /** Ends the payload, with none. */
  public void leaveUnsigned() {
    out.endLength(payloadMark).u8(0);
  }

  /** Puts the MAC after what is written, and the MAC header before it. */
  public void addMac(ByteView mac) {
    ByteView header = endWithMac(mac);
    int length = out.position();
    out.reserve(header.length());
    System.arraycopy(out.array(), 0, out.array(), header.length(), length);
    System.arraycopy(header.array(), 0, out.array(), 0, header.length());
  }

  /** Puts the MAC after what is written, and gives the MAC header that must go before it. */
  public ByteView endWithMac(ByteView mac) {
    int length = out.bytes(mac).position();
    macHeader.reset().u8(Message.GENERAL_CIPHERING).number(Message.EMPTY_MAC_HEADER_FIELDS, 0);
    macHeader.length(Message.SECURITY_HEADER_SIZE + length).u8(Message.AUTHENTICATED).u32(0);
    return macHeader.written(view);
  }

  /** The message as it stands. */
  public ByteView written() {
    return out.written(view);
  }
}
