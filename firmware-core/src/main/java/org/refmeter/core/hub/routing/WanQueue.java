package org.refmeter.core.hub.routing;

import org.refmeter.core.hub.HubRegion;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.MessageLink;

/**
 * The responses and alerts that wait, in the store, for the WAN. Each sender has its own share, so
 * that none can crowd another out.
 */
public final class WanQueue implements Outbox {
  /** In frames. A long response comes 63 at a time. */
  private static final int SHARE = 128;

  /** A sender's alerts may not take this much of its share, which is kept for its responses. */
  private static final int KEPT_FOR_RESPONSES = 64;

  private static final int SENDERS = PROXY + 1;

  private static final int SENDER = 0;
  private static final int LENGTH = SENDER + 1;
  private static final int BYTES = LENGTH + 2;

  private final MessageLink wan;
  private final Ring entries;
  private final Region counts;
  private final ByteView entry = new ByteView();
  private final byte[] frame = new byte[MAX_FRAME];

  public WanQueue(Store store, MessageLink wan) {
    this.wan = wan;
    entries = store.ring(HubRegion.WAN_QUEUE, BYTES + MAX_FRAME, SENDERS * SHARE);
    counts = store.region(HubRegion.WAN_QUEUE + 1, SENDERS);
  }

  @Override
  public boolean hasRoomForAlert(int sender) {
    return count(sender) < SHARE - KEPT_FOR_RESPONSES;
  }

  @Override
  public boolean add(int sender, ByteView message, boolean isAlert) {
    if (isAlert ? !hasRoomForAlert(sender) : count(sender) >= SHARE) {
      return false;
    }
    entries.begin().u8(sender).u16(message.length()).bytes(message);
    entries.append();
    counts.putU8(sender, count(sender) + 1);
    return true;
  }

  /** Offers the oldest frame. */
  @Override
  public boolean step(long nowMillis) {
    if (entries.size() == 0 || !wan.isUp()) {
      return false;
    }
    if (entries.read(entries.first(), entry)) {
      System.arraycopy(entry.array(), entry.offset() + BYTES, frame, 0, entry.u16(LENGTH));
      if (!wan.push(frame, entry.u16(LENGTH))) {
        return false;
      }
      counts.putU8(entry.u8(SENDER), count(entry.u8(SENDER)) - 1);
    }
    entries.removeFirst();
    // A damaged entry does not say whose it was, so its share is given back only now.
    for (int sender = 0; entries.size() == 0 && sender < SENDERS; sender++) {
      counts.putU8(sender, 0);
    }
    return true;
  }

  private int count(int sender) {
    return counts.u8(sender);
  }
}
