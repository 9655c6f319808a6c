package org.refmeter.zse.link;

import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;

/** The client of one of the hub's clusters, which finds the endpoint before it asks. */
abstract class HubClient extends Cluster {
  private final Peer hub = new Peer();

  HubClient(ZclNode node, int id, int endpoint) {
    super(node, id, Side.CLIENT, endpoint);
  }

  abstract void readFrom(Peer found);

  final void ask() {
    if (hub.endpoint == 0 || !isHub(hub.eui)) {
      node.radio.discover(hub.set(node.radio.trustCentre(), 0).eui, id);
    } else {
      readFrom(hub);
    }
  }

  final boolean isHub(long peer) {
    return peer == node.radio.trustCentre();
  }

  public final void forgetEndpoint() {
    hub.endpoint = 0;
  }

  @Override
  protected final void discovered(long peer, int peerEndpoint) {
    if (peer == hub.eui && hub.endpoint == 0) {
      readFrom(hub.set(peer, peerEndpoint));
    }
  }
}
