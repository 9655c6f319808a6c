package org.refmeter.zigbee.host;

import java.util.Arrays;
import org.refmeter.core.Nullable;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.FrameQueue;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Drop;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zigbee.ezsp.ApsHeader;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspHost;

/** Gathers fragments, drops repeats, and holds each message until its sender has a name. */
final class Inbox implements Task {
  private static final int REMEMBERED = 8;

  /** Longer than a sender goes on repeating one frame. */
  private static final long REPEAT_MILLIS = 30_000;

  private static final int UNICAST_REPLY = 1;
  private static final int ALL_ACKNOWLEDGED = 0xFF00;

  private final EzspHost ezsp;
  private final Network network;
  private final Outbox outbox;
  private final Drops drops;
  private final Senders senders;
  private final Sizes sizes;
  private final FrameQueue queue;
  private final Reassembly[] partial;
  private final int[] recent = new int[REMEMBERED];
  private final long[] recentUntil = new long[REMEMBERED];
  private final LeWriter saved = new LeWriter(ApsMessage.ADDRESS_SIZE);
  private final LeReader reader = new LeReader();
  private final ApsHeader header = new ApsHeader();
  private final ApsMessage message = new ApsMessage();
  private final ByteView view = new ByteView();
  private int oldestRecent;
  private int peeked;

  /** The sender of the next message, if the frame itself said. */
  private long announced;

  private long now;

  Inbox(
      EzspHost ezsp,
      Network network,
      Addresses addresses,
      Zdo zdo,
      Outbox outbox,
      Sizes sizes,
      Drops drops) {
    this.sizes = sizes;
    queue = new FrameQueue(sizes.inbox);
    partial = new Reassembly[sizes.senders];
    senders = new Senders(ezsp, network, addresses, zdo, outbox, queue, drops);
    this.outbox = outbox;
    this.ezsp = ezsp;
    this.network = network;
    this.drops = drops;
    for (int i = 0; i < partial.length; i++) {
      partial[i] = new Reassembly();
    }
    Arrays.fill(recentUntil, Long.MIN_VALUE);
  }

  void ncpStarted() {
    announced = 0;
    senders.lookUpNext();
  }

  void clear() {
    queue.clear();
    senders.lookUpNext();
  }

  /** Gives the oldest message whose sender is known, and whose answer there is room for. */
  boolean peek(ApsMessage into, Radio.Listener listener) {
    for (peeked = 0; queue.has(peeked); peeked = queue.after(peeked)) {
      into.load(reader.open(queue.at(peeked, view)));
      boolean room = into.peer == network.trustCentre() ? outbox.hasRoomForHub() : outbox.hasRoom();
      if (room && !Addresses.isUnnamed(into.peer) && listener.isReadyFor(into)) {
        return true;
      }
    }
    return false;
  }

  void remove() {
    queue.remove(peeked);
  }

  void setTime(long nowMillis) {
    now = nowMillis;
  }

  /** Sends what it owes, and so is called only when the NCP may send. */
  @Override
  public boolean step(long nowMillis) {
    boolean busy = senders.step(nowMillis);
    for (Reassembly series : partial) {
      if (series.owesReply) {
        series.owesReply = false;
        ezsp.send(series.latest.write(ezsp.command(Ezsp.SEND_REPLY).u16(series.node)).u8(0));
        busy = true;
      }
    }
    return busy;
  }

  @Override
  public long wakeAt(long nowMillis) {
    return senders.wakeAt();
  }

  void frame(int id, LeReader in) {
    if (id == Ezsp.INCOMING_MESSAGE_HANDLER) {
      take(in);
      announced = 0;
    } else if (id == Ezsp.INCOMING_SENDER_EUI64_HANDLER && !ezsp.isWide()) {
      announced = in.i64();
    } else if (id == Ezsp.LOOKUP_EUI64) {
      senders.takeLookUp(in);
    }
  }

