package org.refmeter.zse.gsme.han;

import org.refmeter.core.Nullable;
import org.refmeter.core.billing.supply.Supply;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zse.gsme.GasEvents;
import org.refmeter.zse.gsme.GasPrepayment;
import org.refmeter.zse.link.OtaClient;
import org.refmeter.zse.mirror.Flags;
import org.refmeter.zse.tunnel.SleepyLink;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZclFrame;
import org.refmeter.zse.zcl.ZclNode;

/** What the meter says in each round with its mirror, and does about the flags (GBCS 10.2.2.2). */
final class Rounds implements MirrorClient.Owner {

  private static final int FOR_DATA =
      Flags.METERING_HISTORY
          | Flags.PREPAYMENT_HISTORY
          | Flags.STATIC_BASIC
          | Flags.STATIC_METERING
          | Flags.STATIC_PREPAYMENT
          | Flags.SNAPSHOT
          | Flags.SAMPLES;
  private static final int FOR_LOGS = Flags.PREPAY_SNAPSHOT | Flags.TOP_UP_LOG | Flags.DEBT_LOG;

  /** For what a flag stood for. */
  private static final long LISTEN_MILLIS = 5000;

  /** When the hub asks, and for the head end to ask for the next blocks of a response. */
  private static final long STAY_AWAKE_MILLIS = 60_000;

  /** Meanwhile, the flags are read this often. */
  private static final long ROUND_MILLIS = 3000;

  /** The round is the keep-alive. After so many wakes with no answer, the radio seeks a hub. */
  private static final int MISSES = 3;

  final MirrorClient mirror;

  /** Since the meter woke. */
  boolean heardHub;

  /** Null in a single-band meter. */
  @Nullable SubGhzRounds subGhz;

  private final GasMeter meter;
  private final Radio radio;
  private final SleepyLink tunnel;
  private final OtaClient ota;
  private final AttributePushes attributes;
  private final LogPushes logs;
  private final DisplayEvents forDisplays;
  private Supply.State supplySeen = Supply.State.ENABLED;
  private long stayUntil = Long.MIN_VALUE;
  private long roundAt = Task.NEVER;
  private boolean roundWanted;
  private boolean keyWanted;
  private int misses;
  private long now;

  // The flags at the end of the last round. Each is obeyed once in a wake, unless it falls.
  private long functionalSeen;
  private long prepaymentSeen;
  private boolean imageWasFlagged;

  Rounds(ZclNode node, GasMeter meter, SleepyLink tunnel, OtaClient ota) {
    this.meter = meter;
    this.tunnel = tunnel;
    this.ota = ota;
    radio = node.radio;
    mirror = new MirrorClient(node, meter, this);
    GasPrepayment prepayment = new GasPrepayment(node, GasLink.ENDPOINT, meter, () -> 0);
    attributes = new AttributePushes(node, meter, mirror, prepayment);
    GasEvents events = new GasEvents(node, GasLink.ENDPOINT, meter.events);
    logs = new LogPushes(meter, mirror, prepayment, events);
    forDisplays = new DisplayEvents(events, meter.events);
  }

  void wake() {
    if (subGhz != null) {
      subGhz.wake();
    }
    heardHub = false;
    functionalSeen = 0;
    prepaymentSeen = 0;
    tunnel.resume();
    mirror.wake();
  }

  /** A frame has come under the hub's key. */
  void heard(ZclFrame frame) {
    heardHub = true;
    if (frame.isDefaultResponse()) {
      logs.answered(frame);
      attributes.answered(frame);
    }
  }

  void halfHourEnded() {
    attributes.halfHourEnded();
  }

  void hubChanged() {
    mirror.forget();
    resend();
  }

  /** The proxy's id is the address of the hub's radio (GBCS 13.7.2). */
  boolean isJoinedTo(long proxy) {
    return meter.deviceLog.typeOf(proxy) == DeviceType.GPF;
  }

  /** True while the hub has suspended the meter, or may have, or is changing channel. */
  boolean isHeld() {
    return subGhz != null && subGhz.holds();
  }

