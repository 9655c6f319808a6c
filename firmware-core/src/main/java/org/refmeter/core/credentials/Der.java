package org.refmeter.core.credentials;

import org.refmeter.core.bytes.ByteReader;
import org.refmeter.core.bytes.ByteView;

/**
 * Steps through DER in place. Callers walk a known structure, so the depth is fixed by their code.
 */
final class Der {
  static final int BOOLEAN = 0x01;
  static final int INTEGER = 0x02;
  static final int BIT_STRING = 0x03;
  static final int OCTET_STRING = 0x04;
  static final int OBJECT_IDENTIFIER = 0x06;
  static final int SEQUENCE = 0x30;
  static final int SET = 0x31;

  private Der() {}

  /** Moves into an element with this tag. Returns the position at which it ends. */
  static int enter(ByteReader in, int tag) {
    in.expect(tag);
    int length = in.length();
    return in.require(length <= in.remaining()) ? in.position() + length : in.position();
  }

  /** Moves to a position that {@link #enter} gave. */
  static void leave(ByteReader in, int end) {
    in.skip(end - in.position());
  }

  static void skip(ByteReader in, int tag) {
    leave(in, enter(in, tag));
  }

  /** Points the view at the contents of an element with this tag. */
  static ByteView contents(ByteReader in, int tag, ByteView view) {
    in.expect(tag);
    return in.take(in.length(), view);
  }
}
