package org.refmeter.zse.gsme.han;

import org.refmeter.core.StartUp;
import org.refmeter.core.billing.supply.Supply;
import org.refmeter.core.gas.GasRegion;
import org.refmeter.core.gas.history.GasLogs;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.gbcs.envelope.CommandProcessor;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.gbcs.join.JoinResult;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.port.HubTime;
import org.refmeter.zse.gsme.GasPrepayment;
import org.refmeter.zse.keys.KeyExchange;
import org.refmeter.zse.keys.Membership;
import org.refmeter.zse.link.HubClock;
import org.refmeter.zse.link.OtaClient;
import org.refmeter.zse.mirror.Flags;
import org.refmeter.zse.tunnel.SleepyLink;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclFrame;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * The gas meter on its HAN. It wakes on each half hour for a round with its mirror, and obeys the
 * flags that end the round (GBCS 10.2.2.2). The radio listens only while some part awaits the hub,
 * and each part gives up by itself, so a hub that has gone costs one short wake in a half hour.
 */
public final class GasHan implements Task, ZclNode.Owner {
  private static final int METERING_DEVICE = 0x0501;
  private static final long HALF_HOUR_MILLIS = 1000L * GasLogs.HALF_HOUR;

  /** The profile has no new half hours while the clock is invalid, or has been put back. */
  private static final long LONGEST_SLEEP_MILLIS = HALF_HOUR_MILLIS + 15_000;

  /** For what a flag stood for. */
  private static final long LISTEN_MILLIS = 5000;

  /** When the hub asks, and for the head end to ask for the next blocks of a response. */
  private static final long STAY_AWAKE_MILLIS = 60_000;

  /** Meanwhile, the flags are read this often. */
  private static final long ROUND_MILLIS = 3000;

  /** The round is the keep-alive. After so many wakes with no answer, the radio seeks a hub. */
  private static final int MISSES = 3;

  private final GasMeter meter;
  private final CommandProcessor commands;
  private final Radio radio;
  private final ZclNode node;
  private final SleepyLink tunnel;
  private final HubClock clock;
  private final Membership membership;
  private final KeyExchange keys;
  private final OtaClient ota;
  private final MirrorClient mirror;
  private final AttributePushes attributes;
  private final LogPushes logs;
  private final LastChance lastChance = new LastChance();
  private long halfHoursSeen;
  private Supply.State supplySeen = Supply.State.ENABLED;
  private long scheduledAt = Long.MIN_VALUE;
  private long stayUntil = Long.MIN_VALUE;
  private long roundAt = Task.NEVER;
  private boolean wakeWanted;
  private boolean roundWanted;
  private boolean keyWanted;
  private boolean heard;
  private int misses;

