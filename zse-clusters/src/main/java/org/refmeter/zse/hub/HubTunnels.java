package org.refmeter.zse.hub;

import org.refmeter.core.hub.HubRegion;
import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.routing.Mailbox;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.hub.routing.Router;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;
import org.refmeter.zse.tunnel.Arrivals;
import org.refmeter.zse.tunnel.TunnelRequest;
import org.refmeter.zse.tunnel.Tunneling;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * A tunnel to each device in the hub's log (GBCS 10.2.2). The hub asks an ESME or a load switch for
 * one, and gives one to any device that asks. Frames come from, and go to, the {@link Router}.
 */
public final class HubTunnels {
  // For each slot, the client of the tunnel that the hub has given. It outlasts a loss of power.
  private static final int CLIENT = 0;
  private static final int CLIENT_ENDPOINT = CLIENT + 8;
  private static final int SERVED_SIZE = CLIENT_ENDPOINT + 1;

  private static final long RETRY_MILLIS = 10_000;

  /** A device that ignores so many requests is asked less often, until there is a sign of it. */
  private static final int QUICK_REQUESTS = 6;

  private static final long REST_MILLIS = 5 * 60_000L;

  private final Radio radio;
  private final Store store;
  private final Router router;
  private final ChfDeviceLog roster;
  private final Client client;
  private final Server server;
  private final TunnelRequest[] requests = new TunnelRequest[Roster.SLOTS];
  private final Region served;
  private final Arrivals[] arrivals = new Arrivals[Roster.SLOTS];
  private final int[] unanswered = new int[Roster.SLOTS];
  private final long[] askedAt = new long[Roster.SLOTS];
  private final Peer device = new Peer();
  private final ByteView message = new ByteView();
  private long now;

  public HubTunnels(ZclNode node, int endpoint, Store store, Router router, ChfDeviceLog roster) {
    radio = node.radio;
    this.store = store;
    this.router = router;
    this.roster = roster;
    client = new Client(node, endpoint);
    server = new Server(node, endpoint);
    served = store.region(HubRegion.SERVED_TUNNELS, Roster.SLOTS * SERVED_SIZE);
    for (int slot = 0; slot < requests.length; slot++) {
      requests[slot] = new TunnelRequest(node, client, RETRY_MILLIS);
      arrivals[slot] = new Arrivals();
    }
  }

  /** Call for a device that may serve tunnels: when it has agreed a key, and after each start. */
  public void open(long eui) {
    int slot = roster.slotOf(eui);
    if (slot != Roster.NOT_FOUND) {
      requests[slot].open(eui);
      heard(slot);
    }
  }

  public void heard(int slot) {
    unanswered[slot] = 0;
  }

  /** Call as a slot of the device log is emptied. */
  public void forget(int slot) {
    requests[slot].abandon();
    served.putI64(slot * SERVED_SIZE + CLIENT, 0);
    arrivals[slot].forget();
  }

  public boolean isOpen(int slot) {
    return requests[slot].isOpen() || servedClient(slot) != 0;
  }

  /** Returns true if it has sent something. */
  public boolean step(long nowMillis) {
    now = nowMillis;
    boolean busy = false;
    for (int slot = 0; slot < requests.length; slot++) {
      busy |= radio.isUp() && ask(slot);
      ByteView frame = router.mailbox(slot).takeDue(now);
      if (frame != null) {
        transfer(slot, frame);
        busy = true;
      }
    }
    return busy;
  }

  public long wakeAt() {
    long earliest = Task.NEVER;
    for (int slot = 0; slot < requests.length; slot++) {
      long askAt = radio.isUp() ? Math.max(requests[slot].wakeAt(), restsUntil(slot)) : Task.NEVER;
      earliest = Math.min(earliest, Math.min(askAt, router.mailbox(slot).wakeAt()));
    }
    return earliest;
  }

