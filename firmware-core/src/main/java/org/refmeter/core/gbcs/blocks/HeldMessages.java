package org.refmeter.core.gbcs.blocks;

import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Spool;

/**
 * The messages that go out in blocks. Each lies in the spool until it is acknowledged, or for 24
 * hours (GBCS 7.2.11.4). When there is no room for another, the oldest give way.
 */
public final class HeldMessages {
  private static final int CAPACITY = 32;
  public static final int INDEX_SIZE = CAPACITY * OutboundSeries.SIZE;

  /** With room for one. */
  public static final int SMALL_INDEX_SIZE = OutboundSeries.SIZE;

  private static final long NO_GAP = -1;

  private final Spool spool;
  private final OutboundSeries[] all;
  private final byte[] data = new byte[Block.MAX_DATA];

  /** Saves looking through them all on every turn. */
  private boolean mayHaveBlocks = true;

  /** The index says which messages the spool holds. If it is a store's, they outlast a cut. */
  public HeldMessages(Spool spool, Region index) {
    this.spool = spool;
    all = new OutboundSeries[index.whole(new ByteView()).length() / OutboundSeries.SIZE];
    for (int i = 0; i < all.length; i++) {
      all[i] = new OutboundSeries(spool, index, i * OutboundSeries.SIZE);
    }
  }

  /** The address of so much room, which the spool must have when empty. */
  public long claim(int length) {
    while (gapFor(length) == NO_GAP) {
      oldest().release();
    }
    return gapFor(length);
  }

  /** Starts to send a message that lies in the room last claimed. */
  public void hold(Header header, long address, int length, long nowMillis) {
    placeFor(header, nowMillis).begin(header, address, length, nowMillis);
  }

  void add(Header header, ByteView message, long nowMillis) {
    OutboundSeries place = placeFor(header, nowMillis);
    long address = claim(message.length());
    spool.write(address, message);
    place.begin(header, address, message.length(), nowMillis);
  }

  /** Acts on an acknowledgement or a request to resend. False if it is for no message here. */
  boolean accept(Block answer, long nowMillis) {
    mayHaveBlocks = true;
    for (OutboundSeries series : all) {
      if (series.isHeld(nowMillis) && series.accept(answer)) {
        return true;
      }
    }
    return false;
  }

  /** Fills in the next block to send. Returns false if there is none. */
  boolean nextBlock(Block block, long nowMillis) {
    for (int i = 0; mayHaveBlocks && i < all.length; i++) {
      if (all[i].isHeld(nowMillis) && all[i].nextBlock(block, data)) {
        return true;
      }
    }
    mayHaveBlocks = false;
    return false;
  }

  private OutboundSeries placeFor(Header header, long nowMillis) {
    mayHaveBlocks = true;
    OutboundSeries free = null;
    for (OutboundSeries series : all) {
      if (!series.isHeld(nowMillis) || series.carries(header)) {
        series.release();
        free = series;
      }
    }
    if (free == null) {
      free = oldest();
      free.release();
    }
    return free;
  }

  private OutboundSeries oldest() {
    OutboundSeries oldest = null;
    for (OutboundSeries series : all) {
      if (series.length() > 0 && (oldest == null || series.heldUntil() < oldest.heldUntil())) {
        oldest = series;
      }
    }
    if (oldest == null) {
      throw new IllegalStateException("a message is longer than the spool");
    }
    return oldest;
  }

  /** The lowest address at which so many bytes overlap no message. */
  private long gapFor(int length) {
    long from = spool.start();
    for (int i = 0; i < all.length; i++) {
      long end = all[i].address() + all[i].length();
      if (all[i].length() > 0 && all[i].address() < from + length && end > from) {
        from = end;
        i = -1;
      }
    }
    return from + length <= spool.end() ? from : NO_GAP;
  }
}
