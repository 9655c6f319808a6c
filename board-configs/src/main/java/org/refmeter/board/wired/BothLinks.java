package org.refmeter.board.wired;

import org.refmeter.core.port.MessageLink;

/**
 * The hub's tunnel, and a bench link beside it. Alerts go to the hub whenever it can be reached.
 */
final class BothLinks implements MessageLink {
  private final MessageLink hub;
  private final MessageLink bench;
  private MessageLink asker;

  BothLinks(MessageLink hub, MessageLink bench) {
    this.hub = hub;
    this.bench = bench;
    asker = hub;
  }

  @Override
  public int receive(byte[] into) {
    int length = take(hub, into);
    return length == NO_FRAME ? take(bench, into) : length;
  }

  @Override
  public boolean reply(byte[] frame, int length) {
    return asker.reply(frame, length);
  }

  @Override
  public boolean keep(byte[] frame, int length) {
    return asker.keep(frame, length);
  }

  @Override
  public boolean join() {
    return hub.join();
  }

  @Override
  public boolean isUp() {
    return hub.isUp() || bench.isUp();
  }

  @Override
  public boolean push(byte[] frame, int length) {
    return (hub.isUp() ? hub : bench).push(frame, length);
  }

  private int take(MessageLink link, byte[] into) {
    int length = link.receive(into);
    if (length != NO_FRAME) {
      asker = link;
    }
    return length;
  }
}
