package org.refmeter.rtc;

import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.gbcs.event.PartFault;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.clock.TimeStatus;
import org.refmeter.core.platform.loop.Reaction;
import org.refmeter.core.port.RealTimeClock;

/**
 * The meter needs its RTC only after a power cut, which is too late to find it broken. So this
 * checks each minute that it answers and runs, and if not, sets it from the meter's own time. The
 * check wakes no board: one that sleeps makes it when it is next awake.
 */
public final class RtcWatch implements Reaction {
  private static final int PERIOD_MILLIS = 60_000;
  private static final int TOLERANCE_SECONDS = 2;

  private final RealTimeClock rtc;
  private final DeviceClock clock;
  private final PartFault fault;
  private long dueAt = Long.MIN_VALUE;

  // At the last check. The two clocks may drift apart, but not jump.
  private long lead;
  private int clockChanges;

  public RtcWatch(RealTimeClock rtc, DeviceClock clock, Events events) {
    this.rtc = rtc;
    this.clock = clock;
    fault = new PartFault(events, PartFault.UNSPECIFIED, "the RTC does not answer or keep time");
  }

  @Override
  public boolean step(long nowMillis) {
    if (nowMillis < dueAt) {
      return false;
    }
    dueAt = nowMillis + PERIOD_MILLIS;
    long utc = rtc.read();
    long expected = clock.now() + (clock.changes() == clockChanges ? lead : 0);
    fault.set(utc == RealTimeClock.INVALID || Math.abs(utc - expected) > TOLERANCE_SECONDS);
    clockChanges = clock.changes();
    lead = utc - clock.now();
    if (fault.isPresent() && clock.status() != TimeStatus.INVALID) {
      rtc.set(clock.now());
      lead = 0;
    }
    return false;
  }
}
