package org.refmeter.zigbee.host;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.FrameQueue;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.han.Drop;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspHost;
import org.refmeter.zigbee.ezsp.EzspStatus;

/**
 * Puts an EUI-64 to each waiting message that has only a short address. It asks the NCP, and
 * failing that the sender, one at a time. Other senders' messages pass meanwhile.
 */
final class Senders {
  private static final int ATTEMPTS = 3;

  /** A sleeper polls every 7.68 s. */
  private static final long ANSWER_MILLIS = 10_000;

  private final EzspHost ezsp;
  private final Network network;
  private final Addresses addresses;
  private final Zdo zdo;
  private final Outbox outbox;
  private final Drops drops;
  private final LeReader reader = new LeReader();
  private final ByteView view = new ByteView();

  /** Saved messages, each of which starts with its peer. */
  private final FrameQueue queue;

  private int sought = Ezsp.NO_NODE;
  private int attempts;
  private long askAt;

  Senders(
      EzspHost ezsp,
      Network network,
      Addresses addresses,
      Zdo zdo,
      Outbox outbox,
      FrameQueue queue,
      Drops drops) {
    this.ezsp = ezsp;
    this.network = network;
    this.addresses = addresses;
    this.zdo = zdo;
    this.outbox = outbox;
    this.queue = queue;
    this.drops = drops;
  }

  /** Ends any search, and turns to the oldest message that has no name. */
  void lookUpNext() {
    sought = Ezsp.NO_NODE;
    for (int at = 0; queue.has(at); at = queue.after(at)) {
      if (Addresses.isUnnamed(peerAt(at))) {
        lookUp((int) peerAt(at) & 0xFFFF);
        return;
      }
    }
  }

  void lookUp(int node) {
    ezsp.send(ezsp.command(Ezsp.LOOKUP_EUI64).u16(node));
  }

  void takeLookUp(LeReader in) {
    int node = ezsp.asked().u16();
    long eui = ezsp.status(in) == EzspStatus.SUCCESS ? in.i64() : 0;
    if (!name(node, eui) && sought == Ezsp.NO_NODE) {
      sought = node;
      attempts = 0;
      askAt = Long.MIN_VALUE;
    }
  }

  /** A node's own word for its name is taken only if it was asked. */
  void takeAnswer(int node, long eui) {
    if (node == sought) {
      name(node, eui);
    }
  }

  /** Returns false if that cannot be the node's name. */
  boolean name(int node, long eui) {
    if (eui == 0 || eui == network.trustCentre() || Addresses.isUnnamed(eui)) {
      return false;
    }
    addresses.put(eui, node);
    boolean waited = false;
    for (int at = 0; queue.has(at); at = queue.after(at)) {
      if (peerAt(at) == Addresses.unnamed(node)) {
        waited = true;
        for (int i = 0; i < 8; i++) {
          view.array()[view.offset() + i] = (byte) (eui >> (8 * i));
        }
      }
    }
    if (node == sought || (waited && sought == Ezsp.NO_NODE)) {
      lookUpNext();
    }
    return true;
  }

  long wakeAt() {
    return sought == Ezsp.NO_NODE ? Task.NEVER : askAt;
  }

  boolean step(long nowMillis) {
    if (sought == Ezsp.NO_NODE || nowMillis < askAt) {
      return false;
    }
    if (attempts++ < ATTEMPTS) {
      askAt = nowMillis + ANSWER_MILLIS;
      outbox.add(zdo.ieeeAddressRequest(sought));
      return true;
    }
    int at = 0;
    while (queue.has(at)) {
      if (peerAt(at) == Addresses.unnamed(sought)) {
        drops.add(Drop.APS_UNKNOWN_SENDER);
        queue.remove(at);
      } else {
        at = queue.after(at);
      }
    }
    lookUpNext();
    return true;
  }

  private long peerAt(int at) {
    return reader.open(queue.at(at, view)).i64();
  }
}
