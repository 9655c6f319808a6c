package org.refmeter.core.port;

/** A timer that restarts the board unless it is fed every few seconds. */
public interface Watchdog {
  /** Returns false if the timer could not be reached. */
  boolean feed();
}
