package org.refmeter.sim.radio;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zigbee.ezsp.ApsHeader;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspStatus;
import org.refmeter.zigbee.ezsp.SubGhzFrames;
import org.refmeter.zigbee.host.Zdo;

/** The APS layer of a simulated NCP: acknowledgements, retries, link keys and frame counters. */
final class SimulatedStack implements Task {
  private static final int TRIES = 3;
  private static final long ACK_MILLIS = 1600;

  private static final int MAX_IN_FLIGHT = 10;
  private static final int ENCRYPTION_SIZE = 9;
  private static final int FRAGMENT_HEADER_SIZE = 2;
  private static final int NO_INDEX = 0xFF;
  private static final int BROADCAST = 4;
  private static final int DIRECT = 0;
  private static final int BROADCAST_SENT = 6;

  /** A unicast that has not been acknowledged. */
  private static final class Pending {
    final AirFrame frame = new AirFrame();
    int tries;
    int tag;
    long retryAt;
  }

  final int node;
  final Responder host;
  final SimulatedSettings settings;
  final SimulatedAddresses addresses;
  final SimulatedNetwork network;
  final SimulatedCentre centre;
  final SimulatedKeyTable table;
  final SimulatedKeys keys;
  final SimulatedZdo zdo;
  final SimulatedChild child;
  final SimulatedMac mac;
  final SimulatedBands bands;
  final RadioUse use = new RadioUse();
  long eui;
  boolean up;
  boolean namesItself;

  long frameCounter;

  private final Air air;
  private final long[] countersSeen = new long[Air.MAX_NODES];
  private final Pending[] unicasts = new Pending[MAX_IN_FLIGHT];
  private final AirFrame answer = new AirFrame();
  private final ByteView view = new ByteView();
  private int inFlight;
  private int sequence;
  private long now;

  SimulatedStack(Air air, Responder host) {
    this.air = air;
    this.host = host;
    node = air.add(this);
    settings = new SimulatedSettings(host);
    addresses = new SimulatedAddresses(this, air);
    network = new SimulatedNetwork(this, air);
    centre = new SimulatedCentre(this, air);
    table = new SimulatedKeyTable(this);
    keys = new SimulatedKeys(this, air);
    zdo = new SimulatedZdo(this, air);
    child = new SimulatedChild(this, air);
    mac = new SimulatedMac(this, air);
    bands = new SimulatedBands(this, air);
    for (int i = 0; i < unicasts.length; i++) {
      unicasts[i] = new Pending();
    }
  }

  void restart() {
    network.restart();
    centre.close();
    up = false;
    inFlight = 0;
    for (Pending pending : unicasts) {
      pending.tries = 0;
    }
    settings.clear();
    addresses.clear();
    keys.restart();
    zdo.clear();
    mac.restart();
    child.restart();
    bands.duty.restart();
  }

  boolean sharesNetworkWith(SimulatedStack other) {
    return network.attachment.networkKey == other.network.attachment.networkKey;
  }

  boolean awaitsAcknowledgement() {
    return inFlight > 0;
  }

  @Override
  public boolean step(long nowMillis) {
    now = nowMillis;
    centre.setTime(now);
    boolean busy = child.step(now);
    busy |= bands.duty.step(now);
    for (int i = 0; inFlight > 0 && i < unicasts.length; i++) {
      Pending pending = unicasts[i];
      if (pending.tries > 0 && now >= pending.retryAt) {
        busy = true;
        if (pending.tries == TRIES) {
          report(pending, EzspStatus.DELIVERY_FAILED);
        } else {
          tryAgain(pending);
        }
      }
    }
    return busy;
  }

  @Override
  public long wakeAt(long nowMillis) {
    long earliest = Math.min(child.wakeAt(nowMillis), keys.wakeAt());
    earliest = Math.min(earliest, bands.duty.wakeAt(nowMillis));
    for (int i = 0; inFlight > 0 && i < unicasts.length; i++) {
      earliest = Math.min(earliest, unicasts[i].tries > 0 ? unicasts[i].retryAt : NEVER);
    }
    return earliest;
  }

