package org.refmeter.sim.han;

/** Something in the home that runs whenever the HAN does. */
public interface Neighbour {
  /** Returns true if there is more to do at once. */
  boolean step(long nowMillis, long utc);

  /** In a home that is left alone, the first second at which it needs a step. */
  default long wakeSecond() {
    return Long.MIN_VALUE;
  }

  /** Of a hub: zero, or a mark of what waits for the devices that sleep. */
  default long newsForSleepers() {
    return 0;
  }

  default void rouse() {}
}
