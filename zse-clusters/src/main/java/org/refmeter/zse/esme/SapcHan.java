package org.refmeter.zse.esme;

import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.join.JoinResult;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zse.keys.KeyExchange;
import org.refmeter.zse.link.OtaClient;
import org.refmeter.zse.server.BasicServer;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.ZclFrame;
import org.refmeter.zse.zcl.ZclNode;

/** A standalone controller on the HAN. It reaches its hub as a meter does, and nobody else. */
public final class SapcHan implements ZclNode.Owner, Task {
  private static final int LOAD_CONTROL_DEVICE = 0x0504;

  private final Device device;
  private final HubLink hub;
  private final KeyExchange keys;
  private final OtaClient ota;

  public SapcHan(Device device, HubLink hub) {
    this.device = device;
    this.hub = hub;
    keys = new KeyExchange(hub.node, HubLink.ENDPOINT, this::exchangeEnded);
    ota = new OtaClient(hub.node, HubLink.ENDPOINT, device);
    new BasicServer(
        hub.node, HubLink.ENDPOINT, "SAPC", BasicServer.SINGLE_PHASE_MAINS, device.firmwareVersion);
    hub.setOwner(this);
  }

  /** Call once the store is open. */
  @StartUp
  public void start() {
    hub.node.start(LOAD_CONTROL_DEVICE);
  }

  @Override
  public boolean step(long nowMillis) {
    boolean member = hub.membership.isMember();
    boolean busy = keys.step(nowMillis);
    hub.membership.step(nowMillis, keys);
    busy |= hub.keepAlive.step(nowMillis, member);
    busy |= hub.clock.step(nowMillis, member);
    busy |= ota.step(nowMillis, member);
    hub.tunnels.step(nowMillis, member);
    return hub.node.step(nowMillis) || busy;
  }

  /** What is not allowed is not answered, and raises an alert (GBCS 13.7.3). */
  @Override
  public boolean admits(ZclFrame frame) {
    boolean keyed =
        frame.cluster == ClusterId.KEY_ESTABLISHMENT || (frame.secure && hub.membership.isMember());
    boolean allowed =
        frame.cluster == ClusterId.BASIC
            || (keyed && frame.sender.eui == hub.node.radio.trustCentre());
    if (!allowed) {
      device.events.raise(DeviceEvent.AUTHENTICATION_FAILED);
    }
    return allowed;
  }

  @Override
  public void joinedAfresh() {
    device.events.raise(DeviceEvent.JOINED_HAN);
    device.store.requestCommit();
  }

  private void exchangeEnded(long peer, JoinResult result) {
    hub.membership.exchangeEnded(peer, result);
    device.store.requestCommit();
  }
}