  boolean hasLostHub() {
    return misses > 0;
  }

  boolean staysAwake() {
    return now < stayUntil;
  }

  /** True, once, if the hub has asked for a new link key. */
  boolean takeKeyWish() {
    boolean was = keyWanted;
    keyWanted = false;
    return was;
  }

  long wakeAt() {
    return staysAwake() ? Math.min(roundAt, stayUntil) : Task.NEVER;
  }

  /** After a response or an alert, the mirror is told what has changed, and the flags are read. */
  void plan(long nowMillis) {
    now = nowMillis;
    // A display should not take half an hour to show that the valve has moved.
    roundWanted |= supplySeen != meter.supply.state();
    supplySeen = meter.supply.state();
    if (tunnel.takeSentWindow()) {
      stayAwake(STAY_AWAKE_MILLIS);
    }
    roundWanted |= tunnel.takeSent();
    if (now >= roundAt) {
      roundWanted |= now < stayUntil;
      roundAt = now < stayUntil ? now + ROUND_MILLIS : Task.NEVER;
    }
    if (roundWanted && !tunnel.isBusy()) {
      roundWanted = false;
      if (mirror.hasFailed()) {
        tunnel.fetch();
      }
      mirror.again();
    }
  }

  @Override
  public boolean push(Peer to) {
    return isJoinedTo(to.eui) && (logs.push(to) || attributes.push(to) || forDisplays.push(to));
  }

  @Override
  public boolean awaitsAnswer() {
    return logs.awaitsAnswer();
  }

  @Override
  public void flagged(long functional, long prepayment) {
    misses = 0;
    roundWanted |= logs.delivered();
    if ((functional & Flags.TUNNEL_MESSAGE) != 0) {
      tunnel.fetch();
    }
    boolean isJoined = isJoinedTo(radio.trustCentre());
    long functionalNow = isJoined ? functional : functional & ~FOR_DATA;
    long prepaymentNow = isJoined ? prepayment & FOR_LOGS : 0;
    obey(functionalNow & ~functionalSeen, prepaymentNow & ~prepaymentSeen);
    functionalSeen = functionalNow;
    prepaymentSeen = prepaymentNow;
    imageWasFlagged = (functional & Flags.NEW_FIRMWARE) != 0;
  }

  /** With a hub but no flags, only a GET can tell whether a command waits. */
  @Override
  public void mirrorFailed(boolean willTryAgain) {
    resend();
    functionalSeen = 0;
    if (willTryAgain) {
      return;
    }
    if (heardHub) {
      misses = 0;
      tunnel.fetch();
      return;
    }
    tunnel.stall();
    if (++misses % MISSES == 0) {
      radio.rejoin();
    }
  }

  private void obey(long functional, long prepayment) {
    if ((functional & Flags.NEW_FIRMWARE) != 0) {
      ota.query(!imageWasFlagged);
    }
    if (subGhz != null && subGhz.obey(functional)) {
      tunnel.fetch();
    }
    keyWanted |= (functional & Flags.NEW_LINK_KEY) != 0;
    if ((functional & (Flags.STAY_AWAKE_FOR_HAN | Flags.STAY_AWAKE_FOR_WAN)) != 0) {
      stayAwake(STAY_AWAKE_MILLIS);
    }
    if ((functional & Flags.NETWORK_KEY) != 0) {
      radio.awaitNetworkKey();
    }
    roundWanted |= attributes.obey(functional);
    long commands = functional & (Flags.NETWORK_KEY | Flags.SNAPSHOT | Flags.SAMPLES);
    mirror.askFor(Flags.FUNCTIONAL, commands);
    mirror.askFor(Flags.PREPAYMENT, prepayment);
    if ((commands | prepayment) != 0) {
      stayAwake(LISTEN_MILLIS);
    }
  }

  private void stayAwake(long millis) {
    stayUntil = Math.max(stayUntil, now + millis);
    roundAt = now + ROUND_MILLIS;
  }

  private void resend() {
    attributes.resend();
    logs.resend();
  }
}
