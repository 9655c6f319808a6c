package org.refmeter.sim.han;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.zigbee.ash.Uart;
import org.refmeter.zse.client.DisplayClient;
import org.refmeter.zse.client.GasClient;
import org.refmeter.zse.client.HomeDevice;
import org.refmeter.zse.client.LoadSwitchClient;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.ZseCommand;

/** A device on the simulated HAN that can be a display, a PPMID or an HCALCS. */
public final class Appliance implements DisplayClient.Observer {
  public static final int ENDPOINT = HomeDevice.ENDPOINT;

  public final Station station;
  public final DisplayClient display;
  public final LoadSwitchClient loadSwitch;

  /** It looks for the gas proxy only when it is stepped. */
  public final GasClient gas;

  private final HomeDevice device;
  private DisplayClient.Observer observer = new DisplayClient.Observer() {};
  private boolean isLoadSwitch;
  private boolean hasHost = true;
  private long eui;

  Appliance(Station station) {
    this.station = station;
    device = new HomeDevice(station.radio, station.drops);
    display = new DisplayClient(device.node, ENDPOINT, this);
    loadSwitch = new LoadSwitchClient(device.node, ENDPOINT, closed -> true);
    gas = new GasClient(device, this);
    device.node.start(HomeDevice.IN_HOME_DISPLAY);
  }

  /** Who is told what the meter says to it. */
  public void watch(DisplayClient.Observer watcher) {
    observer = watcher;
  }

  /** Stops its own software, and gives the serial line of its NCP to the caller's. */
  public Uart takeOverNcp() {
    hasHost = false;
    return station.hostEnd();
  }

  @Override
  public void attribute(int cluster, int id, long number, ByteView text) {
    observer.attribute(cluster, id, number, text);
  }

  @Override
  public void command(ZseCommand command, Payload payload) {
    observer.command(command, payload);
  }

  @Override
  public void answered(int cluster, int commandId, int status) {
    observer.answered(cluster, commandId, status);
  }

  long eui() {
    return eui;
  }

  void setLoadSwitch(boolean isLoadSwitch) {
    this.isLoadSwitch = isLoadSwitch;
  }

  /** One that was on the network in an earlier run goes on with the meter that has it logged. */
  void manufacture(long newEui, long meter, Tokens tokens) {
    eui = newEui;
    hasHost = true;
    station.manufacture(eui, tokens);
    device.setMeter(station.ncp.isOnANetwork() ? meter : HomeDevice.NO_METER);
    station.ncp.reset();
  }

  boolean step(long nowMillis) {
    boolean busy = false;
    if (hasHost) {
      loadSwitch.step(nowMillis);
      busy = device.step(nowMillis);
    }
    return station.step(nowMillis) || busy;
  }

  long wakeAt(long nowMillis) {
    long own = hasHost ? Math.min(device.wakeAt(nowMillis), loadSwitch.wakeAt()) : nowMillis;
    return Math.min(own, station.wakeAt(nowMillis));
  }

  /** As the hub's: when all is quiet, it turns to a meter that it has just agreed a key with. */
  boolean start() {
    return hasHost && device.reachMeter(isLoadSwitch ? loadSwitch : display);
  }
}
