package org.refmeter.zse.gsme.han;

import org.refmeter.core.StartUp;
import org.refmeter.core.gas.GasRegion;
import org.refmeter.core.gas.history.GasLogs;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.gbcs.DualBand;
import org.refmeter.core.gbcs.envelope.CommandProcessor;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.join.JoinResult;
import org.refmeter.core.platform.han.DualBandRadio;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.port.HubTime;
import org.refmeter.zse.keys.KeyExchange;
import org.refmeter.zse.keys.Membership;
import org.refmeter.zse.link.HubClock;
import org.refmeter.zse.link.OtaClient;
import org.refmeter.zse.tunnel.SleepyLink;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclFrame;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * The gas meter on its HAN. It wakes on each half hour for its {@link Rounds}. The radio listens
 * only while some part awaits the hub, and each part gives up by itself, so a hub that has gone
 * costs one short wake in a half hour.
 */
public final class GasHan implements Task, ZclNode.Owner {
  private static final int METERING_DEVICE = 0x0501;
  private static final long HALF_HOUR_MILLIS = 1000L * GasLogs.HALF_HOUR;

  /** The profile has no new half hours while the clock is invalid, or has been put back. */
  private static final long LONGEST_SLEEP_MILLIS = HALF_HOUR_MILLIS + 15_000;

  private final GasMeter meter;
  private final CommandProcessor commands;
  private final Radio radio;
  private final ZclNode node;
  private final SleepyLink tunnel;
  private final HubClock clock;
  private final Membership membership;
  private final KeyExchange keys;
  private final OtaClient ota;
  private final Rounds rounds;
  private final MirrorClient mirror;
  private final LastChance lastChance = new LastChance();
  private long halfHoursSeen;

  private long scheduledAt = Long.MIN_VALUE;

  private boolean wakeWanted;

  private long now;

  public GasHan(GasMeter meter, GasLink hub, CommandProcessor commands) {
    this.commands = commands;
    this.meter = meter;
    node = hub.node;
    radio = node.radio;
    tunnel = hub.tunnel;
    clock = hub.clock;
    membership = new Membership(radio, meter.store.region(GasRegion.MEMBERSHIP, Membership.SIZE));
    keys = new KeyExchange(node, GasLink.ENDPOINT, this::exchangeEnded);
    ota = new OtaClient(node, GasLink.ENDPOINT, meter);
    rounds = new Rounds(node, meter, tunnel, ota);
    mirror = rounds.mirror;
    meter.payment.watch.setReprieve(lastChance);
    node.setOwner(this);
  }

  @StartUp
  public void start() {
    if (DualBand.is(meter.identity) && radio instanceof DualBandRadio) {
      rounds.subGhz = new SubGhzRounds(node, (DualBandRadio) radio, meter.update.download);
    }
    node.start(METERING_DEVICE);
  }

  /** True while the meter is on a network, and has agreed a key with its hub. */
  public boolean isMember() {
    return membership.isMember();
  }

  /** A wake from the keys, which do nothing while the hub is to scan (GBCS 10.6.4). */
  public boolean wakeByHand() {
    return !isScanPending() && wakeNow();
  }

  /** A wake out of turn, to fetch whatever waits. False if the meter has no hub. */
  public boolean wakeNow() {
    wakeWanted = true;
    return isMember();
  }

  /**
   * Nothing is pushed during a command, or while alarms are due, when the state is half changed.
   */
  @Override
  public boolean step(long nowMillis) {
    boolean inCommand = commands.isBusy();
    now = nowMillis;
    boolean member = isMember();
    boolean isSettled = !inCommand && meter.scheduler.wakeAt(now) > now;
    boolean busy = keys.step(now);
    membership.step(now, keys);
    busy |= lastChance.step(now, member && (inCommand || mirror.isBusy() || tunnel.isBusy()));
    SubGhzRounds subGhz = rounds.subGhz;
    if (subGhz != null) {
      subGhz.setTime(now);
      wakeWanted |= subGhz.takeResumption();
    }
    busy |= wakeIfDue();
    rounds.plan(now);
    busy |=
        subGhz != null && subGhz.ask(member, !inCommand && !mirror.isBusy() && !tunnel.isBusy());
    tunnel.barJoining(isScanPending());
    if (subGhz != null && subGhz.holds()) {
      radio.stayAwake(!keys.isIdle() || subGhz.awaitsHub());
      return node.step(now) || busy;
    }
    busy |= mirror.step(now, member && isSettled);
    busy |= tunnel.step(now, member, !mirror.isBeingSetUp(), inCommand);
    busy |= clock.step(now, member);
    busy |= ota.step(now, mayDownload());
    boolean awaits =
        mirror.isBusy()
            || tunnel.isBusy()
            || clock.answer() == HubTime.WAITING
            || rounds.staysAwake()
            || (mayDownload() && ota.isBusy());
    // Last, since a frame under the old key would be lost.
    if (member && !awaits && keys.isIdle() && rounds.takeKeyWish()) {
      keys.initiate(radio.trustCentre());
    }
    radio.stayAwake(!keys.isIdle() || (member && awaits));
    return node.step(now) || busy;
  }

