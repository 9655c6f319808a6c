package org.refmeter.zigbee.host;

import org.refmeter.core.Nullable;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.FrameQueue;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Drop;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.han.HanTrace;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zigbee.ezsp.ApsHeader;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspHost;
import org.refmeter.zigbee.ezsp.EzspStatus;
import org.refmeter.zigbee.host.Delivery.State;

/**
 * Sends each peer its messages in order, and several peers' side by side, so that one that sleeps
 * or has gone holds up no other. The queues share one buffer.
 */
final class Outbox implements Task {

  // The first deliveries are kept for these, and for a node that is asked its name.
  private static final int TO_HUB = 0;
  private static final int TO_EVERYONE = 1;
  private static final int TO_UNNAMED = 2;
  private static final int KEPT = 3;

  /** The NCP makes three tries of each. The receiver takes a repeated fragment only once. */
  private static final int FRAGMENT_ATTEMPTS = 3;

  /** With the extended timeout, the NCP takes 28 s to give up. */
  private static final long OUTCOME_MILLIS = 40_000;

  private static final long BUSY_MILLIS = 250;
  private static final long SEARCH_MILLIS = 3000;

  /** A device that is gone is not sought with every message for it. */
  private static final long REST_MILLIS = 60_000;

  private final EzspHost ezsp;
  private final Network network;
  private final Addresses addresses;
  private final Zdo zdo;
  private final Drops drops;
  private final Sizes sizes;
  private final FrameQueue queue;
  private final Delivery[] deliveries;
  private final LeWriter saved = new LeWriter(ApsMessage.ADDRESS_SIZE);
  private final LeReader reader = new LeReader();
  private final ByteView view = new ByteView();
  private final ApsMessage message = new ApsMessage();
  HanTrace trace = new HanTrace() {};
  private boolean mayBegin;
  private long failed;
  private int tag;
  private long now;

  Outbox(EzspHost ezsp, Network network, Addresses addresses, Zdo zdo, Sizes sizes, Drops drops) {
    this.sizes = sizes;
    queue = new FrameQueue(sizes.outbox);
    deliveries = new Delivery[KEPT + sizes.peers];
    this.ezsp = ezsp;
    this.network = network;
    this.addresses = addresses;
    this.zdo = zdo;
    this.drops = drops;
    for (int i = 0; i < deliveries.length; i++) {
      deliveries[i] = new Delivery();
    }
  }

  boolean isEmpty() {
    return queue.isEmpty();
  }

  void setTime(long nowMillis) {
    now = nowMillis;
  }

  boolean hasRoom() {
    return queue.room() >= sizes.reserve + sizes.forHub();
  }

  boolean hasRoomForHub() {
    return queue.room() >= ApsMessage.MAX_QUEUED_SIZE;
  }

  boolean add(ApsMessage outgoing) {
    ByteView frame = outgoing.saveAddress(saved.reset()).written();
    int kept = outgoing.peer == network.trustCentre() ? 0 : sizes.forHub();
    boolean added =
        frame.length() + outgoing.payload.length() + kept <= queue.room()
            && sizes.isWithinShare(queue, frame, outgoing.payload.length(), view)
            && queue.add(frame, outgoing.payload);
    if (!added) {
      drops.add(Drop.QUEUE_FULL);
    } else if (!Addresses.isUnnamed(outgoing.peer)) {
      trace.carried(false, outgoing);
    }
    mayBegin = true;
    return added;
  }

  /** A message under way may have arrived, so only its sender can say whether to repeat it. */
  void ncpStarted() {
    for (Delivery delivery : deliveries) {
      if (delivery.state == State.SENT) {
        giveUp(delivery);
      }
      delivery.state = State.FREE;
    }
    mayBegin = true;
  }

  void clear() {
    queue.clear();
    for (Delivery delivery : deliveries) {
      delivery.state = State.FREE;
    }
  }

  @Override
  public boolean step(long nowMillis) {
    if (queue.isEmpty()) {
      return false;
    }
    boolean busy = mayBegin;
    mayBegin = false;
    for (int at = 0; busy && queue.has(at); at = queue.after(at)) {
      begin(peerAt(at));
    }
    for (Delivery delivery : deliveries) {
      if (delivery.state != State.FREE && now >= delivery.deadline) {
        giveUp(delivery);
        busy = true;
      } else if (delivery.state == State.READY && now >= delivery.sendAt) {
        send(delivery);
        busy = true;
      }
    }
    return busy;
  }

  @Override
  public long wakeAt(long nowMillis) {
    long earliest = mayBegin && !isEmpty() ? nowMillis : NEVER;
    for (Delivery delivery : deliveries) {
      if (delivery.state != State.FREE) {
        earliest =
            Math.min(earliest, delivery.state == State.READY ? delivery.sendAt : delivery.deadline);
      }
    }
    return earliest;
  }

  void frame(int id, LeReader in) {
    if (id == Ezsp.LOOKUP_NODE_ID) {
      takeLookUp(ezsp.asked().i64(), Addresses.nodeIn(in, ezsp));
    } else if (id == Ezsp.SEND_UNICAST || id == Ezsp.SEND_BROADCAST) {
      takeAcceptance(withTag(Delivery.tagAsked(id, ezsp)), in);
    } else if (id == Ezsp.MESSAGE_SENT_HANDLER) {
      EzspStatus first = ezsp.isWide() ? ezsp.status(in) : EzspStatus.FAILURE;
      Delivery delivery = withTag(in.skip(3 + ApsHeader.SIZE).u8());
      takeOutcome(delivery, (ezsp.isWide() ? first : ezsp.status(in)) == EzspStatus.SUCCESS);
    }
  }

