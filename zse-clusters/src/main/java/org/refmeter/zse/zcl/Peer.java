package org.refmeter.zse.zcl;

/** Where a frame goes: an endpoint of another device, and the request that it answers, if any. */
public final class Peer {
  static final int UNASKED = -1;

  public long eui;
  public int endpoint;

  /** The transaction sequence number. */
  public int sequence = UNASKED;

  boolean answered;

  /** For a frame that answers nothing. */
  public Peer set(long eui, int endpoint) {
    this.eui = eui;
    this.endpoint = endpoint;
    sequence = UNASKED;
    return this;
  }

  /** For an answer that is to be sent later. The request then gets no Default Response now. */
  public void takeOver(Peer asker) {
    set(asker.eui, asker.endpoint).sequence = asker.sequence;
    asker.answered = true;
  }
}
