package org.refmeter.board.wired;

import org.refmeter.core.platform.loop.EdgeInput;

/** The edges of one input, between whatever sees them and the loop, which may be another thread. */
public final class EdgeQueue implements EdgeInput {
  /** Ten minutes of a domestic meter's full flow, with each change bouncing twice. */
  private static final int CAPACITY = 1024;

  /** The low half of each time, which is enough for edges within 24 days of the latest. */
  private final int[] times = new int[CAPACITY];

  private long latest;
  private int oldest;
  private int count;
  private boolean taken;
  private boolean overrun;

  public EdgeQueue(boolean active) {
    taken = active;
  }

  /** Says what the level has become. Edges alternate, so only their times are kept. */
  public synchronized void add(boolean active, long atMillis) {
    if (active == (taken ^ (count % 2 == 1))) {
      return;
    }
    if (count == CAPACITY) {
      oldest = (oldest + 2) % CAPACITY; // A pair, so that the level stays right.
      count -= 2;
      overrun = true;
    }
    times[(oldest + count++) % CAPACITY] = (int) atMillis;
    latest = atMillis;
  }

  /** Forgets the edges, as a board without power would. */
  public synchronized void restart(boolean active) {
    count = 0;
    taken = active;
  }

  @Override
  public synchronized long takeEdge() {
    if (count == 0) {
      return NONE;
    }
    int age = (int) latest - times[oldest];
    oldest = (oldest + 1) % CAPACITY;
    count--;
    taken = !taken;
    return latest - age;
  }

  @Override
  public synchronized boolean isActive() {
    return taken;
  }

  @Override
  public synchronized boolean takeOverrun() {
    boolean was = overrun;
    overrun = false;
    return was;
  }
}
