package org.refmeter.core.gbcs.blocks;

import java.util.Arrays;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Spool;

/** Gathers the blocks of one message, in any order, and asks for those that do not come. */
final class InboundSeries {
  /** What became of a block. */
  enum Outcome {
    KEPT,
    COMPLETE,
    TOO_LONG,
    DISCARDED
  }

  // GBCS 7.2.11.4: no request to resend for 30 s, and no discarding for 30 minutes after it.
  private static final long QUIET_MILLIS = 30_000;
  private static final long GIVE_UP_MILLIS = QUIET_MILLIS + 30 * 60_000L;
  private static final long ASK_AGAIN_MILLIS = 5 * 60_000L;

  private final Header series = new Header();
  private final Spool spool;

  /** Its blocks are kept so far before the end of the spool. */
  private final int fromEnd;

  /** By block number. Zero for a block that has not come. */
  private final int[] lengths;

  private boolean open;
  private long heardAt = Long.MIN_VALUE;
  private long askAt;
  private int lastBlock;
  private int highest;
  private int unbroken;
  private int acknowledged;
  private int answersSent;
  private boolean acknowledgementDue;

  InboundSeries(int capacity, Spool spool, int fromEnd) {
    this.spool = spool;
    this.fromEnd = fromEnd;
    lengths = new int[1 + capacity / Block.MAX_DATA];
  }

  /** A new series takes the place of a finished one before an open one, and of the older first. */
  boolean givesWayBefore(InboundSeries other) {
    return open == other.open ? heardAt < other.heardAt : other.open;
  }

  /** True of the series in hand, and of the one just finished, whose stragglers it ignores. */
  boolean knows(Block block) {
    return block.isOf(series);
  }

  Outcome accept(Block block, long nowMillis) {
    boolean fresh = !knows(block) || (!open && block.number == 1);
    if (block.acknowledged > (fresh ? 0 : answersSent) || (!fresh && !open)) {
      return Outcome.DISCARDED;
    }
    if (fresh) {
      begin(block.header);
    }
    if (block.number >= lengths.length || (block.number == lengths.length - 1 && !block.last)) {
      open = false;
      return Outcome.TOO_LONG;
    }
    if ((lastBlock != 0 && block.number > lastBlock) || (block.last && block.number < highest)) {
      return Outcome.DISCARDED;
    }
    keep(block);
    heardAt = nowMillis;
    askAt = nowMillis + QUIET_MILLIS;
    boolean complete = unbroken == lastBlock && lastBlock != 0;
    boolean windowEnded = !block.streaming || unbroken - acknowledged >= window();
    // The answer to a whole command is its response (GBCS 7.2.11.7).
    acknowledgementDue =
        complete ? series.kind != Header.COMMAND : windowEnded && unbroken == highest;
    open = !complete;
    return complete ? Outcome.COMPLETE : Outcome.KEPT;
  }

  /** Reads the blocks of a complete series into a buffer, and closes them up. */
  ByteView message(byte[] data, ByteView view) {
    spool.read(addressOf(1), data, (lastBlock - 1) * Block.MAX_DATA + lengths[lastBlock]);
    int length = 0;
    for (int number = 1; number <= lastBlock; number++) {
      System.arraycopy(data, (number - 1) * Block.MAX_DATA, data, length, lengths[number]);
      length += lengths[number];
    }
    return view.set(data, 0, length);
  }

  /** Fills in an acknowledgement or a request to resend. Returns false if neither is due. */
  boolean nextBlock(Block answer, long nowMillis) {
    open = open && nowMillis - heardAt < GIVE_UP_MILLIS;
    if (!acknowledgementDue && !(open && nowMillis >= askAt)) {
      return false;
    }
    answer.header.setAnswering(series, series.kind);
    answer.last = !open;
    answer.streaming = !open;
    answer.window = acknowledgementDue ? window() : missingInARow();
    answer.number = ++answersSent;
    answer.acknowledged = unbroken;
    answer.data.clear();
    if (!acknowledgementDue) {
      askAt = nowMillis + ASK_AGAIN_MILLIS;
    }
    acknowledged = unbroken;
    acknowledgementDue = false;
    return true;
  }

  long wakeAt() {
    return open ? askAt : Task.NEVER;
  }

  private void begin(Header header) {
    series.setLike(header);
    Arrays.fill(lengths, 0);
    open = true;
    lastBlock = 0;
    highest = 0;
    unbroken = 0;
    acknowledged = 0;
    answersSent = 0;
    acknowledgementDue = false;
  }

  private void keep(Block block) {
    spool.write(addressOf(block.number), block.data);
    lengths[block.number] = block.data.length();
    highest = Math.max(highest, block.number);
    if (block.last) {
      lastBlock = block.number;
    }
    while (unbroken < highest && lengths[unbroken + 1] != 0) {
      unbroken++;
    }
  }

  private long addressOf(int number) {
    return spool.end() - fromEnd + (number - 1L) * Block.MAX_DATA;
  }

  /** The length of the first gap. With no gap, it is the end of the window that went missing. */
  private int missingInARow() {
    int count = 1;
    while (count < window() && (unbroken == highest || lengths[unbroken + count + 1] == 0)) {
      count++;
    }
    return count;
  }

  private int window() {
    return Block.windowFor(series.kind);
  }
}