  // The flags at the end of the last round. Each is obeyed once in a wake, unless it falls.
  private long functionalSeen;
  private long prepaymentSeen;
  private boolean imageWasFlagged;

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
    mirror = new MirrorClient(node, meter, new Rounds());
    GasPrepayment prepayment = new GasPrepayment(node, GasLink.ENDPOINT, meter, () -> 0);
    attributes = new AttributePushes(node, meter, mirror, prepayment);
    logs = new LogPushes(node, meter, mirror, prepayment);
    meter.payment.watch.setReprieve(lastChance);
    node.setOwner(this);
  }

  @StartUp
  public void start() {
    node.start(METERING_DEVICE);
  }

  /** True while the meter is on a network, and has agreed a key with its hub. */
  public boolean isMember() {
    return membership.isMember();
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
    busy |= wakeIfDue();
    planRound();
    busy |= mirror.step(now, member && isSettled);
    busy |= tunnel.step(now, member, !mirror.isBeingSetUp(), inCommand);
    busy |= clock.step(now, member);
    busy |= ota.step(now, mayDownload());
    boolean awaits =
        mirror.isBusy()
            || tunnel.isBusy()
            || clock.answer() == HubTime.WAITING
            || now < stayUntil
            || (mayDownload() && ota.isBusy());
    if (keyWanted && member && !awaits && keys.isIdle()) {
      keyWanted = false; // Last, since a frame under the old key would be lost.
      keys.initiate(radio.trustCentre());
    }
    radio.stayAwake(!keys.isIdle() || (member && awaits));
    return node.step(now) || busy;
  }

  @Override
  public long wakeAt(long nowMillis) {
    long parts = Math.min(keys.wakeAt(nowMillis), membership.wakeAt(keys));
    parts = Math.min(parts, Math.min(mirror.wakeAt(), tunnel.wakeAt(!mirror.isBeingSetUp())));
    parts = Math.min(parts, Math.min(clock.wakeAt(isMember()), ota.wakeAt(mayDownload())));
    parts = Math.min(parts, Math.min(lastChance.wakeAt(), node.wakeAt(nowMillis)));
    long own = Math.min(scheduledAt, stayUntil > now ? Math.min(roundAt, stayUntil) : Task.NEVER);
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
    heard |= isKeyed;
    if (isKeyed && frame.isDefaultResponse()) {
      logs.answered(frame);
    }
    if (frame.cluster == ClusterId.BASIC
        || (isHubs && frame.cluster == ClusterId.KEY_ESTABLISHMENT)
        || (isKeyed && (mayTell(frame.sender.eui) || !asksForData(frame)))) {
      return true;
    }
    meter.events.raise(DeviceEvent.AUTHENTICATION_FAILED);
    return false;
  }

  /** The proxy's id is the address of the hub's radio (GBCS 13.7.2). */
  @Override
  public boolean mayTell(long peer) {
    return meter.deviceLog.typeOf(peer) == DeviceType.GPF;
  }

  @Override
  public void discovered(long peer, int cluster, int endpoint) {
    if (peer == radio.trustCentre() && cluster == ClusterId.METERING) {
      heard |= endpoint == 0;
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
    mirror.forget();
    resend();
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
      attributes.halfHourEnded();
      meter.timeSync.askNowIfDueBefore(now + HALF_HOUR_MILLIS);
    }
    // A display should not take half an hour to show that the valve has moved.
    roundWanted |= supplySeen != meter.supply.state();
    supplySeen = meter.supply.state();
    if (!lastChance.takeWish() && !isScheduled && !wakeWanted) {
      return false;
    }
    wakeWanted = false;
    heard = false;
    functionalSeen = 0;
    prepaymentSeen = 0;
    tunnel.resume();
    mirror.wake();
    return true;
  }

  /** After a response or an alert, the mirror is told what has changed, and the flags are read. */
  private void planRound() {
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

  private void stayAwake(long millis) {
    stayUntil = Math.max(stayUntil, now + millis);
    roundAt = now + ROUND_MILLIS;
  }

  private boolean mayDownload() {
    return isMember() && misses == 0 && !mirror.isBeingSetUp();
  }

  private void resend() {
    attributes.resend();
    logs.resend();
  }

  private void obey(long functional, long prepayment) {
    if ((functional & Flags.NEW_FIRMWARE) != 0) {
      ota.query(!imageWasFlagged);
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

  private void exchangeEnded(long peer, JoinResult result) {
    boolean wasMember = isMember();
    membership.exchangeEnded(peer, result);
    if (!wasMember && isMember()) {
      meter.timeSync.askNowIfDueBefore(now + HALF_HOUR_MILLIS + 1);
      meter.store.requestCommit();
      wakeWanted = true;
    }
  }

  private final class Rounds implements MirrorClient.Owner {
    private static final int FOR_DATA =
        Flags.METERING_HISTORY
            | Flags.PREPAYMENT_HISTORY
            | Flags.STATIC_BASIC
            | Flags.STATIC_METERING
            | Flags.STATIC_PREPAYMENT
            | Flags.SNAPSHOT
            | Flags.SAMPLES;
    private static final int FOR_LOGS = Flags.PREPAY_SNAPSHOT | Flags.TOP_UP_LOG | Flags.DEBT_LOG;

    @Override
    public boolean push(Peer to) {
      return mayTell(to.eui) && (logs.push(to) || attributes.push(to));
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
      boolean isJoined = mayTell(radio.trustCentre());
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
      if (heard) {
        misses = 0;
        tunnel.fetch();
        return;
      }
      tunnel.stall();
      if (++misses % MISSES == 0) {
        radio.rejoin();
      }
    }
  }
}
