package org.refmeter.core.port;

/** The meter's keys, display and sounder. */
public interface Panel {
  int NO_KEY = -1;

  // Keys 0 to 9 are the digits.
  int NEXT = 10;
  int SELECT = 11;
  int CLEAR = 12;
  int BOOST = 13;

  /** Takes the oldest key that was pressed, or gives {@link #NO_KEY}. */
  int key();

  /** Called once a second, and after each key. The display is valid only during the call. */
  void show(Display display);
}
