package org.refmeter.zse.loadswitch;

import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.loadswitch.Hcalcs;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.OutputPin;
import org.refmeter.core.port.SecureElement;
import org.refmeter.zse.client.AccessoryHan;
import org.refmeter.zse.client.LoadSwitchClient;
import org.refmeter.zse.client.MeterClient;
import org.refmeter.zse.server.BasicServer;
import org.refmeter.zse.tunnel.TunnelLink;
import org.refmeter.zse.tunnel.TunnelServer;
import org.refmeter.zse.zcl.ClusterId;

/** A ZSE Load Control Device, with the tunnel that its hub asks for (GBCS 7.4, 10.2.2). */
public final class LoadSwitchHan extends AccessoryHan {
  private static final int LOAD_CONTROL_DEVICE = 0x0504;

  private final Device device;
  private final TunnelLink tunnel;
  private final LoadSwitchClient client;

  public LoadSwitchHan(
      Store store,
      Radio radio,
      Drops drops,
      MonotonicClock millis,
      OutputPin relay,
      SecureElement keys,
      Cryptography cryptography,
      long version) {
    super(store, radio, drops);
    device = new Device(Hcalcs.KIND, store, board(millis), keys, cryptography, version);
    tunnel =
        new TunnelLink(
            node, new TunnelServer(node, ENDPOINT, store.region(TUNNEL, TunnelServer.SIZE)));
    client = new LoadSwitchClient(node, ENDPOINT, relay);
    new BasicServer(node, ENDPOINT, "HCALCS", BasicServer.SINGLE_PHASE_MAINS, version);
  }

  public boolean isClosed() {
    return client.isClosed();
  }

  @Override
  public Device device() {
    return device;
  }

  @Override
  public MessageLink link() {
    return tunnel;
  }

  @Override
  protected int deviceId() {
    return LOAD_CONTROL_DEVICE;
  }

  @Override
  protected TunnelLink tunnel() {
    return tunnel;
  }

  @Override
  protected MeterClient client() {
    return client;
  }

  @Override
  protected boolean takes(int cluster, boolean fromMeter) {
    return fromMeter && cluster == ClusterId.LOAD_CONTROL;
  }

  @Override
  protected boolean stepOwn(long nowMillis) {
    client.step(nowMillis);
    return false;
  }

  @Override
  protected long wakeOwnAt() {
    return client.wakeAt();
  }
}