  boolean command(int id, LeReader in) {
    if (settings.saving) {
      network.save();
    }
    switch (id) {
      case Ezsp.SEND_UNICAST -> sendUnicast(in);
      case Ezsp.SEND_BROADCAST -> sendBroadcast(in);
      case Ezsp.SEND_REPLY -> {
        answer.to = in.u16();
        answer.header.read(in);
        acknowledge();
        host.respond(EzspStatus.SUCCESS);
      }
      default -> {
        return addresses.command(id, in)
            || mac.command(id, in)
            || settings.command(id, in)
            || network.command(id, in)
            || centre.command(id, in)
            || table.command(id, in)
            || keys.command(id, in)
            || zdo.command(id, in)
            || bands.command(id, in)
            || child.command(id, in);
      }
    }
    return true;
  }

  void receive(AirFrame frame) {
    SimulatedStack sender = air.withNode(frame.from);
    if (sender == null
        || !sharesNetworkWith(sender)
        || keys.isComputing()
        || frame.counter <= countersSeen[Air.indexOf(frame.from)]) {
      return;
    }
    countersSeen[Air.indexOf(frame.from)] = frame.counter;
    if (frame.acknowledgement) {
      takeAcknowledgement(frame);
    } else if (!frame.header.has(ApsHeader.ENCRYPTED)
        || frame.key == table.sharedWith(sender.eui).mark()) {
      accept(frame, sender.namesItself ? sender.eui : 0);
    }
  }

  private void takeAcknowledgement(AirFrame frame) {
    for (Pending pending : unicasts) {
      if (pending.tries > 0
          && frame.from == pending.frame.to
          && frame.header.sequence == pending.frame.header.sequence
          && frame.header.block() == pending.frame.header.block()) {
        report(pending, EzspStatus.SUCCESS);
      }
    }
  }

  private void accept(AirFrame frame, long sender) {
    answer.to = frame.from;
    answer.header.set(frame.header);
    if (frame.header.has(ApsHeader.RETRY) && !frame.header.has(ApsHeader.FRAGMENT)) {
      acknowledge();
    }
    boolean isRequest = frame.header.profile == Zdo.PROFILE && frame.header.cluster < Zdo.RESPONSE;
    if (!isRequest || settings.passesUpRequests()) {
      passUp(frame, sender);
    }
    if (isRequest && frame.header.cluster == SubGhzFrames.UPDATE_REQUEST && bands.isDual) {
      bands.takeUpdateRequest(frame);
    } else if (isRequest && zdo.answer(frame, answer.payload.reset())) {
      answer.acknowledgement = false;
      answer.header.cluster |= Zdo.RESPONSE;
      answer.header.options = 0;
      answer.header.sequence = nextSequence();
      transmit(answer);
    }
  }

  private void passUp(AirFrame frame, long sender) {
    if (sender != 0 && !host.wide) {
      host.send(host.callback(Ezsp.INCOMING_SENDER_EUI64_HANDLER).i64(sender));
    }
    LeWriter out = host.callback(Ezsp.INCOMING_MESSAGE_HANDLER);
    frame.header.write(out.u8(frame.isBroadcast() ? BROADCAST : 0));
    SimulatedBands far = this == air.hub() ? air.at(Air.indexOf(frame.from)).bands : bands;
    int dbm = far.place.dbmOn(far.channel());
    if (host.wide) {
      out.u16(frame.from).i64(sender).u8(NO_INDEX).u8(NO_INDEX).u8(0).u8(dbm).u32(now);
    } else {
      out.u8(0).u8(dbm).u16(frame.from).u8(NO_INDEX).u8(NO_INDEX);
    }
    host.send(out.string(frame.payload.written()));
  }

  private void acknowledge() {
    answer.acknowledgement = true;
    answer.header.turnRound();
    answer.payload.reset();
    transmit(answer);
  }