  private long restsUntil(int slot) {
    boolean rests = unanswered[slot] >= QUICK_REQUESTS && router.mailbox(slot).isEmpty();
    return rests ? askedAt[slot] + REST_MILLIS : Long.MIN_VALUE;
  }

  private boolean ask(int slot) {
    if (now < restsUntil(slot) || !requests[slot].step(now)) {
      return false;
    }
    unanswered[slot] = Math.min(QUICK_REQUESTS, unanswered[slot] + 1);
    askedAt[slot] = now;
    return true;
  }

  private void transfer(int slot, ByteView frame) {
    TunnelRequest asked = requests[slot];
    int sequence = router.mailbox(slot).sequence();
    if (asked.isOpen()) {
      asked.aim(device).sequence = sequence;
      client.send(
          client.beginAcknowledged(ZseCommand.DATA_TO_SERVER, device).u16(asked.id()).bytes(frame));
    } else if (servedClient(slot) != 0) {
      server.send(beginServed(slot, sequence).bytes(frame));
    }
  }

  /** Answers a gas meter's GET. The frame stays in the mailbox until the meter has accepted it. */
  private void giveNext(int slot) {
    Mailbox mailbox = router.mailbox(slot);
    ByteView frame = mailbox.waiting() > 0 ? mailbox.fetch(now) : null;
    if (frame == null) {
      server.send(beginServed(slot, mailbox.sequence() ^ 0x80).u8(Tunneling.GET_RESPONSE).u8(0));
    } else {
      LeWriter out = beginServed(slot, mailbox.sequence()).u8(Tunneling.GET_RESPONSE);
      server.send(out.u8(Math.max(0, mailbox.waiting() - 1)).bytes(frame));
    }
  }

  private LeWriter beginServed(int slot, int sequence) {
    device.set(servedClient(slot), served.u8(slot * SERVED_SIZE + CLIENT_ENDPOINT)).sequence =
        sequence;
    return server.beginAcknowledged(ZseCommand.DATA_TO_CLIENT, device).u16(servedId(slot));
  }

  /** Zero if there is none. A cut may have left that of a device that has since gone. */
  private long servedClient(int slot) {
    long eui = served.i64(slot * SERVED_SIZE + CLIENT);
    return roster.slotOf(eui) == slot ? eui : 0;
  }

  private static int servedId(int slot) {
    return slot + 1;
  }

  /** What the two sides of the cluster do alike. */
  private abstract class End extends Cluster {
    private final ZseCommand dataIn;
    private final ZseCommand dataOut;

    End(ZclNode node, Side side, int endpoint) {
      super(node, ClusterId.TUNNELING, side, endpoint);
      dataIn = Tunneling.dataTo(side);
      dataOut = Tunneling.dataFrom(side);
    }

    abstract boolean isOpenAs(int slot, int tunnelId);

    /** One end has found that the other does not know this tunnel. */
    abstract void lost(int slot, boolean wasOurs, Peer sender);

    /** For a command that is neither data nor an error. */
    abstract int manage(ZseCommand command, int slot, Payload payload, Peer sender);

    @Override
    protected final int command(ZseCommand command, Payload payload, Peer sender) {
      int slot = roster.slotOf(sender.eui);
      if (slot == Roster.NOT_FOUND) {
        return ZclStatus.NOT_AUTHORISED;
      }
      if (command == dataIn) {
        return take(slot, payload, sender);
      }
      if (!Tunneling.isError(command)) {
        return manage(command, slot, payload, sender);
      }
      if (payload.small("status") == Tunneling.NO_SUCH_TUNNEL
          && isOpenAs(slot, payload.small("tunnel"))) {
        lost(slot, true, sender);
      }
      return ZclStatus.SUCCESS;
    }

    @Override
    protected final void defaultResponse(int commandId, int status, Peer sender) {
      int slot = roster.slotOf(sender.eui);
      if (slot != Roster.NOT_FOUND && commandId == dataOut.id) {
        router.mailbox(slot).answered(sender.sequence, status == ZclStatus.SUCCESS, now);
      }
    }

