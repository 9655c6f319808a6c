package org.refmeter.zse.esme;

import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.join.DeviceLog;
import org.refmeter.core.gbcs.join.JoinResult;
import org.refmeter.zse.keys.KeyExchange;
import org.refmeter.zse.keys.StaleKeys;
import org.refmeter.zse.link.OtaClient;
import org.refmeter.zse.server.Partners;
import org.refmeter.zse.server.Publishers;
import org.refmeter.zse.zcl.ZclFrame;
import org.refmeter.zse.zcl.ZclNode;

/**
 * What a meter and an SAPC both do on the HAN: keep with the hub, and serve the devices joined to
 * them.
 */
public abstract class JoiningHan implements ZclNode.Owner, DeviceLog.Listener {
  static final int MAIN = HubLink.ENDPOINT;

  final ZclNode node;
  final Partners partners;
  final Publishers publishers;

  private final Device device;
  private final HubLink hub;
  private final Pairing pairing;
  private final AccessControl access;
  private final KeyExchange keys;
  private final OtaClient ota;
  private final StaleKeys staleKeys;

  private int activationsSeen;

  JoiningHan(Device device, HubLink hub) {
    this.device = device;
    this.hub = hub;
    node = hub.node;
    partners = new Partners(device.store, device.deviceLog, HanRegion.PARTNERS, HanRegion.BINDINGS);
    publishers = new Publishers(node.radio, partners);
    pairing = new Pairing(node.radio, device.deviceLog, partners);
    access = new AccessControl(device, node.radio, hub.membership, partners);
    staleKeys = new StaleKeys(device.store, HanRegion.STALE_KEYS, node.radio);
    keys = new KeyExchange(node, MAIN, this::exchangeEnded);
    ota = new OtaClient(node, MAIN, device);
    hub.setOwner(this);
    device.deviceLog.setListener(this);
    device.deviceLog.setKeyEstablishment(pairing);
  }

  /** Called in each step, before anything is published. */
  void followOwnState() {}

  /** True while it is on a network, and has agreed a key with its hub. */
  public final boolean isMember() {
    return hub.membership.isMember();
  }

  /** Nothing is published during a command, when a setting may be half changed. */
  public final boolean step(long nowMillis, boolean inCommand) {
    boolean member = isMember();
    boolean busy = keys.step(nowMillis);
    hub.membership.step(nowMillis, keys);
    busy |= staleKeys.step(nowMillis);
    if (!staleKeys.isErasing()) { // Or a device that is joined again could lose its new key.
      busy |= pairing.step(nowMillis, keys, member);
    }
    busy |= hub.keepAlive.step(nowMillis, member);
    busy |= hub.clock.step(nowMillis, member);
    busy |= ota.step(nowMillis, member);
    hub.tunnels.step(nowMillis, member);
    followOwnState();
    if (inCommand || activationsSeen != device.settings.activations()) {
      activationsSeen = device.settings.activations();
      publishers.settingsChanged();
    }
    if (!inCommand) {
      publishers.step();
    }
    return node.step(nowMillis) || busy;
  }

  @Override
  public final boolean admits(ZclFrame frame) {
    return access.admits(frame);
  }

  @Override
  public final boolean mayTell(long peer) {
    return partners.trusted(peer) != null;
  }

  @Override
  public final void bound(long peer, int cluster, int localEndpoint, int peerEndpoint) {
    partners.bind(peer, cluster, localEndpoint, peerEndpoint);
    device.store.requestCommit();
  }

  @Override
  public final void unbound(long peer, int cluster, int localEndpoint) {
    partners.unbind(peer, cluster, localEndpoint);
    device.store.requestCommit();
  }

  @Override
  public final void partnerKeyGiven(long peer) {
    pairing.partnerKeyGiven(peer);
    device.store.requestCommit();
  }

  @Override
  public final void joinedAfresh() {
    pairing.joinedAfresh();
    device.events.raise(DeviceEvent.JOINED_HAN);
    device.store.requestCommit();
  }

  @Override
  public final void added(int slot, long entityId) {
    partners.joined(slot, entityId);
  }

  @Override
  public final void removed(int slot, long entityId) {
    partners.left(slot, entityId);
    node.reporting.forget(entityId);
    staleKeys.add(slot, entityId);
  }

  final void exchangeEnded(long peer, JoinResult result) {
    hub.membership.exchangeEnded(peer, result);
    pairing.exchangeEnded(peer, result);
    device.store.requestCommit();
  }
}