  private void sendBroadcast(LeReader in) {
    answer.to = in.skip(host.wide ? 2 : 0).u16();
    answer.header.read(in.skip(host.wide ? 1 : 0));
    int tag = (int) in.skip(1).number(host.wide ? 2 : 1);
    in.take(in.u8(), view);
    boolean valid = up && in.ok() && answer.isBroadcast() && view.length() <= AirFrame.MAX_PAYLOAD;
    answer.header.sequence = nextSequence();
    host.send(host.response(valid ? EzspStatus.SUCCESS : EzspStatus.FAILURE).u8(sequence));
    if (valid) {
      answer.acknowledgement = false;
      answer.payload.reset().bytes(view);
      transmit(answer);
      tellSent(BROADCAST_SENT, answer, tag, EzspStatus.SUCCESS);
    }
  }

  private void sendUnicast(LeReader in) {
    Pending free = unicasts[0];
    for (Pending pending : unicasts) {
      free = free.tries == 0 ? free : pending;
    }
    EzspStatus status = free.tries > 0 ? EzspStatus.TOO_MANY_IN_FLIGHT : prepare(free, in);
    host.send(host.response(status).u8(free.frame.header.sequence));
    if (status == EzspStatus.SUCCESS) {
      inFlight++;
      tryAgain(free);
      if (!free.frame.header.has(ApsHeader.RETRY)) {
        report(free, status);
      }
    }
  }

  private EzspStatus prepare(Pending free, LeReader in) {
    AirFrame pending = free.frame;
    ApsHeader header = pending.header;
    boolean direct = in.u8() == DIRECT;
    pending.to = in.u16();
    header.read(in);
    free.tag = (int) in.number(host.wide ? 2 : 1);
    in.take(in.u8(), view);
    if (!up || !in.ok()) {
      return up ? EzspStatus.FAILURE : EzspStatus.NETWORK_DOWN;
    }
    if (keys.isComputing() || !direct || pending.to >= Ezsp.FIRST_RESERVED_NODE) {
      return EzspStatus.INVALID_CALL;
    }
    int overhead =
        (header.has(ApsHeader.ENCRYPTED) ? ENCRYPTION_SIZE : 0)
            + (header.has(ApsHeader.FRAGMENT) ? FRAGMENT_HEADER_SIZE : 0);
    if (view.length() + overhead > AirFrame.MAX_PAYLOAD) {
      return EzspStatus.MESSAGE_TOO_LONG;
    }
    long peer =
        pending.to == Ezsp.TRUST_CENTRE_NODE
            ? network.attachment.trustCentre
            : air.euiOf(pending.to);
    pending.key = table.sharedWith(peer).mark();
    if (header.has(ApsHeader.ENCRYPTED) && pending.key == LinkKey.NONE) {
      return EzspStatus.ENCRYPTION_ERROR;
    }
    if (!header.has(ApsHeader.FRAGMENT) || header.block() == 0) {
      header.sequence = nextSequence();
    }
    pending.payload.reset().bytes(view);
    return EzspStatus.SUCCESS;
  }

  private int nextSequence() {
    sequence = (sequence + 1) & 0xFF;
    return sequence;
  }

  private void tryAgain(Pending pending) {
    pending.tries++;
    boolean extended = addresses.hasExtendedTimeout(pending.frame.to);
    pending.retryAt = now + ACK_MILLIS + (extended ? Ezsp.HOLDING_MILLIS : 0);
    transmit(pending.frame);
  }

  private void transmit(AirFrame frame) {
    frame.from = node;
    frame.counter = ++frameCounter;
    if (air.transmit(this, frame)) {
      frame.counter = ++frameCounter;
      air.transmit(this, frame);
    }
  }

  private void report(Pending pending, EzspStatus status) {
    pending.tries = 0;
    inFlight--;
    tellSent(DIRECT, pending.frame, pending.tag, status);
  }

  private void tellSent(int type, AirFrame frame, int tag, EzspStatus status) {
    LeWriter out =
        host.wide
            ? host.callback(Ezsp.MESSAGE_SENT_HANDLER, status)
            : host.callback(Ezsp.MESSAGE_SENT_HANDLER);
    frame.header.write(out.u8(type).u16(frame.to));
    host.send((host.wide ? out.u16(tag) : status.write(out.u8(tag), false)).u8(0));
  }
}
