package org.refmeter.zse.tunnel;

import org.refmeter.core.gas.GasRegion;
import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.MessageLink;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;

/**
 * A gas meter's link to its hub. It asks for the tunnel, fetches each message with a GET, and sends
 * its own with a PUT (GBCS 10.2.4). If the hub fails it, it stalls until it is told to resume.
 */
public final class SleepyLink implements MessageLink, Tunnel.Listener {
  private enum Load {
    NONE,
    RESPONSE,
    ALERT
  }

  /** For a tunnel, or for the data that a GET has asked for. A transfer has its own retries. */
  private static final long PATIENCE_MILLIS = 25_000;

  private static final int FETCHES = 3;
  private static final long REQUEST_MILLIS = 10_000;

  /** GET-RESPONSE, and how many messages remain. */
  private static final int HEADER_SIZE = 2;

  /** A response up to this long outlasts a cut. That is any that the proxy taps off. */
  private static final int MAX_STORED = 512;

  private final Radio radio;
  private final Store store;

  /** The length of the response that the hub has yet to take, in two bytes, and the response. */
  private final Region unsent;

  private final TunnelClient client;
  private final byte[] get = {Tunneling.GET};
  private final LeWriter put = new LeWriter(Tunneling.MAX_TRANSFER);
  private final ByteView view = new ByteView();
  private final Block block = new Block();
  private Load load = Load.NONE;
  private boolean isMember;
  private boolean stalled;

  /** The hub has no room for an alert in this wake. It may still hold a keypad's top-up. */
  private boolean alertsWait;

  private boolean joiningBarred;
  private boolean fetchWanted;
  private boolean fetching;
  private boolean sent;
  private boolean sentWindow;
  private boolean alertDelivered;
  private int lostFetches;
  private long alertChecksum;
  private long giveUpAt = Task.NEVER;

  public SleepyLink(ZclNode node, int endpoint, Store store) {
    radio = node.radio;
    this.store = store;
    unsent = store.region(GasRegion.UNSENT_RESPONSE, 2 + MAX_STORED);
    client = new TunnelClient(node, endpoint, REQUEST_MILLIS);
    client.listener = this;
  }

  /** The hub has a message, or may have. */
  public void fetch() {
    fetchWanted = !fetching;
  }

  public void resume() {
    if (stalled && client.isAsking()) {
      client.open(radio.trustCentre());
    }
    stalled = false;
    alertsWait = false;
    lostFetches = 0;
  }

  /** A response is kept, since the hub has crossed its command off. An alert is offered again. */
  public void stall() {
    stalled = true;
    client.stopSending();
    fetching = false;
    fetchWanted = false;
    giveUpAt = Task.NEVER;
    load = load == Load.ALERT ? Load.NONE : load;
  }

  public void hubChanged() {
    stall();
    client.abandon();
  }

  /** True while there is something to say to the hub, or to hear from it. */
  public boolean isBusy() {
    return !stalled
        && (load != Load.NONE
            || unsent.u16(0) != 0
            || fetchWanted
            || client.isHolding()
            || awaitsHub());
  }

  /** True, once, if the hub has taken a frame. */
  public boolean takeSent() {
    boolean was = sent;
    sent = false;
    return was;
  }

  /** True, once, if it has taken a block after which the far end must ask for more. */
  public boolean takeSentWindow() {
    boolean was = sentWindow;
    sentWindow = false;
    return was;
  }

  /**
   * Returns true if it has done something.
   *
   * @param isItsTurn false while the mirror is being set up, which comes first (GBCS 10.2.2.2)
   */
  public boolean step(long nowMillis, boolean isMember, boolean isItsTurn, boolean inCommand) {
    boolean busy = isMember != this.isMember; // Alerts wait for that.
    this.isMember = isMember;
    if (load == Load.NONE && unsent.u16(0) != 0) {
      load = Load.RESPONSE;
      put.reset().u8(Tunneling.PUT).bytes(unsent.view(2, unsent.u16(0), view));
    }
    hasMessage();
    if (nowMillis >= giveUpAt) {
      giveUp();
      return true;
    }
    if (stalled || !isMember || !isItsTurn) {
      return busy;
    }
    if (!client.isWanted()) {
      client.open(radio.trustCentre());
    } else if (!awaitsHub() && load != Load.NONE) {
      client.transfer(put.written().array(), put.position());
    } else if (!awaitsHub() && fetchWanted && !inCommand && !client.isHolding()) {
      fetchWanted = false;
      fetching = true;
      client.transfer(get, get.length);
    }
    client.step(nowMillis);
    boolean isTimed = !client.isOpen() || (awaitsHub() && !client.isSending());
    giveUpAt = isTimed ? Math.min(giveUpAt, nowMillis + PATIENCE_MILLIS) : Task.NEVER;
    return busy;
  }

