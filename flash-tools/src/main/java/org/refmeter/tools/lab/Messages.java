package org.refmeter.tools.lab;

import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.message.Message;

/** Looks into bytes that may or may not be a GBCS message. */
final class Messages {
  private Messages() {}

  /** What could not be read is left empty. */
  static Message parse(byte[] bytes) {
    Message message = new Message();
    message.parse(ByteView.of(bytes));
    return message;
  }

  /** A kind of {@link Header}, or zero for what is no message. */
  static int kindOf(byte[] bytes) {
    Message message = new Message();
    return message.parse(ByteView.of(bytes)) ? message.header.kind : 0;
  }
}
