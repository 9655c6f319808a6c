package org.refmeter.zse.tunnel;

import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.blocks.Block;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.port.MessageLink;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;

/**
 * A device's link to its hub. For a meter that is the tunnel that the hub opens (GBCS 10.2.2), or
 * failing that one that the meter asks for. An alert counts as sent once the hub has it. The last
 * response is kept until then too, since the hub has crossed its command off.
 */
public final class TunnelLink implements MessageLink {
  /** How long the hub has to open its tunnel. */
  private static final long PATIENCE_MILLIS = 5 * 60_000L;

  private static final long FIRST_PAUSE_MILLIS = 30_000;
  private static final long LONGEST_PAUSE_MILLIS = 3_600_000;

  private final Radio radio;

  /** The end that GBCS gives this kind of device. */
  private final Tunnel usual;

  /** The same, unless it is a meter's. */
  private final Tunnel spare;

  /** Whichever of those asks for its tunnel, if either does. */
  private final @Nullable TunnelClient client;

  private final ByteView offered = new ByteView();

  /** The one that the last frame came by. */
  private Tunnel asker;

  /** The one that is sending, or has sent last. */
  private Tunnel sender;

  /** When that one's response is to be sent again, if a command waits behind it. */
  private long repeatAt;

  private boolean owesResponse;
  private boolean pushing;
  private boolean pushed;
  private long pushedChecksum;
  private long pauseMillis = FIRST_PAUSE_MILLIS;
  private long pausedUntil = Long.MIN_VALUE;
  private long askAt = Long.MAX_VALUE;
  private long now;

  /** The region is of {@link TunnelServer#SIZE}. */
  public TunnelLink(ZclNode node, int endpoint, Region state) {
    this(node, new TunnelServer(node, endpoint, state), new TunnelClient(node, endpoint));
  }

  /** A load switch's, which only serves. */
  public TunnelLink(ZclNode node, TunnelServer server) {
    this(node, server, null);
  }

  /** A keypad's, which only asks. */
  public TunnelLink(ZclNode node, TunnelClient client) {
    this(node, client, client);
  }

  private TunnelLink(ZclNode node, Tunnel usual, @Nullable TunnelClient client) {
    radio = node.radio;
    this.usual = usual;
    this.client = client;
    spare = client == null ? usual : client;
    asker = usual;
    sender = usual;
    usual.listener =
        new Tunnel.Listener() {
          @Override
          public void granted() {
            resume();
          }

          @Override
          public void transferEnded(int status) {
            ended(status);
          }
        };
    spare.listener = usual.listener;
    spare.knowRetriesOf(usual);
  }

  public void close() {
    usual.closed();
    if (client != null) {
      client.abandon();
    }
  }

  public void step(long nowMillis, boolean isMember) {
    now = nowMillis;
    if (client != null) {
      askIfLacking(client, isMember);
    }
    boolean isDue = now >= pausedUntil || (isHolding() && now >= repeatAt);
    if (owesResponse && isDue && preferred().isOpen() && radio.isUp()) {
      ByteView response = sender.sent();
      transfer(preferred(), response.array(), response.length());
    }
    usual.step(now);
    if (spare != usual) {
      spare.step(now);
    }
  }

  public long wakeAt() {
    long pauses =
        Math.min(
            pausedUntil > now ? pausedUntil : Task.NEVER, repeatAt > now ? repeatAt : Task.NEVER);
    return Math.min(Math.min(usual.wakeAt(), spare.wakeAt()), Math.min(askAt, pauses));
  }

  private void askIfLacking(TunnelClient asking, boolean isMember) {
    if (asking.isWanted() && !asking.isOpen() && usual.isOpen()) {
      asking.abandon();
    }
    boolean lacking = isMember && !usual.isOpen() && !asking.isWanted();
    long patience = asking == usual ? 0 : PATIENCE_MILLIS;
    askAt = lacking ? Math.min(askAt, now + patience) : Long.MAX_VALUE;
    if (now >= askAt) {
      asking.open(radio.trustCentre());
    }
  }

  /** No command is taken until the hub has the last response, which its own would displace. */
  @Override
  public int receive(byte[] into) {
    if (!isHolding() || owesResponse || (isSending() && !pushing)) {
      return NO_FRAME;
    }
    asker = usual.isHolding() ? usual : spare;
    ByteView frame = asker.held();
    System.arraycopy(frame.array(), 0, into, 0, Math.min(into.length, frame.length()));
    asker.release(true);
    if (spare.holdsRetry()) {
      spare.release(true);
    }
    return frame.length();
  }

  @Override
  public boolean reply(byte[] frame, int length) {
    if (isSending()) {
      return false;
    }
    Tunnel tunnel = asker.isOpen() ? asker : preferred();
    boolean givesWay =
        owesResponse
            && Block.startsLikeOne(offered.set(frame, 0, length)); // It can be asked for again.
    if (tunnel.isOpen() && !givesWay) {
      transfer(tunnel, frame, length);
    }
    return true;
  }

  @Override
  public boolean join() {
    return radio.join();
  }

  @Override
  public boolean isUp() {
    return pushed
        || (now >= pausedUntil
            && !owesResponse
            && !isSending()
            && preferred().isOpen()
            && radio.isUp());
  }

  /**
   * Ends any pause, for a frame that the hub may take though it has no room for an alert. False
   * while another is on its way.
   */
  public boolean makeWay() {
    boolean isFree =
        !pushed && !owesResponse && !isSending() && preferred().isOpen() && radio.isUp();
    if (isFree) {
      resume();
    }
    return isFree;
  }

  /** The first offer starts the transfer. The frame is taken when it is offered after that ends. */
  @Override
  public boolean push(byte[] frame, int length) {
    long checksum = Tunnel.checksumOf(frame, 0, length);
    boolean delivered = pushed && checksum == pushedChecksum;
    pushed = false;
    if (!delivered && isUp()) {
      pushing = true;
      pushedChecksum = checksum;
      transfer(preferred(), frame, length);
    }
    return delivered;
  }

  private void transfer(Tunnel tunnel, byte[] frame, int length) {
    owesResponse = false;
    sender = tunnel;
    tunnel.transfer(frame, length);
  }

  private boolean isHolding() {
    return usual.isHolding() || spare.isHolding();
  }

  private Tunnel preferred() {
    return usual.isOpen() ? usual : spare;
  }

  private boolean isSending() {
    return usual.isSending() || spare.isSending();
  }

  /** A hub that cannot take a frame is asked less and less often, until it shows signs of life. */
  private void ended(int status) {
    if (status == ZclStatus.SUCCESS) {
      pushed = pushing;
      resume();
    } else {
      owesResponse = !pushing;
      repeatAt = now + (status == ZclStatus.INSUFFICIENT_SPACE ? FIRST_PAUSE_MILLIS : 1);
      pausedUntil = now + pauseMillis;
      pauseMillis = Math.min(LONGEST_PAUSE_MILLIS, 2 * pauseMillis);
    }
    pushing = false;
  }

  private void resume() {
    pauseMillis = FIRST_PAUSE_MILLIS;
    pausedUntil = Long.MIN_VALUE;
  }
}
