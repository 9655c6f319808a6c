package org.refmeter.core.gbcs.event;

import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.GbcsRegion;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.credentials.TrustAnchors;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.store.Store;

/**
 * Alerts that wait, in the store, for a link to take them. When full, it drops the oldest.
 *
 * <p>An entry has the fixed fields, its detail, and then its {@link Address}.
 */
public final class AlertQueue {
  private static final int ROOM = 1000;
  public static final int MAX_DETAIL = ROOM - Address.SIZE;

  public static final int CAPACITY = 256;

  /** For a device that has few alerts to send. */
  public static final int SMALL_CAPACITY = 24;

  /** Neither refusals, which anyone can cause, nor non-critical alerts may crowd the rest out. */
  private static final int PERCENT_FOR_LESSER = 75;

  private static final int CODE = 0;
  private static final int MESSAGE_CODE = CODE + 2;
  private static final int COUNTER = MESSAGE_CODE + 2;
  private static final int TIME = COUNTER + 8;
  private static final int RECIPIENT = TIME + 4;
  private static final int DETAIL_LENGTH = RECIPIENT + 1;
  private static final int DETAIL = DETAIL_LENGTH + 2;

  private final Store store;
  private final Ring ring;
  private final OriginatorCounter counter;
  private final Role owner;
  private final Address address;
  private final ByteView head = new ByteView();
  private final ByteView view = new ByteView();
  private Event[] leftOut = {};

  /** An alert is for the owner, unless its event names another role. */
  public AlertQueue(
      Store store, OriginatorCounter counter, TrustAnchors anchors, Role owner, int capacity) {
    this.store = store;
    this.counter = counter;
    this.owner = owner;
    address = new Address(anchors);
    ring = store.ring(GbcsRegion.ALERT_QUEUE, DETAIL + ROOM, capacity);
  }

  /** These events are never queued. */
  @StartUp
  public void leaveOut(Event[] events) {
    leftOut = events;
  }

  /**
   * Call once the cells are loaded. Earlier firmware queued alerts without an address, and they get
   * one now, before the cells can change. No entry is rewritten, which a cut could spoil: each goes
   * round to the back in turn, and the next start finishes a round that was cut short.
   */
  @StartUp
  public void start() {
    long end = ring.end();
    while (end > ring.first() && (!ring.read(end - 1, head) || hasAddress())) {
      end--;
    }
    for (int moved = 1; end > ring.first() && peek() && number() < end; moved++) {
      remove();
      if (hasAddress()) {
        ring.begin().bytes(head);
        ring.append();
      } else {
        Role role = head.u8(RECIPIENT) == owner.code() ? owner : Role.NETWORK_OPERATOR;
        queue(code(), messageCode(), counter(), time(), role, 0, detail(view));
      }
      if (moved % Ring.SPARE_SLOTS == 0) {
        store.commit();
      }
    }
  }

  /** The counter is fixed now, so an alert that is sent again after a cut is the same message. */
  void add(Event event, int code, long time, ByteView detail) {
    for (Event unsent : leftOut) {
      if (unsent == event) {
        return;
      }
    }

    if ((event.has(Event.REFUSAL) || !Event.isCritical(code))
        && 100 * ring.size() >= PERCENT_FOR_LESSER * ring.capacity()) {
      return;
    }
    Role role =
        event.has(Event.NETWORK)
            ? Role.NETWORK_OPERATOR
            : event.has(Event.BROKER) ? Role.ACCESS_CONTROL_BROKER : owner;
    long count =
        event.messageCode() == AlertMessage.BILLING ? counter.nextForEncryption() : counter.next();
    queue(code, event.messageCode(), count, time, role, event.row().flags, detail);
  }

  /** The supplier is owed a response, and the link may be down, so it waits with the alerts. */
  public void addTopUpResponse(long originatorCounter, long time, ByteView detail) {
    queue(0, AlertMessage.TOP_UP, originatorCounter, time, owner, 0, detail);
  }

  /** Likewise, but the firmware that was sent the command has since stopped. */
  public void addActivationResponse(long originatorCounter, long time, ByteView detail) {
    queue(0, AlertMessage.ACTIVATION_RESPONSE, originatorCounter, time, owner, 0, detail);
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

  /** Tells this alert from every other. */
  public long number() {
    return ring.first();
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
    return DeviceClock.stampOf(head.u32(TIME));
  }

  public Address address() {
    hasAddress();
    return address;
  }

  public ByteView detail(ByteView view) {
    return view.set(head.array(), head.offset() + DETAIL, head.u16(DETAIL_LENGTH));
  }

  private boolean hasAddress() {
    return address.read(head, DETAIL + head.u16(DETAIL_LENGTH));
  }

  private void queue(
      int code, int messageCode, long count, long time, Role role, int flags, ByteView detail) {
    ByteWriter out = ring.begin().u16(code).u16(messageCode).i64(count).u32(time).u8(role.code());
    out.u16(detail.length()).bytes(detail);
    if (address.write(code, messageCode, role, flags, detail, out)) {
      ring.append();
    }
  }
}
