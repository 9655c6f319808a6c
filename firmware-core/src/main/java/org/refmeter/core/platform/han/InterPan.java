package org.refmeter.core.platform.han;

import org.refmeter.core.StartUp;

/**
 * Frames to and from a radio that is on no network, or another (GBCS 10.5.3.5). Nothing protects
 * them. They have no endpoints, so a message's {@code peerEndpoint} holds {@link #MARK} plus the
 * peer's PAN id, and {@link Radio#send} knows an answer by that.
 */
public interface InterPan {
  int MARK = 0x1_0000;

  /** What fits in 127 bytes, beside two long addresses, the other headers and the checksum. */
  int MAX_PAYLOAD = 95;

  /** Called only from the radio's own step. */
  interface Listener {
    void received(ApsMessage message);
  }

  @StartUp
  void setListener(Listener listener);

  /** At first the radio passes none up. */
  void listen(boolean listens);
}