  public long wakeAt(boolean isItsTurn) {
    return Math.min(giveUpAt, stalled || !isMember || !isItsTurn ? Task.NEVER : client.wakeAt());
  }

  @Override
  public void transferEnded(int status) {
    giveUpAt = Task.NEVER;
    if (status == ZclStatus.INSUFFICIENT_SPACE && load == Load.ALERT && !fetching) {
      alertsWait = true;
      load = Load.NONE;
    } else if (status != ZclStatus.SUCCESS) {
      stall();
    } else if (!fetching) {
      view.set(put.written().array(), 1, put.position() - 1);
      sentWindow |=
          Block.startsLikeOne(view) && block.parse(view) && !block.streaming && !block.last;
      sent = true;
      alertDelivered |= load == Load.ALERT;
      if (load == Load.RESPONSE && unsent.u16(0) != 0) {
        unsent.putU16(0, 0);
        store.requestCommit();
      }
      load = Load.NONE;
    }
  }

  @Override
  public int receive(byte[] into) {
    if (!hasMessage()) {
      return NO_FRAME;
    }
    ByteView data = client.held();
    int length = data.length() - HEADER_SIZE;
    System.arraycopy(data.array(), HEADER_SIZE, into, 0, Math.min(into.length, length));
    fetchWanted = data.u8(1) > 0;
    client.release(true);
    return length;
  }

  @Override
  public boolean reply(byte[] frame, int length) {
    if (keep(frame, length)) {
      store.commit();
      return true;
    }
    return take(Load.RESPONSE, frame, length);
  }

  /** The proxy learns a tariff from its response, so no cut may come between the two. */
  @Override
  public boolean keep(byte[] frame, int length) {
    if (load == Load.RESPONSE
        || unsent.u16(0) != 0
        || length > MAX_STORED
        || Block.startsLikeOne(view.set(frame, 0, length))) {
      return false;
    }
    unsent.putU16(0, length);
    unsent.put(2, view);
    return true;
  }

  @Override
  public boolean join() {
    return !joiningBarred && radio.join();
  }

  public void barJoining(boolean barred) {
    joiningBarred = barred;
  }

  @Override
  public boolean isUp() {
    return alertDelivered || (isMember && !stalled && !alertsWait);
  }

  /** The first offer starts the transfer. The frame is taken when it is offered after that ends. */
  @Override
  public boolean push(byte[] frame, int length) {
    long checksum = Tunnel.checksumOf(frame, 0, length);
    boolean delivered = alertDelivered && checksum == alertChecksum;
    alertDelivered = false;
    if (!delivered && isUp() && take(Load.ALERT, frame, length)) {
      alertChecksum = checksum;
    }
    return delivered;
  }

  private void giveUp() {
    if (fetching && ++lostFetches < FETCHES) {
      fetching = false;
      fetchWanted = true;
      giveUpAt = Task.NEVER;
    } else {
      stall();
    }
  }

  private boolean take(Load kind, byte[] frame, int length) {
    if (load != Load.NONE || unsent.u16(0) != 0) {
      return false;
    }
    load = kind;
    put.reset().u8(Tunneling.PUT).bytes(view.set(frame, 0, length));
    return true;
  }

  private boolean awaitsHub() {
    return !client.isOpen() || client.isAsking() || client.isSending() || fetching;
  }

  /** Data from the hub ends a GET, even if no Default Response has. All but a message is let go. */
  private boolean hasMessage() {
    if (!client.isHolding()) {
      return false;
    }
    if (fetching) {
      fetching = false;
      giveUpAt = Task.NEVER;
      client.stopSending();
    }
    ByteView data = client.held();
    boolean isSound = data.length() >= HEADER_SIZE && data.u8(0) == Tunneling.GET_RESPONSE;
    if (!isSound || data.length() == HEADER_SIZE) {
      client.release(isSound);
    }
    return client.isHolding();
  }
}
