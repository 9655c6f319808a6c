package org.refmeter.zse.client;

import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.DualBand;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.device.DeviceBoard;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.join.DeviceLog;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.gbcs.join.JoinResult;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.platform.clock.NoRtc;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.han.DualBandRadio;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.RegionId;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.HubTime;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.RealTimeClock;
import org.refmeter.zse.keys.Membership;
import org.refmeter.zse.keys.StaleKeys;
import org.refmeter.zse.link.SubGhzClient;
import org.refmeter.zse.tunnel.TunnelLink;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.ZclFrame;

/**
 * The HAN side of a keypad or a load switch, which GBCS calls Type 1 Devices. Unlike a display,
 * each has a device log, and talks only to the meter that is in it (GBCS 13.7.3).
 */
public abstract class AccessoryHan extends HomeDevice implements Task, DeviceLog.Listener {
  private static final int MEMBERSHIP = RegionId.HAN;
  protected static final int TUNNEL = RegionId.HAN + 1;
  private static final int PAIRING = RegionId.HAN + 2;
  private static final int STALE_KEYS = RegionId.HAN + 3;

  private final StaleKeys staleKeys;

  private @Nullable ImageFetcher images;
  private @Nullable SubGhzClient subGhz;
  private boolean wasMember;

  protected AccessoryHan(Store store, Radio radio, Drops drops) {
    super(
        radio,
        drops,
        store.region(MEMBERSHIP, Membership.SIZE),
        store.region(PAIRING, PAIRING_SIZE));
    staleKeys = new StaleKeys(store, STALE_KEYS, radio);
  }

  public abstract Device device();

  /** Where its commands come from, and its alerts go. */
  public abstract MessageLink link();

  protected abstract TunnelLink tunnel();

  /** That of each of its endpoints. */
  protected abstract int deviceId();

  /** Its clusters for the electricity meter. */
  protected abstract MeterClient client();

  /**
   * Whether the meter, or else the hub, may use this cluster, beyond those that all devices have.
   */
  protected abstract boolean takes(int cluster, boolean fromMeter);

  /** Steps its own clusters. Returns true if they have begun something. */
  protected abstract boolean stepOwn(long nowMillis);

  protected abstract long wakeOwnAt();

  /** The board of the device that it is for. The only time is the hub's. */
  @StartUp
  protected final DeviceBoard board(MonotonicClock millis) {
    RealTimeClock rtc = new NoRtc();
    return new DeviceBoard() {
      @Override
      public MonotonicClock monotonicClock() {
        return millis;
      }

      @Override
      public RealTimeClock realTimeClock() {
        return rtc;
      }

      @Override
      public HubTime hubTime() {
        return clock;
      }

      @Override
      public MessageLink link() {
        return AccessoryHan.this.link();
      }
    };
  }

  /** Call once the store is open. */
  @StartUp
  public final void start() {
    if (Asn1UseCase.CS08.isIn(device().identity.version())) {
      images = new ImageFetcher(node, device());
    }
    if (DualBand.is(device().identity) && node.radio instanceof DualBandRadio) {
      subGhz = new SubGhzClient(node, ENDPOINT, (DualBandRadio) node.radio);
    }
    node.start(deviceId());
    device().deviceLog.holdOneOfEach();
    device().deviceLog.setListener(this);
    resume();
  }

  @Override
  public final boolean step(long nowMillis) {
    if (subGhz != null) {
      subGhz.setTime(nowMillis);
      if (subGhz.isSuspended()) { // A keep-alive that could not go must not count as missed.
        boolean moved = stepOwn(nowMillis);
        return super.step(nowMillis) || moved;
      }
    }
    boolean member = isMember();
    if (member && !wasMember) {
      device().timeSync.compareNow();
    }
    boolean busy = member != wasMember;
    busy |= images != null && images.step(nowMillis, member);
    wasMember = member;
    busy |= staleKeys.step(nowMillis);
    busy |= clock.step(nowMillis, member);
    tunnel().step(nowMillis, member);
    busy |= stepOwn(nowMillis);
    busy |= super.step(nowMillis);
    return busy || reachMeter(client());
  }

  @Override
  public final long wakeAt(long nowMillis) {
    long parts = Math.min(super.wakeAt(nowMillis), clock.wakeAt(isMember()));
    parts = Math.min(parts, Math.min(staleKeys.wakeAt(), tunnel().wakeAt()));
    parts = Math.min(parts, images == null ? NEVER : images.wakeAt(isMember()));
    parts = Math.min(parts, subGhz == null ? NEVER : subGhz.wakeAt());
    return Math.min(parts, wakeOwnAt());
  }

  /** What is not allowed is not answered, and raises an alert (GBCS 13.7.3). */
  @Override
  public final boolean admits(ZclFrame frame) {
    long sender = frame.sender.eui;
    boolean fromHub = sender == node.radio.trustCentre();
    boolean allowed;
    if (frame.cluster == ClusterId.BASIC) {
      allowed = true;
    } else if (frame.cluster == ClusterId.KEY_ESTABLISHMENT) {
      allowed = fromHub || device().deviceLog.typeOf(sender) == DeviceType.ESME;
    } else if (fromHub) {
      allowed =
          frame.secure
              && isMember()
              && (isBetweenHubAndDevice(frame.cluster) || takes(frame.cluster, false));
    } else {
      allowed = frame.secure && sender == meter() && isKeyed() && takes(frame.cluster, true);
    }
    if (!allowed) {
      device().events.raise(DeviceEvent.AUTHENTICATION_FAILED);
    }
    return allowed;
  }

  /** The hub knows a key that it has given, so that one is no longer the agreed key. */
  @Override
  public final void partnerKeyGiven(long peer) {
    if (peer == meter() && isKeyed()) {
      loseKey();
    }
  }

  @Override
  public final void joinedAfresh() {
    super.joinedAfresh();
    hubReplaced();
  }

  @Override
  public void hubReplaced() {
    super.hubReplaced();
    tunnel().close();
  }

  /** GBCS 13.7.4.3.2: the key goes with the entry. */
  @Override
  public void removed(int slot, long entityId) {
    staleKeys.add(slot, entityId);
    if (entityId == meter()) {
      setMeter(NO_METER);
      client().disconnect();
    }
  }

  /** It looks for no meter, because its log names the one that will come to it. */
  @Override
  final boolean register(MeterClient client) {
    return false;
  }

  /** The meter may have been unjoined while the key was being agreed. */
  @Override
  final void exchangeEnded(long peer, JoinResult result) {
    if (peer == node.radio.trustCentre() || device().deviceLog.typeOf(peer) != null) {
      super.exchangeEnded(peer, result);
    } else {
      staleKeys.add(DeviceLog.CAPACITY - 1, peer);
    }
  }

  private static boolean isBetweenHubAndDevice(int cluster) {
    return cluster == ClusterId.TUNNELING
        || cluster == ClusterId.TIME
        || cluster == ClusterId.KEEP_ALIVE
        || cluster == ClusterId.SUB_GHZ
        || cluster == ClusterId.OTA_UPGRADE;
  }
}
