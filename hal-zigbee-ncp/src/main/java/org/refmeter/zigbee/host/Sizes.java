package org.refmeter.zigbee.host;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.FrameQueue;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.zigbee.ezsp.EzspHost;

/** How much room the queues of a kind of node have, in bytes unless it says otherwise. */
final class Sizes {
  private static final int ROUTER_INBOX = 6 * 1024;
  private static final int ROUTER_SENDERS = 3;
  private static final int ROUTER_OUTBOX = 27 * 1024;
  private static final int ROUTER_PEERS = 7;

  /** The most that is sent at once is two of the largest tariffs, to each device in a full log. */
  private static final int ROUTER_RESERVE = 18 * 1024;

  static final Sizes ROUTER =
      new Sizes(
          ROUTER_INBOX,
          ROUTER_SENDERS,
          ROUTER_OUTBOX,
          ROUTER_RESERVE,
          ROUTER_PEERS,
          Integer.MAX_VALUE);

  private static final int SLEEPER_INBOX = 4 * 1024;
  private static final int SLEEPER_OUTBOX = 12 * 1024;
  private static final int SLEEPER_RESERVE = 4 * 1024;

  /** It speaks only to its hub, but sends a whole series of blocks or of snapshots at once. */
  static final Sizes END_DEVICE =
      new Sizes(SLEEPER_INBOX, 1, SLEEPER_OUTBOX, SLEEPER_RESERVE, 1, Integer.MAX_VALUE);

  /**
   * A keypad or load switch talks to its hub and one meter, and only the hub's messages are long.
   */
  static final Sizes ACCESSORY =
      new Sizes(
          ApsMessage.MAX_QUEUED_SIZE + 512,
          1,
          ApsMessage.MAX_QUEUED_SIZE + 768,
          256,
          1,
          Integer.MAX_VALUE);

  private static final int HUB_INBOX = 24 * 1024;
  private static final int HUB_PEERS = 16;

  /** Two of the longest messages, and some short ones. */
  private static final int HUB_SHARE = 2 * ApsMessage.MAX_QUEUED_SIZE + 256;

  /** Every device can have its whole share waiting to be sent, and the hub still answers. */
  static final Sizes COORDINATOR =
      new Sizes(HUB_INBOX, HUB_PEERS, (HUB_PEERS + 2) * HUB_SHARE, 0, HUB_PEERS, HUB_SHARE);

  final int inbox;

  /** How many messages can be gathered from fragments at once. */
  final int senders;

  final int outbox;

  /** What must be free in the outbox before a request is taken. */
  final int reserve;

  /** How many peers are sent to side by side. */
  final int peers;

  private final int share;

  private Sizes(int inbox, int senders, int outbox, int reserve, int peers, int share) {
    this.inbox = inbox;
    this.senders = senders;
    this.outbox = outbox;
    this.reserve = reserve;
    this.peers = peers;
    this.share = share;
  }

  /** For the commands that wait for the NCP. Each peer that is sent to has one at most. */
  int commands() {
    return peers == 1 ? 1024 : EzspHost.QUEUE_SIZE;
  }

  /** The last of the outbox, which only messages for the hub may take. */
  int forHub() {
    return this == ACCESSORY ? ApsMessage.MAX_QUEUED_SIZE : 3 * 1024;
  }

  /**
   * Whether a saved address and its payload leave their peer within one peer's share of a queue.
   */
  boolean isWithinShare(FrameQueue queue, ByteView message, int payloadLength, ByteView scratch) {
    int taken = message.length() + payloadLength;
    for (int at = 0; share != Integer.MAX_VALUE && queue.has(at); at = queue.after(at)) {
      taken += queue.at(at, scratch).i64(0) == message.i64(0) ? queue.after(at) - at : 0;
    }
    return taken <= share;
  }
}
