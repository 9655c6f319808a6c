package org.refmeter.board.wired;

import org.refmeter.core.port.MonotonicClock;
import org.refmeter.zigbee.ash.Uart;

/**
 * The NCP's line on a board that sleeps. Linux gives no wake for it here, so the host looks for
 * bytes without turning the loop: often while the two are talking, and seldom after that.
 */
public final class WatchedUart implements Uart {
  private static final int TALKING_MILLIS = 3000;
  private static final int LOOK_OFTEN_MILLIS = 4;

  /** Well within the 400 ms that ASH gives for an acknowledgement. */
  private static final int LOOK_SELDOM_MILLIS = 100;

  private final Uart line;
  private final MonotonicClock clock;
  private final byte[] first = new byte[1];
  private boolean holdsFirst;
  private long quietAt = Long.MIN_VALUE;

  public WatchedUart(Uart line, MonotonicClock clock) {
    this.line = line;
    this.clock = clock;
  }

  public boolean hasInput() {
    holdsFirst = holdsFirst || line.read(first) > 0;
    return holdsFirst;
  }

  public long millisToNextLook() {
    return clock.millis() < quietAt ? LOOK_OFTEN_MILLIS : LOOK_SELDOM_MILLIS;
  }

  @Override
  public int read(byte[] into) {
    int count = holdsFirst ? 1 : line.read(into);
    into[0] = holdsFirst ? first[0] : into[0];
    holdsFirst = false;
    quietAt = count > 0 ? clock.millis() + TALKING_MILLIS : quietAt;
    return count;
  }

  @Override
  public void write(byte[] bytes, int length) {
    quietAt = clock.millis() + TALKING_MILLIS;
    line.write(bytes, length);
  }
}
