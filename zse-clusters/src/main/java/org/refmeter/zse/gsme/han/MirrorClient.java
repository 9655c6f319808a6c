package org.refmeter.zse.gsme.han;

import org.refmeter.core.gas.history.GasLogs;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zse.gsme.GasMetering;
import org.refmeter.zse.mirror.Flags;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * The meter's Metering cluster on the HAN. It asks the proxy for a mirror, and configures that
 * (GBCS 10.2.2.2). It then works in rounds: the meter pushes what it has, ends its report, and is
 * given the notification flags.
 */
final class MirrorClient extends GasMetering {
  /** The rest of the meter. */
  interface Owner {
    /** Sends the next frame of a round. False if it has no more. */
    boolean push(Peer mirror);

    /** True while the round must wait for an answer to the last frame. */
    boolean awaitsAnswer();

    /** A round has ended, so the mirror has all that was pushed. */
    void flagged(long functional, long prepayment);

    /** What was pushed in this round may be lost. */
    void mirrorFailed(boolean willTryAgain);
  }

  private enum State {
    NO_MIRROR,
    FINDING,
    REQUESTING,
    CONFIGURING,
    READY,
    PUSHING,
    ENDED
  }

  private static final String FLAGS = "scheme:1 functional:4 second:4 third:4 prepayment:4";
  private static final int LAST_ENDPOINT = 240;
  private static final int COMPLETE = 1;
  private static final int REPORT_ATTRIBUTES = 0x0A;

  /** The radio may rejoin after the first, and so make the second work. */
  private static final int TRIES = 2;

  private static final long PATIENCE_MILLIS = 15_000;

  private final DeviceClock clock;
  private final Owner owner;
  private final Peer proxy = new Peer();
  private State state = State.NO_MIRROR;
  private boolean wanted;
  private int tries;
  private long giveUpAt = Task.NEVER;

  MirrorClient(ZclNode node, GasMeter meter, Owner owner) {
    super(node, GasLink.ENDPOINT, meter, () -> 0);
    samples.countFromFirstSample();
    clock = meter.clock;
    this.owner = owner;
  }

  /** Begins a round, with a mirror or by asking for one. */
  void wake() {
    wanted = true;
    tries = TRIES;
  }

  /** One more round, unless the mirror has failed since the meter woke. */
  void again() {
    wanted |= tries > 0;
  }

  void forget() {
    enter(State.NO_MIRROR);
  }

  boolean hasFailed() {
    return tries == 0;
  }

  boolean isBusy() {
    return wanted || isWaiting();
  }

  boolean isBeingSetUp() {
    return isBusy() && state.compareTo(State.READY) < 0;
  }

  /** Asks for the commands that some flags of one set stand for. */
  void askFor(int set, long flags) {
    if (flags != 0) {
      send(begin(ZseCommand.GET_NOTIFIED_MESSAGE, proxy).u8(Flags.SCHEME_B).u16(set).u32(flags));
    }
  }

  /** Returns true if it has done something. */
  boolean step(long nowMillis, boolean maySend) {
    if (nowMillis >= giveUpAt) {
      boolean keepsMirror = state.compareTo(State.READY) > 0 && tries > 1; // A frame may be lost.
      fail(tries - 1);
      state = keepsMirror ? State.READY : state;
      return true;
    }
    boolean busy = maySend && node.radio.hasRoom() && !owner.awaitsAnswer() && sendNext();
    giveUpAt = isWaiting() ? Math.min(giveUpAt, nowMillis + PATIENCE_MILLIS) : Task.NEVER;
    return busy;
  }

  long wakeAt() {
    return giveUpAt;
  }

  /** The hub's endpoint that has a Metering client, or zero if there is none. */
  void found(int interfaceEndpoint) {
    if (state == State.FINDING && interfaceEndpoint == 0) {
      fail(0);
    } else if (state == State.FINDING) {
      send(begin(ZseCommand.REQUEST_MIRROR, proxy.set(proxy.eui, interfaceEndpoint)));
      enter(State.REQUESTING);
    }
  }

  @Override
  protected boolean lists(ZseCommand command) {
    return command != ZseCommand.REMOVE_MIRROR;
  }

  @Override
  protected int command(ZseCommand command, Payload payload, Peer sender) {
    if (!command.isForMirrors()) {
      return super.command(command, payload, sender);
    }
    if (command == ZseCommand.MIRROR_REMOVED) {
      fail(tries - 1);
    } else if (command == ZseCommand.REQUEST_MIRROR_RESPONSE && state == State.REQUESTING) {
      configure(payload.small("endpoint"));
    } else if (command == ZseCommand.MIRROR_REPORT_RESPONSE && state == State.ENDED) {
      if (payload.small("scheme") != Flags.SCHEME_B || !payload.extendTo(FLAGS)) {
        return ZclStatus.MALFORMED_COMMAND;
      }
      enter(State.READY);
      owner.flagged(payload.number("functional"), payload.number("prepayment"));
    }
    return ZclStatus.SUCCESS;
  }

  @Override
  protected void defaultResponse(int commandId, int status, Peer sender) {
    boolean isGone = status == ZclStatus.NOT_AUTHORISED || status == ZclStatus.UNSUPPORTED_CLUSTER;
    if (state == State.CONFIGURING && commandId == ZseCommand.CONFIGURE_MIRROR.id) {
      if (status == ZclStatus.SUCCESS) {
        enter(State.READY);
        wanted = true;
      } else {
        fail(0);
      }
    } else if (isGone && commandId == REPORT_ATTRIBUTES && state.compareTo(State.READY) > 0) {
      fail(tries - 1);
    }
  }

  private boolean sendNext() {
    if (state == State.PUSHING) {
      if (!owner.push(proxy)) {
        send(beginReport(proxy).u16(Flags.REPORTING_STATUS).u8(ZclType.ENUM8).u8(COMPLETE));
        enter(State.ENDED);
      }
      return true;
    }
    if (!wanted || isWaiting()) {
      return false;
    }
    wanted = false;
    if (state == State.NO_MIRROR) {
      node.radio.discoverClient(proxy.set(node.radio.trustCentre(), 0).eui, id);
    }
    enter(state == State.READY ? State.PUSHING : State.FINDING);
    return true;
  }

  private void configure(int mirrorEndpoint) {
    if (mirrorEndpoint == 0 || mirrorEndpoint > LAST_ENDPOINT) {
      fail(0);
      return;
    }
    LeWriter out =
        beginAcknowledged(ZseCommand.CONFIGURE_MIRROR, proxy.set(proxy.eui, mirrorEndpoint));
    send(out.u32(clock.now()).number(3, GasLogs.HALF_HOUR).u8(1).u8(Flags.SCHEME_B));
    enter(State.CONFIGURING);
  }

  /** The hub may have lost the mirror, so the next try asks for it again. */
  private void fail(int triesLeft) {
    enter(State.NO_MIRROR);
    tries = Math.max(0, triesLeft);
    wanted = tries > 0;
    owner.mirrorFailed(wanted);
  }

  private boolean isWaiting() {
    return state != State.NO_MIRROR && state != State.READY;
  }

  private void enter(State next) {
    state = next;
    giveUpAt = Task.NEVER;
  }
}
