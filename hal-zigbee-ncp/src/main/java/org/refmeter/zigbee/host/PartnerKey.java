package org.refmeter.zigbee.host;

import org.refmeter.core.Nullable;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Drop;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.han.LinkKeys.Progress;
import org.refmeter.core.platform.han.Radio.Listener;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspHost;
import org.refmeter.zigbee.ezsp.EzspStatus;

/**
 * Gets a partner link key (ZSE 5.4.7.4): it binds the partner's Key Establishment cluster, and then
 * asks the trust centre. A partner that refuses ends it. One that is silent does not.
 */
final class PartnerKey {
  static final int CLUSTER = 0x0800;

  private enum State {
    LOOKING,
    FINDING,
    BINDING,
    LOOKING_AGAIN,
    REQUESTING,
    DONE,
    FAILED
  }

  /** Two questions to a partner that sleeps. */
  private static final long ANSWERS_MILLIS = 25_000;

  private final EzspHost ezsp;
  private final Zdo zdo;
  private final Outbox outbox;
  private final Drops drops;
  private State state = State.FAILED;
  @Nullable Listener listener;
  private long partner;
  private int endpoint;
  private int sequence;
  private long deadline;
  private long now;

  PartnerKey(EzspHost ezsp, Zdo zdo, Outbox outbox, Drops drops) {
    this.ezsp = ezsp;
    this.zdo = zdo;
    this.outbox = outbox;
    this.drops = drops;
  }

  void ncpStarted() {
    state = State.FAILED;
  }

  void seek(long peer, int localEndpoint) {
    partner = peer;
    endpoint = localEndpoint;
    look(State.LOOKING);
  }

  Progress progress() {
    return state == State.DONE
        ? Progress.DONE
        : state == State.FAILED ? Progress.FAILED : Progress.WORKING;
  }

  long wakeAt() {
    return isAsking() ? deadline : Task.NEVER;
  }

  boolean step(long nowMillis) {
    now = nowMillis;
    boolean silent = isAsking() && (now >= deadline || outbox.takeFailure(partner));
    if (silent) {
      look(State.LOOKING_AGAIN);
    }
    return silent;
  }

  /** Takes any ZDO message. */
  void received(ApsMessage response) {
    ByteView bytes = response.payload;
    int asked = state == State.FINDING ? Zdo.MATCH_DESCRIPTOR : Zdo.BIND;
    if (!isAsking()
        || response.peer != partner
        || response.cluster != (Zdo.RESPONSE | asked)
        || bytes.length() < 2
        || bytes.u8(0) != sequence) {
      return;
    }
    if (bytes.u8(1) != 0 || (state == State.FINDING && bytes.length() < 6)) {
      state = State.FAILED;
    } else if (state == State.FINDING) {
      ask(State.BINDING, zdo.bindingRequest(Zdo.BIND, partner, CLUSTER, endpoint, bytes.u8(5)));
    } else {
      look(State.LOOKING_AGAIN); // The partner may have got one meanwhile, which must not be lost.
    }
  }

  /** The NCP has said whether it has a key for a peer. */
  void lookedUp(long peer, boolean hasKey) {
    if (peer != partner || (state != State.LOOKING && state != State.LOOKING_AGAIN)) {
      return;
    }
    if (hasKey) {
      state = State.DONE;
    } else if (state == State.LOOKING) {
      deadline = now + ANSWERS_MILLIS;
      outbox.takeFailure(partner);
      ask(State.FINDING, zdo.matchRequest(partner, CLUSTER, true));
    } else {
      ezsp.send(ezsp.command(Ezsp.REQUEST_LINK_KEY).i64(partner));
      state = State.REQUESTING;
    }
  }

  void frame(int id, LeReader in) {
    if (id == Ezsp.REQUEST_LINK_KEY && state == State.REQUESTING) {
      EzspStatus status = ezsp.status(in);
      state = status == EzspStatus.SUCCESS ? state : State.FAILED;
      if (state == State.FAILED) {
        drops.add(Drop.EZSP_REFUSED);
      }
    } else if (id == Ezsp.KEY_ESTABLISHMENT_HANDLER) {
      long peer = in.i64();
      boolean ours = peer == partner;
      int outcome = in.u8();
      if (outcome == Ezsp.PARTNER_KEY_ESTABLISHED && listener != null) {
        listener.partnerKeyGiven(peer);
      }
      if (outcome == Ezsp.KEY_TABLE_FULL) {
        drops.add(Drop.KEY_TABLE_FULL);
      }
      // A failure need not name the partner.
      if (state == State.REQUESTING && (ours || outcome != Ezsp.PARTNER_KEY_ESTABLISHED)) {
        state = outcome == Ezsp.PARTNER_KEY_ESTABLISHED ? State.DONE : State.FAILED;
      }
    }
  }

  private boolean isAsking() {
    return state == State.FINDING || state == State.BINDING;
  }

  private void look(State next) {
    state = next;
    ezsp.send(ezsp.command(Ezsp.FIND_KEY_TABLE_ENTRY).i64(partner).u8(1));
  }

  private void ask(State next, ApsMessage request) {
    state = next;
    sequence = zdo.sequence();
    outbox.add(request);
  }
}
