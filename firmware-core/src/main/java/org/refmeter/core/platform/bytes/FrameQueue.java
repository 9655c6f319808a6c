package org.refmeter.core.platform.bytes;

/** Frames of up to 65,535 bytes, first in and first out, in a fixed buffer. */
public final class FrameQueue {
  private static final int LENGTH_SIZE = 2;
  private static final ByteView NOTHING = new ByteView();

  private final byte[] frames;
  private int used;

  public FrameQueue(int capacity) {
    frames = new byte[capacity];
  }

  public boolean isEmpty() {
    return used == 0;
  }

  /** The longest frame that would fit now. */
  public int room() {
    return frames.length - used - LENGTH_SIZE;
  }

  /** Returns false, with nothing done, if there is no room. */
  public boolean add(ByteView frame) {
    return add(frame, NOTHING);
  }

  /** The same for one frame that lies in two places. */
  public boolean add(ByteView head, ByteView tail) {
    int length = head.length() + tail.length();
    if (length > room()) {
      return false;
    }
    Bytes.put(frames, used, LENGTH_SIZE, length);
    used += LENGTH_SIZE;
    System.arraycopy(head.array(), head.offset(), frames, used, head.length());
    System.arraycopy(tail.array(), tail.offset(), frames, used + head.length(), tail.length());
    used += length;
    return true;
  }

  /** Points the view at the oldest frame, until that is removed. There must be one. */
  public ByteView first(ByteView view) {
    return at(0, view);
  }

  public void removeFirst() {
    remove(0);
  }

  /** Whether a frame is at a position. The oldest is at zero, and the next {@link #after} it. */
  public boolean has(int position) {
    return position < used;
  }

  public int after(int position) {
    return position + LENGTH_SIZE + Bytes.u16(frames, position);
  }

  public ByteView at(int position, ByteView view) {
    return view.set(frames, position + LENGTH_SIZE, Bytes.u16(frames, position));
  }

  /** The frames behind it move up. */
  public void remove(int position) {
    int next = after(position);
    System.arraycopy(frames, next, frames, position, used - next);
    used -= next - position;
  }

  public void clear() {
    used = 0;
  }
}
