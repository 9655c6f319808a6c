package org.refmeter.zse.hub;

import org.refmeter.core.Nullable;
import org.refmeter.core.hub.log.TerminalVisit;
import org.refmeter.core.hub.routing.Router;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.crypto.AesMmo;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Drop;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.han.InterPan;
import org.refmeter.zse.terminal.AddDevice;
import org.refmeter.zse.terminal.Fragments;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.ZclNode;

/** The hub's side of inter-PAN: a terminal agrees a key, and then sends CCS01 (GBCS 10.5.3.4). */
final class TerminalDoor implements InterPan.Listener, Router.SideDoor {
  private final ZclNode node;
  private final InterPan radio;
  private final TerminalVisit visit;
  private final AesMmo mmo;
  private final Drops drops;
  private final Fragments fragments = new Fragments(this::send);
  private final AddDevice command = new AddDevice();
  private final ApsMessage outgoing = new ApsMessage();
  private boolean hasCommand;

  TerminalDoor(ZclNode node, InterPan radio, TerminalVisit visit, AesMmo mmo, Drops drops) {
    this.node = node;
    this.radio = radio;
    this.visit = visit;
    this.mmo = mmo;
    this.drops = drops;
    radio.setListener(this);
  }

  /** It has no timer: the visit wakes the hub when the hour is up. */
  void step() {
    radio.listen(visit.allowsInterPan());
  }

  /** A key has been agreed over inter-PAN. */
  void keyAgreed(long peer, ByteView key) {
    visit.keyAgreed(peer, key, mmo.hash(key));
  }

  @Override
  public void received(ApsMessage message) {
    boolean mayPair = visit.mayPair(message.peer);
    if (message.cluster == ClusterId.KEY_ESTABLISHMENT && mayPair) {
      message.localEndpoint = HubHan.ENDPOINT;
      node.received(message);
    } else if (message.cluster == Fragments.CLUSTER
        && visit.hasKeyFor(message.peer)
        && !hasCommand
        && (mayPair || Fragments.isAnswer(message.payload))) {
      outgoing.address(message.peer, Fragments.CLUSTER, 0, message.peerEndpoint);
      if (fragments.take(message.payload)) {
        hasCommand = command.deviceIn(fragments.message()) == message.peer;
        if (!hasCommand) {
          drops.add(Drop.INTER_PAN_REFUSED);
        }
      }
    } else {
      drops.add(Drop.INTER_PAN_REFUSED);
    }
  }

  @Override
  @Nullable
  public ByteView nextCommand() {
    visit.setAsking(hasCommand);
    hasCommand = false;
    return visit.isAsking() ? fragments.message() : null;
  }

  @Override
  public boolean takeResponse(ByteView response) {
    boolean isOurs = visit.isAsking() && response.length() <= Fragments.MAX_MESSAGE;
    if (isOurs) {
      fragments.send(response);
    }
    return isOurs;
  }

  private void send(ByteView payload) {
    outgoing.payload.set(payload);
    node.radio.send(outgoing);
  }
}
