package org.refmeter.metrology;

import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.port.InputPin;
import org.refmeter.core.port.Panel;

/** A button for each of the panel's keys. One that is held down counts once, and bars no other. */
public final class Buttons {
  private static final int STUCK_MILLIS = 60_000;

  private final Debounced[] buttons;
  private final long[] changedAt;
  private boolean started;
  private boolean stuck;

  /** A bit for each key that is pressed and not yet taken. */
  private int pressed;

  /** The pins are in the order of the {@link Panel}'s key numbers. */
  public Buttons(InputPin[] pins) {
    buttons = new Debounced[pins.length];
    changedAt = new long[pins.length];
    for (int key = 0; key < pins.length; key++) {
      buttons[key] = new Debounced(pins[key]);
    }
  }

  public void sample(long nowMillis) {
    stuck = false;
    for (int key = 0; key < buttons.length; key++) {
      boolean changed = buttons[key].sample(nowMillis);
      if (changed || !started) {
        changedAt[key] = nowMillis;
      }
      if (buttons[key].isActive()) {
        pressed |= changed ? 1 << key : 0;
        stuck |= nowMillis - changedAt[key] >= STUCK_MILLIS;
      }
    }
    started = true;
  }

  /** When it must next be sampled, if no pin changes first. */
  public long wakeAt(long nowMillis) {
    long earliest = pressed == 0 ? Task.NEVER : nowMillis;
    for (int key = 0; key < buttons.length; key++) {
      earliest = Math.min(earliest, buttons[key].wakeAt());
      if (buttons[key].isActive() && !stuck) {
        earliest = Math.min(earliest, changedAt[key] + STUCK_MILLIS);
      }
    }
    return earliest;
  }

  /** Takes a key that was pressed, or gives {@link Panel#NO_KEY}. */
  public int take() {
    if (pressed == 0) {
      return Panel.NO_KEY;
    }
    int key = Integer.numberOfTrailingZeros(pressed);
    pressed &= ~(1 << key);
    return key;
  }

  /** True while any has been down for a minute. */
  public boolean isStuck() {
    return stuck;
  }
}
