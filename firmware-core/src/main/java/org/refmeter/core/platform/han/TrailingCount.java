package org.refmeter.core.platform.han;

import java.util.Arrays;

/** A sum over the recent past. It is kept in slices of time, and a whole slice expires at once. */
public final class TrailingCount {
  private final long[] slices;
  private long sliceMillis;
  private long latest;

  public TrailingCount(int slices, long periodMillis) {
    this.slices = new long[slices];
    restart(periodMillis);
  }

  /** Forgets everything. */
  public void restart(long periodMillis) {
    sliceMillis = periodMillis / slices.length;
    latest = 0;
    Arrays.fill(slices, 0);
  }

  public void add(long amount, long nowMillis) {
    expire(nowMillis);
    slices[(int) (latest % slices.length)] += amount;
  }

  public long sum(long nowMillis) {
    expire(nowMillis);
    long sum = 0;
    for (long slice : slices) {
      sum += slice;
    }
    return sum;
  }

  /** When the sum may next fall. */
  public long expiresAt() {
    return (latest + 1) * sliceMillis;
  }

  private void expire(long nowMillis) {
    long present = nowMillis / sliceMillis;
    for (latest = Math.max(latest, present - slices.length); latest < present; ) {
      slices[(int) (++latest % slices.length)] = 0;
    }
  }
}