  /** True, once, if the latest message to be given up was for this peer. */
  boolean takeFailure(long peer) {
    boolean was = failed == peer;
    failed = 0;
    return was;
  }

  /** A peer has answered a search. */
  void found(long peer, int node) {
    Delivery delivery = deliveryTo(peer);
    if (delivery != null && delivery.state == State.SEARCHING) {
      delivery.state = State.LOOKING_UP;
      takeLookUp(peer, node);
    }
  }

  private void begin(long peer) {
    Delivery delivery = deliveryTo(peer) == null ? freeFor(peer) : null;
    if (delivery == null) {
      return;
    }
    delivery.peer = peer;
    delivery.block = 0;
    delivery.attempts = 0;
    if (peer == network.trustCentre()) {
      ready(delivery, Ezsp.TRUST_CENTRE_NODE);
    } else if (Addresses.isUnnamed(peer)) {
      ready(delivery, (int) peer & 0xFFFF);
    } else {
      ezsp.send(ezsp.command(Ezsp.LOOKUP_NODE_ID).i64(peer));
      delivery.state = State.LOOKING_UP;
      delivery.deadline = now + OUTCOME_MILLIS;
    }
  }

  @Nullable
  private Delivery freeFor(long peer) {
    int index =
        peer == Radio.EVERYONE ? TO_EVERYONE : Addresses.isUnnamed(peer) ? TO_UNNAMED : KEPT;
    index = peer == network.trustCentre() ? TO_HUB : index;
    while (index >= KEPT
        && index < deliveries.length - 1
        && deliveries[index].state != State.FREE) {
      index++;
    }
    return deliveries[index].state == State.FREE ? deliveries[index] : null;
  }

  private void takeLookUp(long peer, int node) {
    Delivery delivery = deliveryTo(peer);
    if (delivery == null || delivery.state != State.LOOKING_UP) {
      return;
    }
    if (node < Ezsp.FIRST_RESERVED_NODE) {
      Addresses.Entry entry = addresses.put(peer, node);
      entry.restUntil = Long.MIN_VALUE;
      // Not for a ZDO message, or with a small table each question could lead to another.
      if (!entry.described && oldest(peer).localEndpoint != Zdo.ENDPOINT) {
        entry.described = add(zdo.nodeDescriptorRequest(peer));
      }
      ready(delivery, node);
      return;
    }
    Addresses.Entry entry = addresses.lost(peer);
    if (now < entry.restUntil) {
      giveUp(delivery);
    } else {
      entry.restUntil = now + REST_MILLIS;
      add(zdo.networkAddressRequest(peer));
      delivery.state = State.SEARCHING;
      delivery.deadline = now + SEARCH_MILLIS;
    }
  }

  private void ready(Delivery delivery, int node) {
    delivery.node = node;
    delivery.state = State.READY;
    delivery.sendAt = now;
    delivery.deadline = now + OUTCOME_MILLIS;
  }

  private void send(Delivery delivery) {
    do {
      tag = tag % 0xFF + 1;
    } while (withTag(tag) != null);
    delivery.tag = tag;
    delivery.send(oldest(delivery.peer), ezsp);
  }

  private void takeAcceptance(@Nullable Delivery delivery, LeReader in) {
    if (delivery == null) {
      return;
    }
    EzspStatus status = ezsp.status(in);
    if (status.isPassing()) {
      delivery.state = State.READY;
      delivery.sendAt = now + BUSY_MILLIS;
    } else if (status != EzspStatus.SUCCESS) {
      giveUp(delivery);
    } else if (delivery.peer == Radio.EVERYONE) {
      finish(delivery);
    } else {
      delivery.deadline = now + OUTCOME_MILLIS;
      delivery.header.sequence = delivery.block == 0 ? in.u8() : delivery.header.sequence;
    }
  }

  private void takeOutcome(@Nullable Delivery delivery, boolean delivered) {
    if (delivery == null) {
      return;
    }
    delivery.attempts = delivered ? 0 : delivery.attempts + 1;
    if (delivered && ++delivery.block == delivery.blocks) {
      finish(delivery);
    } else if (delivered || (delivery.blocks > 1 && delivery.attempts < FRAGMENT_ATTEMPTS)) {
      ready(delivery, delivery.node);
    } else {
      giveUp(delivery);
    }
  }

  /** If room is short, a device that cannot be reached loses its later messages too. */
  private void giveUp(Delivery delivery) {
    long peer = delivery.peer;
    do {
      drops.add(Drop.APS_UNDELIVERED);
      finish(delivery);
    } while (!hasRoom() && peer != network.trustCentre() && queue.has(oldestFor(peer)));
    failed = peer;
  }

  private void finish(Delivery delivery) {
    queue.remove(oldestFor(delivery.peer));
    delivery.state = State.FREE;
    mayBegin = true;
  }

  private ApsMessage oldest(long peer) {
    message.load(reader.open(queue.at(oldestFor(peer), view)));
    return message;
  }

  private int oldestFor(long peer) {
    int at = 0;
    while (queue.has(at) && peerAt(at) != peer) {
      at = queue.after(at);
    }
    return at;
  }

  private long peerAt(int at) {
    return reader.open(queue.at(at, view)).i64();
  }

  @Nullable
  private Delivery deliveryTo(long peer) {
    for (Delivery delivery : deliveries) {
      if (delivery.state != State.FREE && delivery.peer == peer) {
        return delivery;
      }
    }
    return null;
  }

  @Nullable
  private Delivery withTag(int wanted) {
    for (Delivery delivery : deliveries) {
      if (delivery.state == State.SENT && delivery.tag == wanted) {
        return delivery;
      }
    }
    return null;
  }
}
