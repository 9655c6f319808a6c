package org.refmeter.core.platform.clock;

import org.refmeter.core.StartUp;
import org.refmeter.core.platform.loop.Reaction;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.RegionId;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.core.port.RealTimeClock;

/** The device's UTC: read from the RTC at start-up, then counted on from monotonic time. */
public final class DeviceClock implements Reaction {
  public static final long NEVER_RUN = -1;

  /** How far out a reliable time may be (GBCS 9.1). */
  public static final int TOLERANCE_SECONDS = 10;

  private static final int STATUS = 0;
  private static final int LAST_KNOWN = STATUS + 1;
  private static final int CORRECTIONS = LAST_KNOWN + 8;
  private static final int SPAN_BEGAN_INVALID = CORRECTIONS + 8;
  private static final int SIZE = SPAN_BEGAN_INVALID + 1;

  private final Region state;
  private final RealTimeClock rtc;
  private final MonotonicClock monotonic;
  private long utcAtAnchor;
  private long millisAtAnchor;
  private long now;
  private int changes;
  private boolean followsWan;

  public DeviceClock(Store store, RealTimeClock rtc, MonotonicClock monotonic) {
    this.rtc = rtc;
    this.monotonic = monotonic;
    state = store.region(RegionId.CLOCK, SIZE);
    state.putI64(LAST_KNOWN, NEVER_RUN);
    setStatus(TimeStatus.INVALID);
  }

  /**
   * An RTC that ran through the outage keeps the status. One that stopped does not (GBCS 9.1.3).
   * Returns the last time that the device knew before it, or {@link #NEVER_RUN}.
   */
  @StartUp
  public long start() {
    long lastKnown = state.i64(LAST_KNOWN);
    long utc = rtc.read();
    if (utc == RealTimeClock.INVALID) {
      setStatus(TimeStatus.INVALID);
    } else if (utc < lastKnown - TOLERANCE_SECONDS) {
      doubt();
    }
    if (utc != RealTimeClock.INVALID && utc < lastKnown) {
      state.addI64(CORRECTIONS, utc - lastKnown);
    }
    anchor(utc == RealTimeClock.INVALID ? Math.max(0, lastKnown) : utc);
    return lastKnown;
  }

  @Override
  public boolean step(long nowMillis) {
    long utc = utcAtAnchor + (nowMillis - millisAtAnchor) / 1000;
    if (utc != now) {
      now = utc;
      state.putI64(LAST_KNOWN, utc);
    }
    return false;
  }

  /** The monotonic time at which the clock will read this, for a wake time. */
  public long millisAt(long utc) {
    return utc == Dates.END_OF_TIME
        ? NEVER
        : millisAtAnchor + 1000 * (Math.max(utc, now) - utcAtAnchor);
  }

  /** UTC. Only a change of the clock moves it within a turn of the loop. */
  public long now() {
    return now;
  }

  /** For a hub. No supplier sets its clock, and it records no time that it cannot vouch for. */
  @StartUp
  public void followWan() {
    followsWan = true;
  }

  /**
   * The time to record. Where there is none it is {@link Dates#END_OF_TIME}, which is written as
   * all ones.
   */
  public long stamp() {
    return followsWan && status() != TimeStatus.RELIABLE ? Dates.END_OF_TIME : now;
  }

  /** True for Reliable Time as Set Clock gives it, which a hub never has (GBCS 4.3.2.8). */
  public boolean isAffirmed() {
    return !followsWan && status() == TimeStatus.RELIABLE;
  }

  /** A stamp that has been stored in four bytes. */
  public static long stampOf(long stored) {
    return stored == 0xFFFFFFFFL ? Dates.END_OF_TIME : stored;
  }

  /**
   * For measuring long spans: seconds that go on through a power cut, and that no change of the
   * clock moves. They are UTC until it is first changed.
   */
  public long steadySeconds() {
    return now - state.i64(CORRECTIONS);
  }

  /** The {@link #steadySeconds} at the start of a span that must never seem longer than it is. */
  public long startSpan() {
    state.putU8(SPAN_BEGAN_INVALID, status() == TimeStatus.INVALID ? 1 : 0);
    return steadySeconds();
  }

  public TimeStatus status() {
    return TimeStatus.ofBits(state.u8(STATUS));
  }

  /** Counts the times that the clock was set, for whoever must then look at the calendar again. */
  public int changes() {
    return changes;
  }

  public void set(long utc, TimeStatus status) {
    // An invalid clock is behind because it stood still, so that time has really passed. But
    // it is no part of a span that began afterwards.
    if (status() != TimeStatus.INVALID || utc < now || state.u8(SPAN_BEGAN_INVALID) != 0) {
      state.addI64(CORRECTIONS, utc - now);
    }
    state.putU8(SPAN_BEGAN_INVALID, 0);
    rtc.set(utc);
    setStatus(status);
    anchor(utc);
  }

  /** Makes a reliable time unreliable. Returns true if that was a change. */
  public boolean doubt() {
    boolean wasReliable = status() == TimeStatus.RELIABLE;
    if (wasReliable) {
      setStatus(TimeStatus.UNRELIABLE);
    }
    return wasReliable;
  }

  private void setStatus(TimeStatus status) {
    state.putU8(STATUS, status.bits());
  }

  private void anchor(long utc) {
    utcAtAnchor = utc;
    millisAtAnchor = monotonic.millis();
    now = utc;
    state.putI64(LAST_KNOWN, utc);
    changes++;
  }
}
