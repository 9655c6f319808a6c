package org.refmeter.zse.tunnel;

import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZseCommand;

/** Asks one server for a tunnel, and keeps it open (GBCS 10.2.2.1). */
public final class TunnelRequest {
  static final long REFUSED_MILLIS = 3 * 60_000L;

  private static final long RENEWAL_MILLIS = 0xFFFF * 1000L;
  private static final long NOBODY = 0;

  private final ZclNode node;
  private final Cluster client;
  private final long retryMillis;
  private final Peer server = new Peer();
  private int id = Tunneling.NO_TUNNEL;
  private long requestAt = Long.MAX_VALUE;
  private boolean asking;

  public TunnelRequest(ZclNode node, Cluster client, long retryMillis) {
    this.node = node;
    this.client = client;
    this.retryMillis = retryMillis;
  }

  /** Asks for the tunnel, even if it is open. */
  public void open(long eui) {
    server.set(eui, eui == server.eui ? server.endpoint : 0);
    requestAt = Long.MIN_VALUE;
  }

  /** The server has said that it does not know the tunnel. */
  public void close() {
    id = Tunneling.NO_TUNNEL;
  }

  void sendClose() {
    client.send(client.begin(ZseCommand.CLOSE_TUNNEL, server).u16(id));
    close();
  }

  public void abandon() {
    server.set(NOBODY, 0);
    asking = false;
    close();
    requestAt = Long.MAX_VALUE;
  }

  /** True from {@link #open} until {@link #abandon}. */
  boolean isWanted() {
    return server.eui != NOBODY;
  }

  /** True from a request until the tunnel is granted. */
  boolean isAsking() {
    return asking;
  }

  public boolean isOpen() {
    return id != Tunneling.NO_TUNNEL;
  }

  public int id() {
    return id;
  }

  long serverEui() {
    return server.eui;
  }

  public Peer aim(Peer atServer) {
    return atServer.set(server.eui, server.endpoint);
  }

  public long wakeAt() {
    return requestAt;
  }

  /** Returns true if it has asked. */
  public boolean step(long nowMillis) {
    if (nowMillis < requestAt) {
      return false;
    }
    requestAt = nowMillis + retryMillis;
    asking = true;
    if (server.endpoint == 0) {
      node.radio.discover(server.eui, client.id);
    } else {
      Tunneling.request(client, server);
    }
    return true;
  }

  public void discovered(long peer, int peerEndpoint) {
    if (peer == server.eui) {
      server.endpoint = peerEndpoint;
      open(peer);
    }
  }

  /** Takes a RequestTunnelResponse. Returns true if it grants the tunnel. */
  public boolean takeResponse(Payload response, Peer sender, long nowMillis) {
    if (sender.eui != server.eui) {
      return false;
    }
    int status = response.small("status");
    requestAt = nowMillis + (status == Tunneling.GRANTED ? RENEWAL_MILLIS : REFUSED_MILLIS);
    if (status == Tunneling.GRANTED) {
      id = response.small("tunnel");
      asking = false;
    } else if (status == Tunneling.NO_MORE_TUNNEL_IDS && isOpen()) {
      sendClose();
      requestAt = nowMillis + retryMillis;
    }
    return status == Tunneling.GRANTED;
  }
}
