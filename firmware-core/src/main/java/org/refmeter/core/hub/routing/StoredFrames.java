package org.refmeter.core.hub.routing;

import org.refmeter.core.gbcs.blocks.Address;
import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.hub.HubRegion;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.store.Store;

/**
 * A {@link Mailbox}'s entries in the store. A command too long for a frame has one for each block.
 */
final class StoredFrames {
  // An entry: the number of blocks in its command, or zero if it goes as it is; its place among
  // them; the device; when it came, in steady seconds; a length; the bytes.
  private static final int BLOCKS = 0;
  private static final int PLACE = BLOCKS + 1;
  private static final int DEVICE = PLACE + 1;
  private static final int CAME = DEVICE + 8;
  private static final int LENGTH = CAME + 8;
  private static final int BYTES = LENGTH + 2;

  private final Ring ring;
  private final Address oldest;
  private final ByteView entry = new ByteView();
  private final ByteView bytes = new ByteView();

  /** The address is that of the oldest command, whenever that has been read. */
  StoredFrames(Store store, int slot, Address oldest) {
    ring = store.ring(HubRegion.MAILBOXES + slot, BYTES + Block.MAX_FRAME, Mailbox.CAPACITY);
    this.oldest = oldest;
  }

  int size() {
    return ring.size();
  }

  long first() {
    return ring.first();
  }

  long end() {
    return ring.end();
  }

  /** Returns false, with nothing added, if there is no room for all of it. */
  boolean add(long device, ByteView message, long came) {
    int length = message.length();
    int blocks = length <= Block.MAX_FRAME ? 0 : (length + Block.MAX_DATA - 1) / Block.MAX_DATA;
    if (ring.size() + Math.max(1, blocks) > Mailbox.CAPACITY) {
      return false;
    }
    int most = blocks == 0 ? length : Block.MAX_DATA;
    for (int index = 0; index < Math.max(1, blocks); index++) {
      int offset = index * most;
      int part = Math.min(most, length - offset);
      ring.begin()
          .u8(blocks)
          .u8(index)
          .i64(device)
          .i64(came)
          .u16(part)
          .bytes(message.array(), message.offset() + offset, part);
      ring.append();
    }
    return true;
  }

  /** Removes a command of so many blocks, or one entry. */
  void remove(int blocks) {
    for (int i = 0; i < Math.max(1, blocks) && ring.size() > 0; i++) {
      ring.removeFirst();
    }
  }

  /** False if there is none, or it is damaged, or is what is left of a command that was. */
  boolean readOldest() {
    if (!read(0) || entry.u8(PLACE) != 0) {
      return false;
    }
    oldest.read(bytes());
    return true;
  }

  /** Reads the entry so far after the oldest. The methods below tell of the last that was read. */
  boolean read(int offset) {
    return ring.read(ring.first() + offset, entry);
  }

  int blocks() {
    return entry.u8(BLOCKS);
  }

  long device() {
    return entry.i64(DEVICE);
  }

  long came() {
    return entry.i64(CAME);
  }

  ByteView bytes() {
    return bytes.set(entry.array(), entry.offset() + BYTES, entry.u16(LENGTH));
  }
}