    private int take(int slot, Payload transfer, Peer sender) {
      boolean isOpen = isOpenAs(slot, transfer.small("tunnel"));
      if (!isOpen) {
        lost(slot, false, sender);
      }
      int status = arrivals[slot].screen(this, isOpen, transfer, sender);
      if (status != Arrivals.NEW) {
        return status;
      }
      long mark = Arrivals.markOf(message.set(transfer.rest()), sender);
      // No message starts like a gas meter's header (GBCS 10.2.4).
      int header = message.isEmpty() || side == Side.CLIENT ? 0 : message.u8(0);
      if (header == Tunneling.GET || header == Tunneling.PUT) {
        roster.recogniseGasMeter(slot);
      }
      if (roster.isGasMeter(slot)) {
        if (header == Tunneling.GET) {
          giveNext(slot);
          return ZclStatus.SUCCESS;
        }
        if (header != Tunneling.PUT) {
          return ZclStatus.INVALID_FIELD;
        }
        message.set(message.array(), message.offset() + 1, message.length() - 1);
      }
      if (!router.takeFrom(slot, message)) {
        return ZclStatus.INSUFFICIENT_SPACE;
      }
      arrivals[slot].taken(mark);
      return ZclStatus.SUCCESS;
    }
  }

  private final class Client extends End {
    Client(ZclNode node, int endpoint) {
      super(node, Side.CLIENT, endpoint);
    }

    @Override
    boolean isOpenAs(int slot, int tunnelId) {
      return requests[slot].isOpen() && requests[slot].id() == tunnelId;
    }

    @Override
    void lost(int slot, boolean wasOurs, Peer sender) {
      if (wasOurs) {
        requests[slot].close();
      }
      requests[slot].open(sender.eui);
    }

    @Override
    int manage(ZseCommand command, int slot, Payload payload, Peer sender) {
      if (requests[slot].takeResponse(payload, sender, now)) {
        router.mailbox(slot).tunnelOpened();
      }
      return ZclStatus.SUCCESS;
    }

    @Override
    protected void discovered(long peer, int peerEndpoint) {
      int slot = roster.slotOf(peer);
      if (slot != Roster.NOT_FOUND) {
        requests[slot].discovered(peer, peerEndpoint);
      }
    }

    @Override
    protected void notServed(long peer) {
      int slot = roster.slotOf(peer);
      if (slot != Roster.NOT_FOUND) {
        requests[slot].abandon();
      }
    }
  }

  private final class Server extends End {
    Server(ZclNode node, int endpoint) {
      super(node, Side.SERVER, endpoint);
      Tunneling.describeServer(attributes);
    }

    @Override
    boolean isOpenAs(int slot, int tunnelId) {
      return servedClient(slot) != 0 && tunnelId == servedId(slot);
    }

    @Override
    void lost(int slot, boolean wasOurs, Peer sender) {
      if (wasOurs) {
        served.putI64(slot * SERVED_SIZE + CLIENT, 0);
      }
    }

    @Override
    int manage(ZseCommand command, int slot, Payload payload, Peer sender) {
      if (command == ZseCommand.CLOSE_TUNNEL) {
        boolean isOpen = isOpenAs(slot, payload.small("tunnel"));
        lost(slot, isOpen, sender);
        if (isOpen && slot == roster.terminalSlot()) {
          roster.terminal.end(); // GBCS 10.5.3.4.
        }
        return isOpen ? ZclStatus.SUCCESS : ZclStatus.NOT_FOUND;
      }
      int status = Tunneling.statusOf(payload);
      if (status == Tunneling.GRANTED) {
        served.putI64(slot * SERVED_SIZE + CLIENT, sender.eui);
        served.putU8(slot * SERVED_SIZE + CLIENT_ENDPOINT, sender.endpoint);
        store.commit();
        router.mailbox(slot).tunnelOpened();
      }
      return Tunneling.answerRequest(this, status, servedId(slot), sender);
    }
  }
}
