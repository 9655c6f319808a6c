package org.refmeter.zse.hub;

import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.join.JoinResult;
import org.refmeter.core.hub.device.Hub;
import org.refmeter.core.hub.images.MeterImages;
import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.log.HanDeviceType;
import org.refmeter.core.hub.log.Standing;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.hub.routing.Router;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.clock.TimeStatus;
import org.refmeter.core.platform.crypto.AesMmo;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.han.InterPan;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.han.TrustCentre;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zse.gpf.display.ProxyHan;
import org.refmeter.zse.gpf.mirror.Mirror;
import org.refmeter.zse.gpf.mirror.MirrorRegion;
import org.refmeter.zse.hub.subghz.SubGhzHan;
import org.refmeter.zse.keys.KeyExchange;
import org.refmeter.zse.link.KeepAlive;
import org.refmeter.zse.mirror.Flags;
import org.refmeter.zse.server.BasicServer;
import org.refmeter.zse.server.TimeServer;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Reporting;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclFrame;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclType;

/**
 * A hub's home network: its own endpoint and its gas proxy's two, on a radio that follows its log.
 */
public final class HubHan implements Task, ZclNode.Owner, Mirror.Owner {
  /** A device must find it by discovery. It is not 1, so that none can get away with a guess. */
  public static final int ENDPOINT = 10;

  /** The Time cluster's status, whatever the time (GBCS 9.1.3). */
  private static final int MASTER_AND_SUPERSEDING = 0x09;

  private static final int KEEP_ALIVE_MINUTES = 10;
  private static final int KEEP_ALIVE_JITTER_SECONDS = 300;

  /** How long one device's key establishment may keep another's waiting. */
  private static final long TURN_MILLIS = 60_000;

  public final ImageServer images;

  private final ChfDeviceLog log;
  private final LoggedKeys keys;
  private final TrustCentre radio;
  private final ZclNode node;
  private final KeyExchange exchange;
  private final HubTunnels tunnels;
  private final TerminalDoor door;
  private final ProxyHan proxy;
  private final Router router;
  private final MeterImages storedImages;

  private final NightlyKeyChange keyChange;

  // Each slot of the log, as it was last seen.
  private final long[] ids = new long[Roster.SLOTS];
  private final int[] editions = new int[Roster.SLOTS];
  private final boolean[] mayJoin = new boolean[Roster.SLOTS];

  private @Nullable SubGhzHan subGhz;
  private boolean started;
  private boolean othersWait;
  private long turnEndsAt;

  public HubHan(Hub hub, Router router, TrustCentre.Maker radioMaker, AesMmo mmo, Drops drops) {
    log = hub.devices;
    this.router = router;
    storedImages = hub.images;
    keys = new LoggedKeys(log, mmo);
    radio = radioMaker.following(keys);
    node =
        new ZclNode(
            radio, this, hub.proxy.store.region(MirrorRegion.REPORTS, Reporting.SIZE), drops);
    exchange = new KeyExchange(node, ENDPOINT, this::exchangeEnded);
    tunnels = new HubTunnels(node, ENDPOINT, hub.store, router, log);
    door = new TerminalDoor(node, radio.interPan(), log.terminal, mmo, drops);
    router.setSideDoor(door);
    images = new ImageServer(node, ENDPOINT, hub);
    DeviceClock clock = hub.clock;
    keyChange = new NightlyKeyChange(radio, log, clock);
    new BasicServer(node, ENDPOINT, "CHF", BasicServer.SINGLE_PHASE_MAINS, hub.firmwareVersion);
    new TimeServer(
        node,
        ENDPOINT,
        () -> clock.status() == TimeStatus.RELIABLE ? clock.now() : ZclType.NO_VALUE,
        () -> MASTER_AND_SUPERSEDING);
    new Cluster(node, ClusterId.KEEP_ALIVE, Side.SERVER, ENDPOINT)
        .attributes
        .constant(KeepAlive.BASE_MINUTES, ZclType.UINT8, KEEP_ALIVE_MINUTES)
        .constant(KeepAlive.JITTER_SECONDS, ZclType.UINT16, KEEP_ALIVE_JITTER_SECONDS);
    proxy = new ProxyHan(node, hub, this);
    hub.whenStarted(
        new Runnable() {
          @Override
          @StartUp
          public void run() {
            start(hub);
          }
        });
  }

  @StartUp
  void start(Hub hub) {
    subGhz = hub.subGhz.isFitted() ? new SubGhzHan(node, ENDPOINT, hub, radio) : null;
    node.start(
        ProxyHan.ENERGY_SERVICES_INTERFACE, ProxyHan.METERING_DEVICE, Radio.REMOTE_COMMUNICATIONS);
  }

  /** Whether the device in a slot of the log can be sent a message. */
  public boolean hasTunnel(int slot) {
    return tunnels.isOpen(slot);
  }

