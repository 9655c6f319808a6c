package org.refmeter.core.gbcs.update;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.port.Cryptography;

/** What must be kept of a CS06 command, to carry it out and answer it later. */
public final class Order {
  /** The time of an order that is for now, and is answered by a response instead of an alert. */
  public static final long IMMEDIATE = Long.MIN_VALUE;

  /** The time of one that a device has given itself. */
  static final long UNASKED = IMMEDIATE + 1;

  private static final int HASH = 0;
  private static final int ORIGINATOR = HASH + Cryptography.HASH_SIZE;
  private static final int COUNTER = ORIGINATOR + 8;
  private static final int TIME = COUNTER + 8;
  static final int SIZE = TIME + 8;

  private final Region state;
  private final ByteView view = new ByteView();

  /** One that is not stored. */
  public Order() {
    this(new Region(SIZE));
  }

  Order(Region state) {
    this.state = state;
  }

  public void set(ByteView hash, long originator, long counter, long time) {
    state.put(HASH, hash);
    state.putI64(ORIGINATOR, originator);
    state.putI64(COUNTER, counter);
    setTime(time);
  }

  void copyFrom(Order other) {
    state.copyFrom(other.state);
  }

  void setTime(long time) {
    state.putI64(TIME, time);
  }

  ByteView hash() {
    return state.view(HASH, Cryptography.HASH_SIZE, view);
  }

  long originator() {
    return state.i64(ORIGINATOR);
  }

  long counter() {
    return state.i64(COUNTER);
  }

  long time() {
    return state.i64(TIME);
  }
}
