package org.refmeter.zse.tunnel;

import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/** The end of a tunnel that asks for it (GBCS 10.2.2). */
public final class TunnelClient extends Tunnel {

  private final TunnelRequest request;

  /** A meter is slow to ask again, because its hub need not have a tunnel to give it. */
  public TunnelClient(ZclNode node, int endpoint) {
    this(node, endpoint, TunnelRequest.REFUSED_MILLIS);
  }

  TunnelClient(ZclNode node, int endpoint, long retryMillis) {
    super(node, Side.CLIENT, endpoint);
    request = new TunnelRequest(node, this, retryMillis);
  }

  /** Asks for the tunnel, even if it is open. */
  public void open(long eui) {
    request.open(eui);
  }

  /** Sends CloseTunnel, and asks for no other. */
  public void close() {
    request.sendClose();
    abandon();
  }

  boolean isWanted() {
    return request.isWanted();
  }

  boolean isAsking() {
    return request.isAsking();
  }

  void abandon() {
    request.abandon();
  }

  @Override
  public void step(long nowMillis) {
    super.step(nowMillis);
    request.step(nowMillis);
  }

  @Override
  public long wakeAt() {
    return Math.min(super.wakeAt(), request.wakeAt());
  }

  @Override
  protected void discovered(long peer, int peerEndpoint) {
    request.discovered(peer, peerEndpoint);
  }

  @Override
  protected int command(ZseCommand command, Payload payload, Peer sender) {
    if (command != ZseCommand.REQUEST_TUNNEL_RESPONSE) {
      return super.command(command, payload, sender);
    }
    int before = request.id();
    if (request.takeResponse(payload, sender, now)) {
      if (request.id() != before) {
        retryNow();
      }
      listener.granted();
    }
    return ZclStatus.SUCCESS;
  }

  @Override
  int tunnelId() {
    return request.id();
  }

  @Override
  Peer aim(Peer atFarEnd) {
    return request.aim(atFarEnd);
  }

  @Override
  void closed() {
    request.close();
    open(request.serverEui());
  }

  @Override
  void inDoubt(long peer) {
    if (peer != 0 && (peer == request.serverEui() || !isWanted())) {
      open(peer);
    }
  }
}
