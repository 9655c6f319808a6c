package org.refmeter.core.platform.store;

import java.util.Arrays;
import java.util.List;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.bytes.Bytes;
import org.refmeter.core.platform.bytes.Crc32;

/**
 * A log of fixed-size entries that lives in storage. Entries are numbered from zero for ever, and
 * the newest push out the oldest.
 *
 * <p>An entry is written at once, but counts only when the header, a region, is committed. There
 * are more slots than entries, so such a write never lands on an entry that still counts.
 */
public final class Ring {
  /** The most entries that can be added between two commits. */
  public static final int SPARE_SLOTS = 64;

  private static final int ADDRESS = 0;
  private static final int ENTRY_SIZE = ADDRESS + 8;
  private static final int SLOTS = ENTRY_SIZE + 2;
  private static final int FIRST = SLOTS + 4;
  private static final int END = FIRST + 8;
  static final int HEADER_SIZE = END + 8;

  private static final int CRC_SIZE = 4;

  /** A log of at least so many entries is read a page at a time, and a shorter one an entry. */
  private static final int LONG_LOG = 256;

  private static final int PAGE_SIZE = 4096;

  /** A page holds no more than one part in so many of its log. */
  private static final int FEWEST_PAGES = 32;

  /** Only for a log whose entries start with their time, in four bytes. */
  public final TimeOrder byTime = new TimeOrder(this);

  private final Store store;
  private final Medium medium;
  private final Region header;
  private final int entrySize;
  private final int capacity;
  private final int slotSize;
  private final int slots;
  private final ByteWriter newEntry;
  private final byte[] page;
  private long pageFirst;
  private long pageEnd;
  private long commitsAtLastAppend;
  private int uncommitted;
  private boolean foundDamaged;

  Ring(Store store, Medium medium, Region header, int entrySize, int capacity, List<Ring> others) {
    this.store = store;
    this.medium = medium;
    this.header = header;
    this.entrySize = entrySize;
    this.capacity = capacity;
    slotSize = entrySize + CRC_SIZE;
    slots = capacity + SPARE_SLOTS;
    boolean holdsFrames = slotSize > PAGE_SIZE / 4; // These are read one at a time.
    int ahead = holdsFrames || capacity < LONG_LOG ? 0 : capacity / FEWEST_PAGES * slotSize;
    page = new byte[Math.max(slotSize, Math.min(ahead, PAGE_SIZE))];
    ByteWriter shared = null;
    for (Ring other : others) {
      shared = holdsFrames && other.slotSize >= slotSize ? other.newEntry : shared;
    }
    newEntry = shared != null ? shared : new ByteWriter(slotSize);
  }

  /** The number of the oldest entry. */
  public long first() {
    return header.i64(FIRST);
  }

  /** The number that the next entry will have. */
  public long end() {
    return header.i64(END);
  }

  public int capacity() {
    return capacity;
  }

  public int size() {
    return (int) (end() - first());
  }

  /**
   * Gives a writer for the next entry. What it leaves unwritten is zero. Rings of frames share a
   * writer, so append to one before beginning another.
   */
  public ByteWriter begin() {
    Arrays.fill(newEntry.array(), (byte) 0);
    return newEntry.reset();
  }

  /** Adds the entry written since {@link #begin}. */
  public void append() {
    uncommitted = commitsAtLastAppend == store.commits() ? uncommitted + 1 : 1;
    commitsAtLastAppend = store.commits();
    if (uncommitted > SPARE_SLOTS || newEntry.position() > entrySize) {
      throw new IllegalStateException("a ring is overrun");
    }
    long number = end();
    newEntry.rewindTo(entrySize).u32(checksum(number, newEntry.array(), 0));
    medium.write(addressOf(number), newEntry.array(), slotSize);
    header.putI64(END, number + 1);
    if (size() > capacity) {
      removeFirst();
    }
    store.requestCommit();
  }

  public void clear() {
    header.putI64(FIRST, end());
    store.requestCommit();
  }

  public void removeFirst() {
    header.addI64(FIRST, 1);
    store.requestCommit();
  }

  /** Points the view at an entry, until the next read. False if the entry is gone or damaged. */
  public boolean read(long number, ByteView entry) {
    if (number < first() || number >= end()) {
      return false;
    }
    if (number < pageFirst || number >= pageEnd) {
      long beforeWrap = slots - number % slots;
      int count = (int) Math.min(page.length / slotSize, Math.min(beforeWrap, end() - number));
      medium.read(addressOf(number), page, count * slotSize);
      pageFirst = number;
      pageEnd = number + count;
    }
    int offset = (int) (number - pageFirst) * slotSize;
    entry.set(page, offset, entrySize);
    boolean whole = Bytes.u32(page, offset + entrySize) == checksum(number, page, offset);
    if (!whole) {
      byTime.noteUnreadable(number);
    }
    if (!whole && !foundDamaged) {
      foundDamaged = true; // Only once, or a failed medium would raise alerts without end.
      store.foundDamagedEntry();
    }
    return whole;
  }

  /** Takes this address unless the ring has one already. Returns the number of bytes taken. */
  long placeAt(long freeAddress) {
    if (header.i64(ADDRESS) != 0) {
      if (header.u16(ENTRY_SIZE) != entrySize || header.u32(SLOTS) != slots) {
        throw new StoreFault("the store has a log of a size that this firmware does not know");
      }
      return 0;
    }
    header.putI64(ADDRESS, freeAddress);
    header.putU16(ENTRY_SIZE, entrySize);
    header.putU32(SLOTS, slots);
    return (long) slots * slotSize;
  }

  /** False if the header is none that this class could have written, between two addresses. */
  boolean isSoundWithin(long from, long to) {
    long address = header.i64(ADDRESS);
    boolean inPlace = address >= from && to >= address && to - address >= (long) slots * slotSize;
    return inPlace && first() >= 0 && end() >= first() && end() - first() <= capacity;
  }

  private long addressOf(long number) {
    return header.i64(ADDRESS) + number % slots * slotSize;
  }

  /** The number is mixed in so that an entry from an earlier lap cannot pass for this one. */
  private long checksum(long number, byte[] bytes, int offset) {
    return Crc32.of(bytes, offset, entrySize) ^ ((number + 1) & 0xFFFFFFFFL);
  }
}
