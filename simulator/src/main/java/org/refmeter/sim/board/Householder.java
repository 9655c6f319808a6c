package org.refmeter.sim.board;

import java.util.List;
import org.refmeter.core.billing.panel.Screen;
import org.refmeter.core.port.Panel;

/** A person at a meter's keys, who finds a screen by its name. */
public final class Householder {
  private final SimulatedPanel panel;
  private final List<? extends Screen<?>> screens;
  private final Runnable settle;

  /** The last lets the firmware act on a key. */
  Householder(SimulatedPanel panel, List<? extends Screen<?>> screens, Runnable settle) {
    this.panel = panel;
    this.screens = screens;
    this.settle = settle;
  }

  /** The label of the screen with this name, which is as scenarios write it. */
  static String labelOf(List<? extends Screen<?>> screens, String screen) {
    for (Screen<?> row : screens) {
      if (row.name().equals(screen)) {
        return row.label();
      }
    }
    throw new IllegalArgumentException("no screen is named " + screen);
  }

  public void press(int key) {
    panel.press(key);
    settle.run();
  }

  /** Presses Next until a screen is showing. Returns false if this meter has no such screen. */
  public boolean goTo(String screen) {
    String label = labelOf(screens, screen);
    for (int presses = screens.size(); presses > 0; presses--) {
      if (panel.display().label.equals(label)) {
        return true;
      }
      press(Panel.NEXT);
    }
    return false;
  }

  /** Goes to a screen, types some digits, and presses Select. */
  public void select(String screen, String digits) {
    if (goTo(screen)) {
      digits.chars().forEach(digit -> press(digit - '0'));
      press(Panel.SELECT);
    }
  }
}
