package org.refmeter.core.gbcs.envelope;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.port.MessageLink;

/** The meter's end of a link, which tells a trace of each frame that passes. */
public final class TracedLink implements MessageLink {
  private final MessageLink link;
  private final Trace trace;
  private final ByteView view = new ByteView();

  public TracedLink(MessageLink link, Trace trace) {
    this.link = link;
    this.trace = trace;
  }

  @Override
  public int receive(byte[] into) {
    int length = link.receive(into);
    if (length != NO_FRAME) {
      trace.carried(Trace.Link.WAN, true, view.set(into, 0, Math.min(length, into.length)));
    }
    return length;
  }

  @Override
  public boolean reply(byte[] frame, int length) {
    return tellIf(link.reply(frame, length), frame, length);
  }

  @Override
  public boolean keep(byte[] frame, int length) {
    return tellIf(link.keep(frame, length), frame, length);
  }

  @Override
  public boolean join() {
    return link.join();
  }

  @Override
  public boolean isUp() {
    return link.isUp();
  }

  @Override
  public boolean push(byte[] frame, int length) {
    return tellIf(link.push(frame, length), frame, length);
  }

  private boolean tellIf(boolean sent, byte[] frame, int length) {
    if (sent) {
      trace.carried(Trace.Link.WAN, false, view.set(frame, 0, length));
    }
    return sent;
  }
}
