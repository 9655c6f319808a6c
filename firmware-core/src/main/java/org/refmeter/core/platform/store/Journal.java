package org.refmeter.core.platform.store;

import org.refmeter.core.StartUp;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.bytes.Bytes;
import org.refmeter.core.platform.bytes.Crc32;

/**
 * Checksummed frames in two banks. A bank starts with a snapshot of everything, and changes follow
 * it. When it is full a new snapshot starts the other bank, so the only copy is never overwritten.
 *
 * <pre>
 * frame:  mark (4) | sequence (8) | body length (4) | body | CRC-32 of all before it (4)
 * </pre>
 *
 * The mark is random and never leaves the store, so that no stored value can pose as a frame.
 *
 * <p>A cut can break the last frame, so a broken last frame proves nothing by itself. A witness in
 * the idle bank, written once the frame is durable, is what tells damage from a cut.
 */
final class Journal {
  static final int BANK_SIZE = 256 * 1024;
  static final int MAX_BODY = BANK_SIZE / 2;

  private static final int SEQUENCE = 4;
  private static final int BODY_LENGTH = SEQUENCE + 8;
  private static final int BODY = BODY_LENGTH + 4;
  private static final int CRC_SIZE = 4;
  private static final long NO_FRAME = 0;

  /** Frames pass through so much memory, however long they are. */
  private static final int PAGE_SIZE = 2048;

  /** Not at the start of its bank, where it would be taken for a snapshot. */
  private static final int WITNESS = 4;

  private final Medium medium;
  private final long address;
  private final ByteWriter page = new ByteWriter(PAGE_SIZE);
  private final ByteWriter witness = new ByteWriter(WITNESS + BODY + CRC_SIZE);
  private long mark;
  private long witnessed;
  private int bank = 1;
  private int used;
  private long sequence;

  /** Of the part of the frame that has left the page. */
  private long checksum;

  // While it recovers: what the page holds.
  private long pageFrom;
  private long pageTo;

  /** Takes the body of each frame, oldest first, and can {@link #read} it. */
  @StartUp
  interface Replay {
    void apply(long from, long to);
  }

  Journal(Medium medium, long address) {
    this.medium = medium;
    this.address = address;
  }

  void useMark(long frameMark) {
    mark = frameMark;
  }

  boolean fitsInBank(int bodyLength) {
    return used + BODY + bodyLength + CRC_SIZE <= BANK_SIZE;
  }

  /** The next frame, which must be a snapshot, starts the other bank. */
  void changeBank() {
    bank = 1 - bank;
    used = 0;
  }

  /** Starts a frame. Its body must then be {@link #write written}. */
  void begin(int bodyLength) {
    medium.sync(); // Ring entries must be durable before the frame that counts them.
    checksum = 0;
    page.reset().u32(mark).i64(sequence + 1).u32(bodyLength);
  }

  void write(byte[] bytes, int offset, int length) {
    for (int done = 0; done < length; ) {
      int part = Math.min(length - done, PAGE_SIZE - CRC_SIZE - page.position());
      page.bytes(bytes, offset + done, part);
      done += part;
      if (done < length) {
        checksum = checksumSoFar();
        writePage();
      }
    }
  }

  /** Returns once the frame is durable. */
  void end() {
    page.u32(checksumSoFar());
    writePage();
    medium.sync();
    sequence++;
  }

  /**
   * Leaves an empty frame with the last sequence number in the idle bank. The zeros before it spoil
   * that bank's snapshot, so that nothing can bring back the state that it holds.
   */
  void witness() {
    if (witnessed != sequence) {
      witness.reset().u32(0).u32(mark).i64(sequence).u32(0);
      witness.u32(Crc32.of(witness.array(), WITNESS, BODY));
      medium.writeLazily(addressOf(1 - bank), witness.array(), witness.position());
      witnessed = sequence;
    }
  }

  /** Replays the newer bank up to its first broken frame, which is where the power was cut. */
  @StartUp
  void recover(Replay replay) {
    pageTo = 0;
    long[] first = {sequenceAt(0, 0), sequenceAt(1, 0)};
    bank = first[1] > first[0] ? 1 : 0;
    if (first[bank] == NO_FRAME) {
      throw medium.fault("the store is damaged: it has no whole snapshot");
    }
    sequence = first[bank] - 1;
    used = 0;
    while (sequenceAt(bank, used) == sequence + 1) {
      long frame = addressOf(bank) + used;
      int length = (int) number(frame + BODY_LENGTH, 4);
      replay.apply(frame + BODY, frame + BODY + length);
      used += BODY + length + CRC_SIZE;
      sequence++;
    }
    // A cut breaks only the last frame. Going on past any other break would forget replay counters.
    if (hasLaterFrame(0) || hasLaterFrame(1)) {
      throw medium.fault("the store is damaged: a commit that was made is missing");
    }
  }

  /** A big-endian number in the journal. */
  @StartUp
  long number(long at, int size) {
    long value = 0;
    for (int i = 0; i < size; i++) {
      value = value << 8 | Bytes.u8(page.array(), load(at + i));
    }
    return value;
  }

  @StartUp
  void read(long from, byte[] into, int offset, int length) {
    for (int done = 0, part; done < length; done += part) {
      int start = load(from + done);
      part = Math.min(length - done, PAGE_SIZE - start);
      System.arraycopy(page.array(), start, into, offset + done, part);
    }
  }

  @StartUp
  private boolean hasLaterFrame(int inBank) {
    byte[] bytes = page.array();
    for (int start = 0; start < BANK_SIZE; start += PAGE_SIZE) {
      load(addressOf(inBank) + start);
      for (int i = 0; i < PAGE_SIZE; i++) {
        if (bytes[i] == (byte) (mark >> 24) && start + i + BODY <= BANK_SIZE) {
          if (number(addressOf(inBank) + start + i + SEQUENCE, 8) > sequence
              && sequenceAt(inBank, start + i) > sequence) {
            return true;
          }
          load(addressOf(inBank) + start);
        }
      }
    }
    return false;
  }

  /** The sequence number of the whole frame at an offset, or {@link #NO_FRAME}. */
  @StartUp
  private long sequenceAt(int inBank, int offset) {
    long frame = addressOf(inBank) + offset;
    int room = BANK_SIZE - offset - BODY - CRC_SIZE;
    if (room < 0 || number(frame, 4) != mark || number(frame + BODY_LENGTH, 4) > room) {
      return NO_FRAME;
    }
    long end = frame + BODY + number(frame + BODY_LENGTH, 4);
    long found = 0;
    for (long at = frame; at < end; at = pageTo) {
      int start = load(at);
      found = Crc32.following(found, page.array(), start, (int) (Math.min(end, pageTo) - at));
    }
    return number(end, CRC_SIZE) == found ? number(frame + SEQUENCE, 8) : NO_FRAME;
  }

  /** Brings an address into the page, and returns its offset there. */
  @StartUp
  private int load(long at) {
    if (at < pageFrom || at >= pageTo) {
      pageFrom = at - (at - address) % PAGE_SIZE;
      pageTo = pageFrom + PAGE_SIZE;
      medium.read(pageFrom, page.array(), PAGE_SIZE);
    }
    return (int) (at - pageFrom);
  }

  private long checksumSoFar() {
    return Crc32.following(checksum, page.array(), 0, page.position());
  }

  private void writePage() {
    medium.write(addressOf(bank) + used, page.array(), page.position());
    used += page.position();
    page.reset();
  }

  private long addressOf(int bankNumber) {
    return address + (long) bankNumber * BANK_SIZE;
  }
}
