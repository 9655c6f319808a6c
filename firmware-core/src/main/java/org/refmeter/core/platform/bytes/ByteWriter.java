package org.refmeter.core.platform.bytes;

import java.util.Arrays;
import org.refmeter.core.StartUp;

/**
 * Fills a fixed buffer. Buffers are sized from the largest thing that they must hold, so running
 * out of room is our own mistake, and throws.
 */
public class ByteWriter {
  /** The room that {@link #beginLength} keeps: enough for a length under 16 MB. */
  protected static final int LENGTH_ROOM = 4;

  private final byte[] array;
  private int position;

  public ByteWriter(int capacity) {
    array = new byte[capacity];
  }

  public final byte[] array() {
    return array;
  }

  public int position() {
    return position;
  }

  public ByteWriter reset() {
    return rewindTo(0);
  }

  /** Drops what was written since an earlier {@link #position}. */
  public ByteWriter rewindTo(int earlier) {
    position = earlier;
    return this;
  }

  public ByteWriter u8(int value) {
    array[reserve(1)] = (byte) value;
    return this;
  }

  public ByteWriter u16(int value) {
    Bytes.putU16(array, reserve(2), value);
    return this;
  }

  public ByteWriter u32(long value) {
    Bytes.putU32(array, reserve(4), value);
    return this;
  }

  public ByteWriter i64(long value) {
    return number(8, value);
  }

  /** Writes the low {@code size} bytes of a value. */
  public ByteWriter number(int size, long value) {
    Bytes.put(array, reserve(size), size, value);
    return this;
  }

  public ByteWriter bytes(ByteView view) {
    return bytes(view.array(), view.offset(), view.length());
  }

  public ByteWriter bytes(byte[] source, int offset, int length) {
    System.arraycopy(source, offset, array, reserve(length), length);
    return this;
  }

  /** A length as A-XDR and DER write it, in the fewest bytes. */
  public ByteWriter length(int length) {
    int size = sizeOfLength(length);
    return size == 1 ? u8(length) : u8(0x80 + size - 1).number(size - 1, length);
  }

  public static int sizeOfLength(int length) {
    return length < 0x80 ? 1 : 1 + (39 - Integer.numberOfLeadingZeros(length)) / 8;
  }

  /** Starts something whose length comes first but is not yet known. Returns a mark. */
  public int beginLength() {
    reserve(LENGTH_ROOM);
    return position() - LENGTH_ROOM;
  }

  /** Writes the length of all that follows the mark, and closes up the room left over. */
  public ByteWriter endLength(int mark) {
    return endLength(mark, 0);
  }

  /** As {@link #endLength(int)}, counting some bytes that are yet to be written. */
  public ByteWriter endLength(int mark, int stillToCome) {
    int contents = mark + LENGTH_ROOM;
    int written = position - contents;
    return rewindTo(mark).length(written + stillToCome).bytes(array, contents, written);
  }

  /** Changes a byte that was written at an earlier {@link #position}. */
  public void amend(int earlier, int value) {
    array[earlier] = (byte) value;
  }

  /** Steps over bytes that the caller fills in itself. Returns their offset. */
  public int reserve(int count) {
    if (count > array.length - position) {
      throw new IllegalStateException("a buffer is too small");
    }
    position += count;
    return position - count;
  }

  /** Points the view at everything written. */
  public ByteView written(ByteView view) {
    return view.set(array, 0, position);
  }

  /** A copy, for host tools and for start-up. */
  @StartUp
  public byte[] toArray() {
    return Arrays.copyOf(array, position);
  }
}
