package org.refmeter.core.gbcs.blocks;

import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Spool;
import org.refmeter.core.port.MessageLink;

/** Turns a link that carries frames into one that carries whole messages. */
public final class BlockTransfer {
  /** What {@link #receive} found. */
  public enum Arrival {
    NOTHING,
    /** A block that was kept or acted on, and completes no message. */
    BLOCK,
    /** A block that is malformed or belongs to no series. It raises no alert (GBCS 7.2.11.4). */
    BAD_BLOCK,
    MESSAGE,
    TOO_LONG
  }

  /** So many messages can be on their way in. One more pushes out the oldest. */
  public static final int SERIES = 2;

  private final MessageLink link;
  private final InboundSeries[] inbound;
  private final HeldMessages outbound;

  /** The latest frame, or the message that it completed. */
  private final byte[] received;

  private final ByteView frame = new ByteView();
  private final Block block = new Block();

  /** The frame that waits for the link. There is room for the lengths in it to be worked out. */
  private final ByteWriter waiting = new ByteWriter(Block.MAX_FRAME + 8);

  private boolean hasOwnId;
  private long ownId;

  /** For a host, which holds what it sends in memory. */
  public BlockTransfer(MessageLink link, int longestIn, int longestOut) {
    this(
        link,
        longestIn,
        new HeldMessages(Spool.inMemory(2 * longestOut), new Region(HeldMessages.INDEX_SIZE)));
  }

  public BlockTransfer(MessageLink link, int longestIn, HeldMessages outbound) {
    this(link, longestIn, SERIES, Spool.inMemory(SERIES * longestIn), outbound);
  }

  /**
   * It gathers so many messages at once, in the last {@code series * longestIn} bytes of a spool.
   */
  public BlockTransfer(
      MessageLink link, int longestIn, int series, Spool gathering, HeldMessages outbound) {
    inbound = new InboundSeries[series];
    this.outbound = outbound;
    this.link = link;
    received = new byte[longestIn];
    for (int i = 0; i < inbound.length; i++) {
      inbound[i] = new InboundSeries(longestIn, gathering, (i + 1) * longestIn);
    }
  }

  /** A device puts its own id on every block, even one that answers a misaddressed series. */
  public void sendAs(long entityId) {
    hasOwnId = true;
    ownId = entityId;
  }

  /** Takes at most one frame. A message stays valid until the next call. */
  public Arrival receive(ByteView message, long nowMillis) {
    int length = link.receive(received);
    if (length == MessageLink.NO_FRAME) {
      return Arrival.NOTHING;
    }
    if (length > received.length) {
      return Arrival.TOO_LONG;
    }
    if (!Block.startsLikeOne(frame.set(received, 0, length))) {
      message.set(frame);
      return Arrival.MESSAGE;
    }
    if (!block.parse(frame)) {
      return Arrival.BAD_BLOCK;
    }
    if (block.data.isEmpty()) {
      return outbound.accept(block, nowMillis) ? Arrival.BLOCK : Arrival.BAD_BLOCK;
    }
    return takeData(message, nowMillis);
  }

  /** Queues a message. Call it only when {@link #flush} has returned true. */
  public void send(Header header, ByteView message, long nowMillis) {
    if (message.length() <= Block.MAX_FRAME) {
      waiting.reset().bytes(message);
    } else {
      outbound.add(header, message, nowMillis);
    }
  }

  /** Lets the link store the message that was just queued, if it can. The caller then commits. */
  public void offerToKeep() {
    if (waiting.position() > 0 && link.keep(waiting.array(), waiting.position())) {
      waiting.reset();
    }
  }

  /** Gives the link all the frames that are due. Returns false if it is too busy to take them. */
  public boolean flush(long nowMillis) {
    while (waiting.position() > 0 || prepareBlock(nowMillis)) {
      if (!link.reply(waiting.array(), waiting.position())) {
        return false;
      }
      waiting.reset();
    }
    return true;
  }

  /**
   * When a missing block is next to be asked for. Nothing is due while the link holds up a frame.
   */
  public long wakeAt() {
    long earliest = Task.NEVER;
    for (int i = 0; i < inbound.length && waiting.position() == 0; i++) {
      earliest = Math.min(earliest, inbound[i].wakeAt());
    }
    return earliest;
  }

  private boolean prepareBlock(long nowMillis) {
    boolean due = outbound.nextBlock(block, nowMillis);
    for (int i = 0; i < inbound.length && !due; i++) {
      due = inbound[i].nextBlock(block, nowMillis);
    }
    if (due) {
      if (hasOwnId) {
        block.header.originator = ownId;
      }
      block.write(waiting);
    }
    return due;
  }

  private Arrival takeData(ByteView message, long nowMillis) {
    InboundSeries chosen = inbound[0];
    for (InboundSeries series : inbound) {
      if (series.knows(block)) {
        chosen = series;
        break;
      }
      chosen = series.givesWayBefore(chosen) ? series : chosen;
    }
    switch (chosen.accept(block, nowMillis)) {
      case COMPLETE:
        chosen.message(received, message);
        return Arrival.MESSAGE;
      case KEPT:
        return Arrival.BLOCK;
      case TOO_LONG:
        return Arrival.TOO_LONG;
      default:
        return Arrival.BAD_BLOCK;
    }
  }
}
