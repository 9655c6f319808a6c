package org.refmeter.zse.tunnel;

import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/** The hub's end of a tunnel to one meter. It keeps the tunnel open. */
public final class TunnelClient extends Tunnel {
  private static final long RETRY_MILLIS = 10_000;
  private static final long RENEWAL_MILLIS = 0xFFFF * 1000L;

  private final Peer meter = new Peer();
  private int tunnelId = NO_TUNNEL;
  private long requestAt = Long.MAX_VALUE;

  public TunnelClient(ZclNode node, int endpoint) {
    super(node, Side.CLIENT, endpoint);
  }

  /** Asks for the tunnel, even if it is open. */
  public void open(long eui) {
    meter.set(eui, eui == meter.eui ? meter.endpoint : 0);
    requestAt = Long.MIN_VALUE;
  }

  @Override
  public void step(long nowMillis) {
    super.step(nowMillis);
    if (now < requestAt) {
      return;
    }
    requestAt = now + RETRY_MILLIS;
    if (meter.endpoint == 0) {
      node.radio.discover(meter.eui, id);
    } else {
      send(
          begin(ZseCommand.REQUEST_TUNNEL, meter)
              .u8(GB_HRGP)
              .u16(NO_MANUFACTURER)
              .u8(0)
              .u16(MAX_TRANSFER));
    }
  }

  @Override
  protected void discovered(long peer, int peerEndpoint) {
    if (peer == meter.eui) {
      meter.endpoint = peerEndpoint;
      open(peer);
    }
  }

  @Override
  protected int command(ZseCommand command, Payload payload, Peer sender) {
    if (command != ZseCommand.REQUEST_TUNNEL_RESPONSE) {
      return super.command(command, payload, sender);
    }
    if (sender.eui == meter.eui && payload.small("status") == 0) {
      if (payload.small("tunnel") != tunnelId) {
        retryNow();
      }
      tunnelId = payload.small("tunnel");
      requestAt = now + RENEWAL_MILLIS;
    }
    return ZclStatus.SUCCESS;
  }

  @Override
  int tunnelId() {
    return tunnelId;
  }

  @Override
  Peer aim(Peer atFarEnd) {
    return atFarEnd.set(meter.eui, meter.endpoint);
  }

  @Override
  void closed() {
    tunnelId = NO_TUNNEL;
    open(meter.eui);
  }

  @Override
  void transferEnded(int status) {
    if (status != ZclStatus.SUCCESS) {
      open(meter.eui);
    }
  }
}
