package org.refmeter.core.event;

import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.store.Ring;
import org.refmeter.core.store.Store;

/** Alerts that wait, in the store, for a link to take them. When full, it drops the oldest. */
public final class AlertQueue {
  public static final int MAX_DETAIL = 490;

  private static final int CAPACITY = 256;

  /** Anyone can cause a refusal, so those may not crowd the other alerts out. */
  private static final int CAPACITY_FOR_REFUSALS = 192;

  private static final int CODE = 0;
  private static final int MESSAGE_CODE = CODE + 2;
  private static final int COUNTER = MESSAGE_CODE + 2;
  private static final int TIME = COUNTER + 8;
  private static final int DETAIL_LENGTH = TIME + 4;
  private static final int DETAIL = DETAIL_LENGTH + 2;

  private final Ring ring;
  private final OriginatorCounter counter;
  private final ByteView head = new ByteView();

  public AlertQueue(Store store, OriginatorCounter counter) {
    this.counter = counter;
    ring = store.ring(RegionId.ALERT_QUEUE, DETAIL + MAX_DETAIL, CAPACITY);
  }

  /** The counter is fixed now, so an alert that is sent again after a cut is the same message. */
  void add(Event event, long time, ByteView detail) {
    if (event.isRefusal() && ring.size() >= CAPACITY_FOR_REFUSALS) {
      return;
    }
    ByteWriter entry = ring.begin().u16(event.code).u16(event.messageCode).i64(counter.next());
    entry.u32(time).u16(detail.length()).bytes(detail);
    ring.append();
  }

  /** Makes the oldest alert the one that the other methods describe. False if there is none. */
  public boolean peek() {
    while (ring.size() > 0) {
      if (ring.read(ring.first(), head)) {
        return true;
      }
      ring.removeFirst(); // Damaged. It must not hold up the rest.
    }
    return false;
  }

  public void remove() {
    ring.removeFirst();
  }

  public int code() {
    return head.u16(CODE);
  }

  public int messageCode() {
    return head.u16(MESSAGE_CODE);
  }

  public long counter() {
    return head.i64(COUNTER);
  }

  public long time() {
    return head.u32(TIME);
  }

  public ByteView detail(ByteView view) {
    return view.set(head.array(), head.offset() + DETAIL, head.u16(DETAIL_LENGTH));
  }
}