  private void take(LeReader in) {
    int type = in.u8();
    header.read(in);
    int node = in.skip(ezsp.isWide() ? 0 : 2).u16();
    announced = ezsp.isWide() ? in.i64() : announced;
    in.take(in.skip(ezsp.isWide() ? 4 + 4 : 2).u8(), view);
    boolean isZdo = header.destinationEndpoint == Zdo.ENDPOINT;
    if (in.ok() && header.profile != (isZdo ? Zdo.PROFILE : Radio.SMART_ENERGY)) {
      drops.add(Drop.APS_FOREIGN_PROFILE);
      return;
    }
    if (!in.ok()
        || type > UNICAST_REPLY
        || node >= Ezsp.FIRST_RESERVED_NODE
        || (isZdo && header.cluster < Zdo.RESPONSE && header.cluster != Zdo.UNBIND)) {
      return;
    }
    if (node == Ezsp.TRUST_CENTRE_NODE && header.has(ApsHeader.ENCRYPTED)) {
      network.heardHub();
    }
    if (isZdo && (header.cluster & ~Zdo.IEEE_ADDRESS) == (Zdo.RESPONSE | Zdo.NETWORK_ADDRESS)) {
      takeAddress();
    } else if (header.has(ApsHeader.FRAGMENT)) {
      takeFragment(node);
    } else if (isRepeat(node)) {
      drops.add(Drop.APS_REPEATED);
    } else {
      keep(node, header, view);
    }
  }

  /** Both kinds of answer have one form. A parent may give it for a child that sleeps. */
  private void takeAddress() {
    boolean found = reader.open(view).skip(1).u8() == 0;
    long eui = reader.i64();
    int node = reader.u16();
    if (found && reader.ok() && node != Ezsp.TRUST_CENTRE_NODE) {
      outbox.found(eui, node);
      senders.takeAnswer(node, eui);
    }
  }

  private void takeFragment(int node) {
    Reassembly series = seriesFor(node);
    if (series == null || header.block() > series.next) {
      drops.add(Drop.APS_STRAY_FRAGMENT);
      return;
    }
    series.lastAt = now;
    if (header.block() < series.next || series.isComplete()) {
      drops.add(Drop.APS_REPEATED);
    } else {
      series.add(view);
      if (series.isComplete() && series.tooLong) {
        drops.add(Drop.APS_TOO_LONG);
      } else if (series.isComplete()) {
        keep(node, series.header, series.whole.written());
      }
    }
    header.group = ALL_ACKNOWLEDGED | header.block();
    series.latest.set(header);
    series.owesReply = true;
  }

  /** A first block takes its sender's place, or else the one that has been idle longest. */
  @Nullable
  private Reassembly seriesFor(int node) {
    Reassembly chosen = partial[0];
    for (Reassembly series : partial) {
      if (series.node == node) {
        chosen = series;
        break;
      }
      chosen = series.lastAt < chosen.lastAt ? series : chosen;
    }
    boolean known = chosen.isFor(node, header);
    if (header.block() != 0) {
      return known ? chosen : null;
    }
    if (!known || chosen.next > 1 || now - chosen.lastAt >= REPEAT_MILLIS) {
      chosen.begin(node, header);
    }
    return chosen;
  }

  private boolean isRepeat(int node) {
    int key = (node << 8) | header.sequence;
    for (int i = 0; i < REMEMBERED; i++) {
      if (recent[i] == key && now < recentUntil[i]) {
        return true;
      }
    }
    recent[oldestRecent] = key;
    recentUntil[oldestRecent] = now + REPEAT_MILLIS;
    oldestRecent = (oldestRecent + 1) % REMEMBERED;
    return false;
  }

  private void keep(int node, ApsHeader from, ByteView payload) {
    boolean fromHub = node == Ezsp.TRUST_CENTRE_NODE;
    long peer = fromHub ? network.trustCentre() : Addresses.unnamed(node);
    message.address(peer, from.cluster, from.destinationEndpoint, from.sourceEndpoint);
    message.secure = from.has(ApsHeader.ENCRYPTED);
    message.payload.set(payload);
    ByteView frame = message.saveAddress(saved.reset()).written();
    if (!sizes.isWithinShare(queue, frame, payload.length(), view)
        || !queue.add(frame, message.payload)) {
      drops.add(Drop.QUEUE_FULL);
    } else if (!fromHub && !senders.name(node, announced)) {
      senders.lookUp(node);
    }
  }
}
