package org.refmeter.core.gbcs.blocks;

import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Spool;

/** Sends one message in blocks, and holds it for whoever asks for some of them again. */
final class OutboundSeries {
  /** GBCS 7.2.11.4. */
  private static final long HOLD_MILLIS = 24 * 3_600_000L;

  /** A series that was held through a cut gets its whole time again. */
  private static final long FROM_BEFORE_A_CUT = Long.MIN_VALUE;

  private static final int LENGTH = 0;
  private static final int ADDRESS = LENGTH + 4;
  private static final int KIND = ADDRESS + 8;
  private static final int COUNTER = KIND + 1;
  private static final int ORIGINATOR = COUNTER + 8;
  private static final int TARGET = ORIGINATOR + 8;
  private static final int MESSAGE_CODE = TARGET + 8;
  static final int SIZE = MESSAGE_CODE + 2;

  private final Spool spool;
  private final Region index;
  private final int at;
  private final Header series = new Header();
  private long heldUntil = FROM_BEFORE_A_CUT;
  private int blocks;
  private int next;
  private int lastToSend;
  private int highestSent;
  private int highestReceived;

  OutboundSeries(Spool spool, Region index, int at) {
    this.spool = spool;
    this.index = index;
    this.at = at;
  }

  /** Zero if it holds no message. */
  int length() {
    return (int) index.u32(at + LENGTH);
  }

  long address() {
    return index.i64(at + ADDRESS);
  }

  long heldUntil() {
    return heldUntil;
  }

  /** Lets go of a message whose time is up. */
  boolean isHeld(long nowMillis) {
    if (heldUntil == FROM_BEFORE_A_CUT) {
      load(nowMillis);
      highestSent = blocks;
      if (length() <= 0 || address() < spool.start() || address() > spool.end() - length()) {
        release(); // There was none, or a new ring has taken its place.
      }
    }
    if (blocks > 0 && nowMillis > heldUntil) {
      release();
    }
    return blocks > 0;
  }

  void release() {
    blocks = 0;
    if (length() != 0) {
      index.putU32(at + LENGTH, 0);
    }
  }

  void begin(Header header, long address, int length, long nowMillis) {
    index.putU32(at + LENGTH, length);
    index.putI64(at + ADDRESS, address);
    index.putU8(at + KIND, header.kind);
    index.putI64(at + COUNTER, header.counter);
    index.putI64(at + ORIGINATOR, header.originator);
    index.putI64(at + TARGET, header.target);
    index.putU16(at + MESSAGE_CODE, header.messageCode);
    load(nowMillis);
    highestSent = 0;
    highestReceived = 0;
    sendAfter(0, Block.windowFor(header.kind));
  }

  /** True if this holds an earlier message with the same identifier. */
  boolean carries(Header header) {
    return series.counter == header.counter
        && series.target == header.target
        && series.messageCode == header.messageCode;
  }

  /**
   * Acts on an acknowledgement or a request to resend. Returns false if it is not for this series.
   */
  boolean accept(Block answer) {
    if (!answer.answers(series) || answer.acknowledged > highestSent) {
      return false;
    }
    highestReceived = Math.max(highestReceived, answer.number);
    sendAfter(answer.acknowledged, answer.window);
    if (answer.acknowledged == blocks) {
      release();
    }
    return true;
  }

  /** Fills in the next block to send, with its data in this array. False if there is none. */
  boolean nextBlock(Block block, byte[] data) {
    if (next == 0 || next > lastToSend) {
      return false;
    }
    block.header.setLike(series);
    block.last = next == blocks;
    block.streaming = next < lastToSend;
    block.window = Block.windowFor(series.kind);
    block.number = next;
    block.acknowledged = highestReceived;
    int offset = (next - 1) * Block.MAX_DATA;
    block.data.set(data, 0, Math.min(Block.MAX_DATA, length() - offset));
    spool.read(address() + offset, data, block.data.length());
    highestSent = Math.max(highestSent, next++);
    return true;
  }

  private void load(long nowMillis) {
    series.set(
        index.u8(at + KIND),
        index.i64(at + COUNTER),
        index.i64(at + ORIGINATOR),
        index.i64(at + TARGET),
        index.u16(at + MESSAGE_CODE));
    blocks = (length() + Block.MAX_DATA - 1) / Block.MAX_DATA;
    heldUntil = nowMillis + HOLD_MILLIS;
  }

  private void sendAfter(int acknowledged, int window) {
    next = acknowledged + 1;
    lastToSend = Math.min(blocks, acknowledged + window);
  }
}
