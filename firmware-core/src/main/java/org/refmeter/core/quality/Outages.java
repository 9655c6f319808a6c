package org.refmeter.core.quality;

import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.event.Event;
import org.refmeter.core.event.Events;
import org.refmeter.core.meter.Identity;
import org.refmeter.core.meter.Variant;
import org.refmeter.core.port.Sample;
import org.refmeter.core.setting.Activation;
import org.refmeter.core.store.Region;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.time.MeterClock;

/**
 * Reports the loss and return of the whole supply, and on a polyphase meter of each phase (ECS80).
 */
public final class Outages {
  private static final int LOST_BELOW_CENTIVOLTS = 5000;
  private static final int LONG_OUTAGE_SECONDS = 180;
  private static final long NOT_LOST = 0;

  private final Identity identity;
  private final MeterClock clock;
  private final Events events;

  /** For each phase, one more than the time at which it was lost. */
  private final Region lostAt;

  private final ByteWriter times = new ByteWriter(8);
  private final ByteView view = new ByteView();

  public Outages(Activation.Context context, Identity identity) {
    this.identity = identity;
    clock = context.clock;
    events = context.events;
    lostAt = context.store.region(RegionId.PHASES_LOST, 8 * Sample.PHASES);
  }

  /**
   * A meter without power can do nothing, so both ends of its own outage are logged at start-up.
   */
  public void powerReturned(long lastAlive) {
    long interrupted = Math.min(lastAlive, clock.now());
    events.raise(Event.SUPPLY_INTERRUPTED, 0, interrupted, view.clear());
    restored(0, interrupted);
  }

  public void sample(Sample sample) {
    for (int phase = 1;
        identity.variant() == Variant.POLYPHASE && phase <= Sample.PHASES;
        phase++) {
      int offset = 8 * (phase - 1);
      boolean lost = sample.centivolts[phase - 1] < LOST_BELOW_CENTIVOLTS;
      if (lost && lostAt.i64(offset) == NOT_LOST) {
        lostAt.putI64(offset, clock.now() + 1);
        events.raise(Event.PHASE_INTERRUPTED, phase, clock.now(), view.clear());
      } else if (!lost && lostAt.i64(offset) != NOT_LOST) {
        restored(phase, lostAt.i64(offset) - 1);
        lostAt.putI64(offset, NOT_LOST);
      }
    }
  }

  private void restored(int phase, long interrupted) {
    times.reset().u32(interrupted).u32(clock.now()).written(view);
    events.raise(Event.RESTORED, 2 * phase, clock.now(), view);
    if (clock.now() - interrupted >= LONG_OUTAGE_SECONDS) {
      events.raise(Event.RESTORED_AFTER_3_MINUTES, 2 * phase, clock.now(), view);
    }
  }
}
