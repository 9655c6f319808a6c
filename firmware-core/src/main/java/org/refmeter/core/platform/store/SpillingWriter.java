package org.refmeter.core.platform.store;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;

/**
 * A writer for more than the heap should hold. Its array is a window on the newest bytes, and
 * whenever that is full they spill into a {@link Spool}. What fits in the window never touches the
 * storage.
 *
 * <pre>
 * position:  0 ............... spilled ............... position()
 *            in the spool      in the array
 * </pre>
 */
public final class SpillingWriter extends ByteWriter {
  /** Asked once for each message that spills. */
  public interface Room {
    /** The address of enough of the spool for the longest. */
    long claim();
  }

  private static final long NOWHERE = -1;

  private final Spool spool;
  private final Room room;
  private final ByteView piece = new ByteView();
  private final byte[] oneByte = new byte[1];
  private long address = NOWHERE;
  private int spilled;

  public SpillingWriter(int window, Spool spool, Room room) {
    super(window);
    this.spool = spool;
    this.room = room;
  }

  public boolean hasSpilled() {
    return spilled > 0;
  }

  /** Empties the window. Returns the address of position zero. */
  public long spill() {
    address = address == NOWHERE ? room.claim() : address;
    spool.write(address + spilled, piece.set(array(), 0, super.position()));
    spilled += super.position();
    super.rewindTo(0);
    return address;
  }

  /** Points a view at up to so many written bytes, which must fit in the window. */
  public ByteView load(int from, int most, ByteView view) {
    int length = Math.min(most, position() - from);
    if (from >= spilled) {
      return view.set(array(), from - spilled, length);
    }
    spool.read(spill() + from, array(), length);
    return view.set(array(), 0, length);
  }

  /** Keeps what was changed in the view that {@link #load} last gave. */
  public void save(int from, ByteView view) {
    if (from < spilled) {
      spool.write(address + from, view);
    }
  }

  @Override
  public int position() {
    return spilled + super.position();
  }

  @Override
  public ByteWriter reset() {
    address = NOWHERE;
    return super.reset();
  }

  @Override
  public ByteWriter rewindTo(int earlier) {
    spilled = Math.min(spilled, earlier);
    return super.rewindTo(earlier - spilled);
  }

  /** The offset is in the array, and holds only until the next write. */
  @Override
  public int reserve(int count) {
    if (count > array().length - super.position()) {
      spill();
    }
    return super.reserve(count);
  }

  @Override
  public ByteWriter bytes(byte[] source, int offset, int length) {
    for (int done = 0; done < length; done += array().length) {
      super.bytes(source, offset + done, Math.min(array().length, length - done));
    }
    return this;
  }

  /** A length of 64 KiB or more fills its room, so less than that is moved in the spool. */
  @Override
  public ByteWriter endLength(int mark, int stillToCome) {
    int contents = mark + LENGTH_ROOM;
    int written = position() - contents;
    if (mark >= spilled) {
      return rewindTo(mark)
          .length(written + stillToCome)
          .bytes(array(), contents - spilled, written);
    }
    spill();
    rewindTo(mark).length(written + stillToCome);
    spill();
    for (int done = 0; spilled < contents && done < written; done += array().length) {
      int length = Math.min(array().length, written - done);
      spool.read(address + contents + done, array(), length);
      spool.write(address + spilled + done, piece.set(array(), 0, length));
    }
    spilled += written;
    return this;
  }

  @Override
  public void amend(int earlier, int value) {
    if (earlier >= spilled) {
      super.amend(earlier - spilled, value);
    } else {
      oneByte[0] = (byte) value;
      spool.write(address + earlier, piece.set(oneByte, 0, 1));
    }
  }

  @Override
  public ByteView written(ByteView view) {
    if (hasSpilled()) {
      throw new IllegalStateException("a buffer is too small");
    }
    return super.written(view);
  }
}
