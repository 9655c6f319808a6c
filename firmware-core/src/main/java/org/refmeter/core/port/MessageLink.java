package org.refmeter.core.port;

/** Carries frames to and from remote parties. A frame is one GBCS message or one GBT block. */
public interface MessageLink {
  int NO_FRAME = -1;

  /**
   * Takes the next frame and returns its length, or {@link #NO_FRAME}. Of a frame that is too long
   * only the start is copied, and the true length is returned.
   */
  int receive(byte[] into);

  /**
   * Sends a frame back the way that the last one came, or drops it if that way is gone. Returns
   * false if the link is busy, and the frame must be offered again.
   */
  boolean reply(byte[] frame, int length);

  /**
   * Offers a response before its command's effect is committed. A link that can put it in the
   * store, for that same commit, returns true and sends it afterwards. It is then not given to
   * {@link #reply}.
   */
  default boolean keep(byte[] frame, int length) {
    return false;
  }

  /** Starts to look for a home network. Returns false if this link is not to one. */
  default boolean join() {
    return false;
  }

  /** True if there is someone to {@link #push} to. */
  boolean isUp();

  /** Sends a frame that nobody asked for. Returns false if nobody can take it now. */
  boolean push(byte[] frame, int length);
}
