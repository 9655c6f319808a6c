package org.refmeter.sim.radio;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.bytes.Crc32;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.LinkKeys;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspStatus;

/**
 * A simulated NCP's CBKE calls and partner keys. There is no curve arithmetic: a key is a number
 * that both ends work out from what they exchanged, so they agree only if that arrived unchanged.
 */
final class SimulatedKeys {
  private static final long ISSUER = 0x02524D0000004341L;
  private static final int CURVE = 0x0D;
  private static final int HASH = 0x08;
  private static final int KEY_AGREEMENT = 0x08;
  private static final int COMPRESSED_POINT = 0x02;
  private static final int TIMED_OUT = 0x04;

  long arithmeticMillis;

  /** How many it has made. It is a token, so that none comes twice. */
  long secrets;

  private final SimulatedStack stack;
  private final Responder host;
  private final Air air;
  private final LinkKey agreedKey = new LinkKey();
  private final LinkKey partnerKey = new LinkKey();
  private final Noise noise = new Noise();
  private final ByteWriter scratch = new ByteWriter(LinkKeys.CERTIFICATE_SIZE);
  private final LeWriter result = new LeWriter(LinkKeys.PUBLIC_KEY_SIZE);
  private final ByteView view = new ByteView();
  private long ownDigest;
  private long agreedPeer;

  /** The callback that will end the arithmetic under way, or zero. */
  private int owed;

  private long owedAt;
  private long now;

  SimulatedKeys(SimulatedStack stack, Air air) {
    this.stack = stack;
    this.air = air;
    host = stack.host;
  }

  void restart() {
    owed = 0;
    agreedKey.clear();
  }

  /** Gives both nodes one new key, as the trust centre would. False if ours has no room. */
  boolean share(SimulatedStack other) {
    noise.seed(newSecret());
    partnerKey.draw(noise);
    boolean kept = other.table.put(stack.eui, partnerKey.bytes());
    if (other != air.hub()) {
      other.keys.announce(stack.eui, kept ? Ezsp.PARTNER_KEY_ESTABLISHED : Ezsp.KEY_TABLE_FULL);
    }
    return stack.table.put(other.eui, partnerKey.bytes());
  }

  boolean isComputing() {
    return owed != 0;
  }

  long wakeAt() {
    return isComputing() ? owedAt : Task.NEVER;
  }

  boolean step(long nowMillis) {
    now = nowMillis;
    boolean due = owed != 0 && now >= owedAt;
    if (due) {
      host.send(host.callback(owed, EzspStatus.SUCCESS).bytes(result.written()));
      owed = 0;
    }
    return due;
  }

  boolean command(int id, LeReader in) {
    switch (id) {
      case Ezsp.GET_CERTIFICATE ->
          host.send(host.response(EzspStatus.SUCCESS).bytes(certificate()));
      case Ezsp.GENERATE_CBKE_KEYS -> {
        noise.seed(newSecret());
        ownDigest = digest(appendPoint(scratch.reset()));
        result.reset().bytes(view);
        compute(Ezsp.GENERATE_CBKE_KEYS_HANDLER);
      }
      case Ezsp.CALCULATE_SMACS -> calculateSmacs(in);
      case Ezsp.FINISH_CBKE -> {
        boolean done =
            in.u8() == 0 || (agreedKey.exists() && stack.table.put(agreedPeer, agreedKey.bytes()));
        agreedKey.clear();
        host.respond(done ? EzspStatus.SUCCESS : EzspStatus.FAILURE);
      }
      case Ezsp.REQUEST_LINK_KEY -> requestLinkKey(in.i64());
      default -> {
        return false;
      }
    }
    return true;
  }

  private void calculateSmacs(LeReader in) {
    boolean initiator = in.u8() != 0;
    if (in.remaining() < LinkKeys.CERTIFICATE_SIZE + LinkKeys.PUBLIC_KEY_SIZE) {
      host.respond(EzspStatus.FAILURE);
      return;
    }
    agreedPeer = in.take(LinkKeys.CERTIFICATE_SIZE, view).i64(LinkKeys.SUBJECT);
    long theirs = digest(in.take(LinkKeys.PUBLIC_KEY_SIZE, view));
    noise.seed(initiator ? (ownDigest << 32) | theirs : (theirs << 32) | ownDigest);
    agreedKey.draw(noise);
    result.reset().i64(noise.next()).i64(noise.next()).i64(noise.next()).i64(noise.next());
    compute(Ezsp.CALCULATE_SMACS_HANDLER);
  }

  private void compute(int callback) {
    host.respond(EzspStatus.IN_PROGRESS);
    owed = callback;
    owedAt = now + arithmeticMillis;
    step(now);
  }

  /** The partner takes a key only if it was told to expect one, by a request to bind. */
  private void requestLinkKey(long peer) {
    SimulatedStack partner = air.isJammed() ? null : air.withEui(peer);
    host.respond(EzspStatus.SUCCESS);
    if (partner == null
        || !partner.zdo.expectsKeyFrom(stack.node)
        || !air.hub().centre.grantsPartnerKey(stack, partner)) {
      announce(0, TIMED_OUT);
    } else {
      announce(peer, share(partner) ? Ezsp.PARTNER_KEY_ESTABLISHED : Ezsp.KEY_TABLE_FULL);
    }
  }

  private void announce(long peer, int outcome) {
    host.send(host.callback(Ezsp.KEY_ESTABLISHMENT_HANDLER).i64(peer).u8(outcome));
  }

  /** Type, serial, curve, hash, issuer, valid from and for, subject, usage, and the key's data. */
  private ByteView certificate() {
    scratch.reset().u8(0).i64(stack.eui).u8(CURVE).u8(HASH).i64(ISSUER).number(5, 0).u32(-1);
    noise.seed(stack.eui);
    return appendPoint(scratch.i64(stack.eui).u8(KEY_AGREEMENT));
  }

  private ByteView appendPoint(ByteWriter out) {
    out.u8(COMPRESSED_POINT);
    for (int i = 1; i < LinkKeys.PUBLIC_KEY_SIZE; i++) {
      out.u8(noise.below(256));
    }
    return out.written(view);
  }

  private static long digest(ByteView bytes) {
    return Crc32.of(bytes.array(), bytes.offset(), bytes.length());
  }

  private long newSecret() {
    noise.seed((stack.eui << 20) + ++secrets);
    return noise.next() | 1;
  }
}
