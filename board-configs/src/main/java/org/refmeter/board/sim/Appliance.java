package org.refmeter.board.sim;

import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.join.DeviceType;
import org.refmeter.core.join.JoinResult;
import org.refmeter.core.store.Region;
import org.refmeter.zse.client.DisplayClient;
import org.refmeter.zse.client.LoadSwitchClient;
import org.refmeter.zse.keys.KeyExchange;
import org.refmeter.zse.keys.Membership;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Reporting;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZseCommand;

/** A device on the simulated HAN that can be a display, a PPMID or an HCALCS. */
public final class Appliance implements ZclNode.Owner, DisplayClient.Observer {
  public static final int ENDPOINT = 1;

  private static final int IN_HOME_DISPLAY = 0x0502;
  private static final long RETRY_MILLIS = 30_000;

  public final Station station;
  public final DisplayClient display;
  public final LoadSwitchClient loadSwitch;

  private final ZclNode node;
  private final KeyExchange keys;
  private final Membership membership;
  private DisplayClient.Observer observer = new DisplayClient.Observer() {};
  private DeviceType type = DeviceType.TYPE_2;
  private long eui;
  private long meter;
  private long connectAt = Long.MAX_VALUE;
  private long now;

  Appliance(Station station) {
    this.station = station;
    node = new ZclNode(station.radio, this, new Region(Reporting.SIZE), station.drops);
    membership = new Membership(station.radio, new Region(Membership.SIZE));
    keys = new KeyExchange(node, ENDPOINT, this::exchangeEnded);
    display = new DisplayClient(node, ENDPOINT, this);
    loadSwitch = new LoadSwitchClient(node, ENDPOINT);
    node.start(IN_HOME_DISPLAY);
  }

  /** Who is told what the meter says to it. */
  public void watch(DisplayClient.Observer watcher) {
    observer = watcher;
  }

  @Override
  public void joinedAfresh() {
    membership.joinedAfresh();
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

  void setType(DeviceType type) {
    this.type = type;
  }

  void manufacture(long newEui) {
    eui = newEui;
    connectAt = Long.MAX_VALUE;
    station.ncp.manufacture(eui);
    station.ncp.reset();
  }

  boolean step(long nowMillis) {
    now = nowMillis;
    boolean busy = keys.step(now);
    membership.step(now, keys);
    loadSwitch.step(now);
    busy |= node.step(now);
    return station.ncp.step(now) || busy;
  }

  /** As the hub's: when all is quiet, it turns to a meter that it has just agreed a key with. */
  boolean start() {
    if (now < connectAt) {
      return false;
    }
    boolean isSwitch = type == DeviceType.HCALCS;
    boolean connected =
        connectAt != Long.MIN_VALUE
            && (isSwitch ? loadSwitch.isConnected() : display.isConnected());
    connectAt = connected ? Long.MAX_VALUE : now + RETRY_MILLIS;
    if (!connected && isSwitch) {
      loadSwitch.connect(meter);
    } else if (!connected) {
      display.connect(meter);
    }
    return !connected;
  }

  private void exchangeEnded(long peer, JoinResult result) {
    membership.exchangeEnded(peer, result);
    if (peer != station.radio.trustCentre() && result == JoinResult.SUCCESS) {
      meter = peer;
      connectAt = Long.MIN_VALUE;
    }
  }
}
