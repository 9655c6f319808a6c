package org.refmeter.tools.lab;

import java.util.function.Consumer;
import org.refmeter.core.port.MessageLink;

/** A link whose frames are overheard. */
final class TappedLink implements MessageLink {
  private final MessageLink link;
  private final Tap incoming;
  private final Tap outgoing;

  TappedLink(MessageLink link, Consumer<byte[]> incoming, Consumer<byte[]> outgoing) {
    this.link = link;
    this.incoming = new Tap(incoming);
    this.outgoing = new Tap(outgoing);
  }

  @Override
  public int receive(byte[] into) {
    int length = link.receive(into);
    if (length != NO_FRAME) {
      incoming.hear(into, length);
    }
    return length;
  }

  @Override
  public boolean reply(byte[] frame, int length) {
    return heard(link.reply(frame, length), frame, length);
  }

  @Override
  public boolean isUp() {
    return link.isUp();
  }

  @Override
  public boolean push(byte[] frame, int length) {
    return heard(link.push(frame, length), frame, length);
  }

  private boolean heard(boolean sent, byte[] frame, int length) {
    if (sent) {
      outgoing.hear(frame, length);
    }
    return sent;
  }
}