  @Override
  public long wakeAt(long nowMillis) {
    long parts = Math.min(keys.wakeAt(nowMillis), membership.wakeAt(keys));
    parts = Math.min(parts, rounds.subGhz == null ? NEVER : rounds.subGhz.wakeAt());
    if (!rounds.isHeld()) {
      parts = Math.min(parts, Math.min(mirror.wakeAt(), tunnel.wakeAt(!mirror.isBeingSetUp())));
      parts = Math.min(parts, Math.min(clock.wakeAt(isMember()), ota.wakeAt(mayDownload())));
    }
    parts = Math.min(parts, Math.min(lastChance.wakeAt(), node.wakeAt(nowMillis)));
    long own = Math.min(scheduledAt, rounds.wakeAt());
    return wakeWanted ? nowMillis : Math.min(own, parts);
  }

  /**
   * Only the hub speaks to a gas meter, since a keypad's commands come by tunnel. It is given no
   * data until its proxy is joined. Anything else is logged and alerted (GBCS 13.7.3).
   */
  @Override
  public boolean admits(ZclFrame frame) {
    boolean isHubs = frame.sender.eui == radio.trustCentre();
    boolean isKeyed = isHubs && frame.secure && isMember();
    if (isKeyed) {
      rounds.heard(frame);
    }
    if (frame.cluster == ClusterId.BASIC
        || (isHubs && frame.cluster == ClusterId.KEY_ESTABLISHMENT)
        || (isKeyed && (mayTell(frame.sender.eui) || !asksForData(frame)))) {
      return true;
    }
    meter.events.raise(DeviceEvent.AUTHENTICATION_FAILED);
    return false;
  }

  @Override
  public boolean mayTell(long peer) {
    return rounds.isJoinedTo(peer);
  }

  @Override
  public void discovered(long peer, int cluster, int endpoint) {
    if (peer == radio.trustCentre() && cluster == ClusterId.METERING) {
      rounds.heardHub |= endpoint == 0;
      mirror.found(endpoint);
    }
  }

  @Override
  public void notServed(long peer, int cluster) {
    discovered(peer, cluster, 0);
  }

  @Override
  public void joinedAfresh() {
    membership.joinedAfresh();
    hubReplaced();
    meter.events.raise(DeviceEvent.JOINED_HAN);
    meter.store.requestCommit();
  }

  @Override
  public void hubReplaced() {
    tunnel.hubChanged();
    clock.forgetEndpoint();
    rounds.hubChanged();
    wakeWanted = true;
  }

  private static boolean asksForData(ZclFrame frame) {
    ZseCommand command = frame.command();
    boolean isOfMirror = command != null && command.isForMirrors();
    return frame.receiver() == Side.SERVER && !isOfMirror && !frame.isDefaultResponse();
  }

  private boolean wakeIfDue() {
    long halfHours = meter.logs.profile.end();
    boolean isScheduled = halfHours != halfHoursSeen || now >= scheduledAt;
    if (isScheduled) {
      halfHoursSeen = halfHours;
      scheduledAt = now + LONGEST_SLEEP_MILLIS;
      rounds.halfHourEnded();
      meter.timeSync.askNowIfDueBefore(now + HALF_HOUR_MILLIS);
    }
    if (!lastChance.takeWish() && !isScheduled && !wakeWanted) {
      return false;
    }
    wakeWanted = false;
    rounds.wake();
    return true;
  }

  private boolean isScanPending() {
    return rounds.subGhz != null && rounds.subGhz.isScanPending();
  }

  private boolean mayDownload() {
    return isMember() && !rounds.hasLostHub() && !mirror.isBeingSetUp();
  }

  private void exchangeEnded(long peer, JoinResult result) {
    boolean wasMember = isMember();
    membership.exchangeEnded(peer, result);
    if (!wasMember && isMember()) {
      meter.timeSync.askNowIfDueBefore(now + HALF_HOUR_MILLIS + 1);
      meter.store.requestCommit();
      wakeWanted = true;
    }
  }
}
