package org.refmeter.zse.keypad;

import org.refmeter.core.keypad.Keypad;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.SecureElement;
import org.refmeter.zse.client.AccessoryHan;
import org.refmeter.zse.client.DisplayClient;
import org.refmeter.zse.client.GasClient;
import org.refmeter.zse.client.MeterClient;
import org.refmeter.zse.server.BasicServer;
import org.refmeter.zse.tunnel.TunnelClient;
import org.refmeter.zse.tunnel.TunnelLink;

/** A ZSE In-Home Display with an endpoint for each fuel, and a tunnel (GBCS 7.4, 10.2.2). */
public final class KeypadHan extends AccessoryHan {

  private final Keypad keypad;
  private final TunnelLink tunnel;
  private final FuelReader electricity;
  private final FuelReader gas;
  private final DisplayClient meter;
  private final GasClient proxy;
  private final ElectricityRequests toElectricity;
  private final GasRequests toGas;

  public KeypadHan(
      Store store,
      Radio radio,
      Drops drops,
      MonotonicClock millis,
      SecureElement keys,
      Cryptography cryptography,
      long version) {
    super(store, radio, drops);
    keypad = new Keypad(store, board(millis), keys, cryptography, version);
    tunnel = new TunnelLink(node, new TunnelClient(node, ENDPOINT));
    toElectricity = new ElectricityRequests(keypad.electricity);
    electricity = new FuelReader(radio, keypad.electricity, /* isGas= */ false, toElectricity);
    gas = new FuelReader(radio, keypad.gas, /* isGas= */ true, new DisplayClient.Observer() {});
    meter = new DisplayClient(node, ENDPOINT, electricity);
    proxy = new GasClient(this, gas);
    toGas = new GasRequests(keypad, tunnel, tunnel::makeWay, gas);
    new BasicServer(node, ENDPOINT, "PPMID", BasicServer.SINGLE_PHASE_MAINS, version);
  }

  @Override
  public Keypad device() {
    return keypad;
  }

  @Override
  public MessageLink link() {
    return toGas;
  }

  @Override
  public void hubReplaced() {
    super.hubReplaced();
    proxy.hubChanged();
    gas.forget();
  }

  @Override
  public void certified(int slot, ByteView publicKey) {
    keypad.gasMeterKey.put(0, publicKey);
  }

  @Override
  public void removed(int slot, long entityId) {
    super.removed(slot, entityId);
    if (!keypad.isJoinedTo(keypad.electricity)) {
      electricity.forget();
    }
    for (int i = 0; i < SecureElement.POINT_SIZE && !keypad.isJoinedTo(keypad.gas); i++) {
      keypad.gasMeterKey.putU8(i, 0);
    }
  }

  @Override
  protected int deviceId() {
    return IN_HOME_DISPLAY;
  }

  @Override
  protected TunnelLink tunnel() {
    return tunnel;
  }

  @Override
  protected MeterClient client() {
    return meter;
  }

  /** The hub is also the gas proxy, whose join only the proxy is told of (GBCS 13.7.1.2). */
  @Override
  protected boolean takes(int cluster, boolean fromMeter) {
    return DisplayClient.isClientOf(cluster);
  }

  @Override
  protected boolean stepOwn(long nowMillis) {
    boolean busy = toElectricity.step(nowMillis, electricity, meter);
    if (toElectricity.takeSilence()) {
      offerNewKey();
      busy = true;
    }
    busy |= toGas.step(nowMillis);
    busy |= electricity.step(nowMillis, meter);
    busy |= gas.step(nowMillis, proxy.client);
    return busy || proxy.step(nowMillis);
  }

  @Override
  protected long wakeOwnAt() {
    long readers = Math.min(electricity.wakeAt(meter), gas.wakeAt(proxy.client));
    return Math.min(
        Math.min(toElectricity.wakeAt(), toGas.wakeAt()), Math.min(readers, proxy.wakeAt()));
  }
}
