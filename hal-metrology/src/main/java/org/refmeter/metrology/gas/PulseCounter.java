package org.refmeter.metrology.gas;

import org.refmeter.core.gas.port.GasFlow;
import org.refmeter.core.platform.loop.EdgeInput;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.metrology.Debounced;

/**
 * The reed switch of a diaphragm meter, which closes once for each turn of the index's last drum.
 * Its edges are debounced by the times at which they came, so a loop that wakes late counts the
 * same.
 */
public final class PulseCounter implements GasFlow, Task {
  private static final int WINDOW_MILLIS = 60_000;

  /** A meter is made to bear a fifth more than its rated flow (BS EN 1359). */
  private static final int OVERLOAD_PERCENT = 120;

  private final EdgeInput input;
  private final Debounced reed;
  private final int litresPerPulse;
  private final long mostLitresInAWindow;
  private boolean level;
  private long untaken;
  private long pulses;
  private long windowEnd = Long.MIN_VALUE;
  private long litresInWindow;
  private boolean excessive;

  public PulseCounter(EdgeInput input, int litresPerPulse, int ratedCubicMetresAnHour) {
    this.input = input;
    this.litresPerPulse = litresPerPulse;
    // A window can hold one pulse more than its share, when it begins with one.
    mostLitresInAWindow =
        1000L * ratedCubicMetresAnHour * OVERLOAD_PERCENT / 100 / 60 + litresPerPulse;
    reed = new Debounced(() -> level);
  }

  /**
   * It starts as it is found, so a drum that stopped with the switch closed is not counted again.
   */
  public void start() {
    level = input.isActive();
    reed.believe();
  }

  @Override
  public boolean step(long nowMillis) {
    for (long at = input.takeEdge(); at != EdgeInput.NONE; at = input.takeEdge()) {
      sample(at); // The level that this edge ends.
      level = input.isActive();
      sample(at);
    }
    sample(nowMillis);
    return false;
  }

  @Override
  public long wakeAt(long nowMillis) {
    return Math.min(reed.wakeAt(), excessive ? windowEnd : NEVER);
  }

  @Override
  public long takeLitres() {
    long litres = untaken;
    untaken = 0;
    return litres;
  }

  /** How many there have been since the start. */
  public long pulses() {
    return pulses;
  }

  /** True from the pulse that is too many for a minute, until a minute has passed with no more. */
  public boolean isExcessive() {
    return excessive;
  }

  private void sample(long at) {
    if (at >= windowEnd) {
      excessive = litresInWindow > mostLitresInAWindow && at < windowEnd + WINDOW_MILLIS;
      litresInWindow = 0;
      windowEnd = at + WINDOW_MILLIS;
    }
    if (reed.sample(at) && reed.isActive()) {
      pulses++;
      untaken += litresPerPulse;
      litresInWindow += litresPerPulse;
      excessive |= litresInWindow > mostLitresInAWindow;
    }
  }
}