  /** Zero if nothing waits for a gas meter. Otherwise it changes whenever something more does. */
  public long newsForGasMeters() {
    long mark = 0;
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      if (log.isGasMeter(slot) && flagsFor(slot) != 0) {
        mark += (router.mailbox(slot).added() << 32) + flagsFor(slot);
      }
    }
    return mark;
  }

  @Override
  public int flagsFor(int slot) {
    return (router.mailbox(slot).waiting() > 0 ? Flags.TUNNEL_MESSAGE : 0)
        | (storedImages.isNewsTo(slot) ? Flags.NEW_FIRMWARE : 0)
        | (subGhz == null ? 0 : subGhz.flagsFor(slot))
        | keyChange.flags();
  }

  @Override
  public void networkKeyAskedFor() {
    keyChange.gasMeterIsAwake();
  }

  /** Asks each device for its tunnel again, as after a start. */
  public void reopenTunnels() {
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      openTunnel(slot);
    }
  }

  /** Call it only once the store is open. */
  @Override
  public boolean step(long nowMillis) {
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      follow(slot);
    }
    started = true;
    door.step();
    boolean busy = takeTurns(nowMillis);
    busy |= subGhz != null && subGhz.step(nowMillis);
    busy |= tunnels.step(nowMillis);
    busy |= images.step(nowMillis);
    busy |= proxy.step();
    busy |= node.step(nowMillis);
    return keyChange.step(nowMillis) || busy;
  }

  @Override
  public long wakeAt(long nowMillis) {
    long earliest =
        Math.min(
            exchange.wakeAt(nowMillis), othersWait && nowMillis < turnEndsAt ? turnEndsAt : NEVER);
    earliest = Math.min(earliest, Math.min(tunnels.wakeAt(), images.wakeAt(nowMillis)));
    earliest = Math.min(earliest, proxy.wakeAt(nowMillis));
    earliest = Math.min(earliest, subGhz == null ? NEVER : subGhz.wakeAt(nowMillis));
    return Math.min(earliest, Math.min(node.wakeAt(nowMillis), keyChange.wakeAt(nowMillis)));
  }

  /** Until a device has agreed a key it gets only what it needs for that (ZSE 5.4.7). */
  @Override
  public boolean admits(ZclFrame frame) {
    if (frame.sender.endpoint >= InterPan.MARK) {
      return !frame.isFoundation(); // The door has let it in, and for key establishment alone.
    }
    int slot = log.slotOf(frame.sender.eui);
    if (slot == Roster.NOT_FOUND || log.standing(slot) == Standing.PROXY) {
      return false;
    }
    if (subGhz != null && !subGhz.admits(slot, frame)) {
      return false;
    }
    log.heard(slot, frame.secure);
    tunnels.heard(slot);
    return log.standing(slot) == Standing.AGREED
        ? proxy.admits(slot, frame)
        : !ClusterId.needsLinkKey(frame.cluster);
  }

  @Override
  public void bound(long peer, int cluster, int localEndpoint, int peerEndpoint) {
    if (mayTell(peer)) {
      proxy.bound(peer, cluster, localEndpoint, peerEndpoint);
    }
  }

  @Override
  public void unbound(long peer, int cluster, int localEndpoint) {
    proxy.unbound(peer, cluster, localEndpoint);
  }

  /** The radio agrees one key at a time. To refuse the others would use up their attempts. */
  @Override
  public boolean isReadyFor(ApsMessage message) {
    boolean waits =
        message.cluster == ClusterId.KEY_ESTABLISHMENT
            && !exchange.isIdle()
            && message.peer != exchange.peer()
            && log.slotOf(message.peer) != Roster.NOT_FOUND;
    othersWait |= waits;
    return !waits && (subGhz == null || !subGhz.isSorting());
  }

  @Override
  public boolean mayTell(long peer) {
    int slot = log.slotOf(peer);
    return slot != Roster.NOT_FOUND && log.standing(slot) == Standing.AGREED;
  }

  private void follow(int slot) {
    boolean replaced = started && editions[slot] != log.edition(slot);
    if (replaced) {
      tunnels.forget(slot);
      node.reporting.forget(ids[slot]);
      keyChange.logChanged();
    }
    if (replaced || mayJoin[slot] != (log.secondsToJoin(slot) > 0)) {
      radio.registerChanged();
    }
    if (replaced || !started) {
      openTunnel(slot);
    }
    ids[slot] = log.id(slot);
    editions[slot] = log.edition(slot);
    mayJoin[slot] = log.secondsToJoin(slot) > 0;
  }

  /**
   * A restored device has no type, so discovery says whether it serves tunnels. A returning
   * device's answer shows at once that it still has its historic key.
   */
  private void openTunnel(int slot) {
    HanDeviceType type = log.type(slot);
    boolean mayServe = type == null || type == HanDeviceType.ESME || type == HanDeviceType.HCALCS;
    Standing standing = log.standing(slot);
    if (mayServe && (standing == Standing.AGREED || standing == Standing.HISTORIC)) {
      tunnels.open(log.id(slot));
    }
  }

  private boolean takeTurns(long nowMillis) {
    if (othersWait && nowMillis >= turnEndsAt) {
      exchange.abandon();
    }
    boolean busy = exchange.step(nowMillis);
    if (exchange.isIdle()) {
      othersWait = false;
      turnEndsAt = nowMillis + TURN_MILLIS;
    }
    return busy;
  }

  private void exchangeEnded(long peer, JoinResult result) {
    ByteView key = radio.agreedKey();
    int slot = log.slotOf(peer);
    if (result == JoinResult.SUCCESS && exchange.isInterPan()) {
      door.keyAgreed(peer, key);
    } else if (result == JoinResult.SUCCESS && slot != Roster.NOT_FOUND) {
      keys.agreed(slot, key);
      keyChange.logChanged();
      openTunnel(slot);
    }
    radio.registerChanged();
  }
}
