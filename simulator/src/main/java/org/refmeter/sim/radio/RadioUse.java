package org.refmeter.sim.radio;

/** What one node's radio has done, which for a sleeper is what its battery pays for. */
public final class RadioUse {
  /** After a longer silence than this, the radio counts as having woken. */
  private static final long SILENCE_MILLIS = 1000;

  private long wakes;
  private long polls;
  private long frames;
  private long usedAt = Long.MIN_VALUE;

  public long wakes() {
    return wakes;
  }

  public long polls() {
    return polls;
  }

  /** Those that it has sent or been sent, with their acknowledgements, and without the polls. */
  public long frames() {
    return frames;
  }

  public boolean isAwakeAt(long nowMillis) {
    return nowMillis - SILENCE_MILLIS <= usedAt;
  }

  void polled(long nowMillis) {
    polls++;
    used(nowMillis);
  }

  void carried(long nowMillis) {
    frames++;
    used(nowMillis);
  }

  void used(long nowMillis) {
    wakes += isAwakeAt(nowMillis) ? 0 : 1;
    usedAt = nowMillis;
  }
}
