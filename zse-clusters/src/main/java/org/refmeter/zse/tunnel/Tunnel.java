package org.refmeter.zse.tunnel;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.Crc32;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * What the two ends share: one frame at a time in each direction, each answered with a Default
 * Response only when the far end has taken it (GBCS 10.2.2.3).
 */
public abstract class Tunnel extends Cluster {

  /** The layer above. */
  interface Listener {
    /** The tunnel has been asked for and given, so the far end is there. */
    default void granted() {}

    /** The far end has answered the frame, or has had all its chances to. */
    default void transferEnded(int status) {}
  }

  private static final int ATTEMPTS = 3;

  /** Ten seconds for an answer, and then thirty more. */
  private static final long RETRY_MILLIS = 40_000;

  private final ZseCommand dataOut;
  private final ZseCommand dataIn;
  private Arrivals arrivals = new Arrivals();
  private final LeWriter outgoing = new LeWriter(Tunneling.MAX_TRANSFER);
  private final LeWriter incoming = new LeWriter(Tunneling.MAX_TRANSFER);
  private final Peer farEnd = new Peer();
  private final Peer waiting = new Peer();
  private final ByteView scratch = new ByteView();
  private boolean sending;
  private boolean holding;
  private int attempts;
  private int sequence;
  private long retryAt;
  private long heldMark;

  long now;
  Listener listener = new Listener() {};

  Tunnel(ZclNode node, Side side, int endpoint) {
    super(node, ClusterId.TUNNELING, side, endpoint);

    dataOut = Tunneling.dataFrom(side);
    dataIn = Tunneling.dataTo(side);
  }

  /** Or {@link Tunneling#NO_TUNNEL}. */
  abstract int tunnelId();

  abstract Peer aim(Peer atFarEnd);

  abstract void closed();

  /** A frame has gone unanswered, or has come from this peer for a tunnel that is not there. */
  abstract void inDoubt(long peer);

  public final boolean isOpen() {
    return tunnelId() != Tunneling.NO_TUNNEL;
  }

  public final boolean isSending() {
    return sending;
  }

  /** True if a frame waits to be {@link #release}d. */
  public final boolean isHolding() {
    return holding;
  }

  public final ByteView held() {
    return incoming.written();
  }

  /** The frame that was last given to {@link #transfer}. */
  final ByteView sent() {
    return outgoing.written();
  }

  /** Answers the frame that was held, and so lets the next come. */
  public final void release(boolean taken) {
    holding = false;
    if (taken) {
      arrivals.taken(heldMark);
    } else {
      arrivals.forget();
    }
    sendDefaultResponse(dataIn, taken ? ZclStatus.SUCCESS : ZclStatus.FAILURE, waiting);
  }

  /** Call it only when not sending. */
  public final void transfer(byte[] frame, int length) {
    outgoing.reset().bytes(scratch.set(frame, 0, length));
    sending = true;
    attempts = 0;
    retryAt = Long.MIN_VALUE;
    sequence = node.nextSequence();
  }

  public long wakeAt() {
    return sending ? retryAt : Task.NEVER;
  }

  public void step(long nowMillis) {
    now = nowMillis;
    if (!sending || now < retryAt) {
      return;
    }
    if (attempts++ == ATTEMPTS) {
      inDoubt(aim(farEnd).eui);
      end(ZclStatus.FAILURE);
      return;
    }
    retryAt = now + RETRY_MILLIS;
    if (isOpen()) {
      aim(farEnd).sequence = sequence;
      send(beginAcknowledged(dataOut, farEnd).u16(tunnelId()).bytes(outgoing.written()));
    }
  }

  @Override
  protected int command(ZseCommand command, Payload payload, Peer sender) {
    boolean ours =
        isOpen() && payload.small("tunnel") == tunnelId() && sender.eui == aim(farEnd).eui;
    if (command == dataIn) {
      if (!ours) {
        inDoubt(sender.eui);
      }
      int status = arrivals.screen(this, ours, payload, sender);
      return status == Arrivals.NEW ? hold(payload.rest(), sender) : status;
    }
    if (ours && payload.small("status") == Tunneling.NO_SUCH_TUNNEL) {
      closed();
    }
    return ZclStatus.SUCCESS;
  }

  @Override
  protected final void defaultResponse(int commandId, int status, Peer sender) {
    boolean ours =
        sending
            && commandId == dataOut.id
            && sender.sequence == sequence
            && sender.eui == farEnd.eui;
    if (ours) {
      end(status);
    }
  }

  /** A hub that has restarted may repeat a frame through a device's other tunnel. */
  final void knowRetriesOf(Tunnel other) {
    arrivals = other.arrivals;
  }

  /** True if the frame that is held has meanwhile been taken from that other tunnel. */
  final boolean holdsRetry() {
    return holding && arrivals.wasTaken(heldMark);
  }

  /** The listener is not told. */
  final void stopSending() {
    sending = false;
  }

  private void end(int status) {
    sending = false;
    listener.transferEnded(status);
  }

  /** Tells the sender to try the frame under way again, without waiting for its timer. */
  final void retryNow() {
    retryAt = Long.MIN_VALUE;
  }

  static long checksumOf(byte[] frame, int offset, int length) {
    return Crc32.of(frame, offset, length);
  }

  private int hold(ByteView data, Peer sender) {
    long mark = Arrivals.markOf(data, sender);
    if (holding && mark != heldMark) {
      return ZclStatus.INSUFFICIENT_SPACE;
    }
    incoming.reset().bytes(data);
    holding = true;
    heldMark = mark;
    waiting.takeOver(sender);
    return ZclStatus.SUCCESS;
  }
}
