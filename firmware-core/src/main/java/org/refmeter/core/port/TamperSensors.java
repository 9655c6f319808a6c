package org.refmeter.core.port;

/** What the meter can sense of interference with it. */
public interface TamperSensors {
  int METER_COVER = 1;
  int TERMINAL_COVER = 1 << 1;
  int MAGNET = 1 << 2;

  /** The OR of all that are present now. */
  int present();
}
