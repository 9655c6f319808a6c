package org.refmeter.zse.gbz;

import org.refmeter.core.gbcs.message.MessageCipher;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.port.Cryptography;

/** Writes the components of a response or an alert (GBCS Tables 7.2.10d and e). */
public final class ComponentWriter {
  private static final int CIPHER_OVERHEAD =
      MessageCipher.CIPHERED_PREFIX_SIZE + Cryptography.TAG_SIZE;

  private int count;
  private int encrypted;
  private int lastAt;
  private int lastControl;
  private int toFollow;

  public void reset() {
    count = 0;
    encrypted = 0;
  }

  /** From now on, the caller writes so many more bytes of each frame than it gives. */
  void expect(int bytes) {
    toFollow = bytes;
  }

  public void plain(int cluster, int frameControl, ByteView frame, ByteWriter out) {
    header(0, cluster, frame.length() + toFollow, out).u8(frameControl);
    out.bytes(frame.array(), frame.offset() + 1, frame.length() - 1);
  }

  /** Returns where the plaintext starts. The caller encrypts from there, and adds the tag. */
  public int toEncrypt(int cluster, int frameControl, ByteView frame, ByteWriter out) {
    int fields = frame.length() - Component.FRAME_HEADER;
    header(Component.ENCRYPTED, cluster, 2 + frame.length() + toFollow + 2 + CIPHER_OVERHEAD, out);
    out.u8(0).u8(encrypted++).u8(frameControl).u8(frame.u8(1)).u8(frame.u8(2));
    out.u16(fields + toFollow + CIPHER_OVERHEAD)
        .number(MessageCipher.CIPHERED_PREFIX_SIZE, MessageCipher.CIPHERED_PREFIX);
    return out.bytes(frame.array(), frame.offset() + Component.FRAME_HEADER, fields).position()
        - fields;
  }

  /** Drops the component that was last begun with {@link #toEncrypt}. */
  void abandon(ByteWriter out) {
    out.rewindTo(lastAt);
    count--;
    encrypted--;
  }

  /** Marks the last component, and returns how many there are. */
  public int finish(ByteWriter out) {
    out.amend(lastAt, lastControl | Component.LAST);
    return count;
  }

  private ByteWriter header(int control, int cluster, int length, ByteWriter out) {
    count++;
    lastAt = out.position();
    lastControl = control;
    return out.u8(control).u16(cluster).u16(length);
  }
}
