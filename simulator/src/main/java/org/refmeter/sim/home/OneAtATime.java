package org.refmeter.sim.home;

import org.refmeter.core.port.MessageLink;

/**
 * The WAN of a home whose clock stands still. A frame comes in only when all that the last one set
 * off is over, so that a result does not depend on how quick the head end is.
 */
final class OneAtATime implements MessageLink {
  private final MessageLink wan;
  private boolean shut;

  OneAtATime(MessageLink wan) {
    this.wan = wan;
  }

  /** Call when the home is quiet. Returns true if a frame may have been kept waiting. */
  boolean letNextIn() {
    boolean wasShut = shut;
    shut = false;
    return wasShut;
  }

  @Override
  public int receive(byte[] into) {
    int length = shut ? NO_FRAME : wan.receive(into);
    shut |= length != NO_FRAME;
    return length;
  }

  @Override
  public boolean reply(byte[] frame, int length) {
    return wan.reply(frame, length);
  }

  @Override
  public boolean isUp() {
    return wan.isUp();
  }

  @Override
  public boolean push(byte[] frame, int length) {
    return wan.push(frame, length);
  }
}
