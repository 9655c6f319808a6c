package org.refmeter.core.hub.routing;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.loop.Reaction;

/** Where responses and alerts go on their way to the WAN. Stepping it sends what it has kept. */
public interface Outbox extends Reaction {
  // The senders' numbers for the hub's two devices. Any other is a slot of its device log.
  int HUB = Roster.SLOTS;
  int PROXY = HUB + 1;

  /** What a tunnel can carry (GBCS 10.2.2). */
  int MAX_FRAME = 1500;

  /** Returns false if the sender must keep the frame. */
  boolean add(int sender, ByteView frame, boolean isAlert);

  boolean hasRoomForAlert(int sender);
}
