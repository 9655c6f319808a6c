package org.refmeter.zse.link;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZclNode;

/**
 * Checks that the hub is there and has our key, and has the radio look for it if not. It reads the
 * Keep-Alive cluster, or the time from a hub that has none (GBCS 10.4.2.11).
 */
public final class KeepAlive extends HubClient {
  public static final int BASE_MINUTES = 0x0000;
  public static final int JITTER_SECONDS = 0x0001;

  private static final int MISSES = 3;
  private static final long RETRY_MILLIS = 30_000;

  // The cluster's defaults, and its greatest jitter.
  private static final int USUAL_MINUTES = 10;
  private static final int USUAL_JITTER = 300;
  private static final int MAX_JITTER = 0x200;

  private final HubClock clock;
  private boolean served = true;
  private long minutes = USUAL_MINUTES;
  private long jitter = USUAL_JITTER;
  private long askAt = Long.MIN_VALUE;
  private int unanswered;
  private long now;

  public KeepAlive(ZclNode node, int endpoint, HubClock clock) {
    super(node, ClusterId.KEEP_ALIVE, endpoint);
    this.clock = clock;
  }

  /** Nothing that is known of one hub holds for the next, even if it has the same EUI-64. */
  public void hubChanged() {
    forgetHub();
    askAt = Long.MIN_VALUE;
  }

  public long wakeAt(boolean isMember) {
    return isMember ? askAt : Task.NEVER;
  }

  /** Returns true if it has begun something. */
  public boolean step(long nowMillis, boolean isMember) {
    now = nowMillis;
    if (clock.takeHeard() && !served) {
      rest();
    }
    if (!isMember || now < askAt) {
      return false;
    }
    askAt = now + RETRY_MILLIS;
    if (unanswered++ == MISSES) {
      forgetHub();
      rest();
      node.radio.rejoin();
    } else {
      (served ? this : clock).ask();
    }
    return true;
  }

  @Override
  void readFrom(Peer hub) {
    read(BASE_MINUTES, JITTER_SECONDS, hub);
  }

  @Override
  protected void notServed(long peer) {
    if (isHub(peer) && served) {
      served = false;
      clock.ask();
    }
  }

  @Override
  protected void attribute(int attribute, long number, ByteView text, Peer sender) {
    if (isHub(sender.eui)) {
      minutes = attribute == BASE_MINUTES && number > 0 && number <= 0xFF ? number : minutes;
      jitter = attribute == JITTER_SECONDS && number >= 0 && number <= MAX_JITTER ? number : jitter;
      rest();
    }
  }

  private void forgetHub() {
    forgetEndpoint();
    clock.forgetEndpoint();
    served = true;
    minutes = USUAL_MINUTES;
    jitter = USUAL_JITTER;
    unanswered = 0;
  }

  /** The jitter need only keep a home's devices out of step, so the address can seed it. */
  private void rest() {
    long mixed = ((node.radio.eui() + now) * 0x9E3779B97F4A7C15L) >>> 33;
    askAt = now + 1000 * (60 * minutes + mixed % (jitter + 1));
    unanswered = 0;
  }
}
