package org.refmeter.board.wired;

import java.util.EnumSet;
import java.util.List;
import org.refmeter.board.file.Key;
import org.refmeter.core.StartUp;
import org.refmeter.core.port.Display;
import org.refmeter.core.port.InputPin;
import org.refmeter.core.port.OutputPin;
import org.refmeter.core.port.Panel;
import org.refmeter.metrology.Buttons;

/** Buttons and a sounder on pins. There is no display, so each press has its screen reported. */
public final class WiredPanel implements Panel {
  /** A screen is shown once for the key, and again when the meter has acted on it. */
  private static final int SHOWINGS_PER_KEY = 2;

  /** A keypad's request is sending, then waiting for the meter, and then answered. */
  private static final int STAGES = 3;

  public final Buttons buttons;

  private final OutputPin sounder;
  private final Screens screens;
  private int showingsToGo;
  private int changesPerKey;
  private int changesToGo;
  private int lastText;
  private boolean sounding;

  public WiredPanel(WatchedPins pins, Screens screens) {
    this.screens = screens;
    List<InputPin> keys = EnumSet.range(Key.DIGIT_0, Key.BOOST).stream().map(pins::input).toList();
    buttons = new Buttons(keys.toArray(new InputPin[0]));
    sounder = pins.output(Key.SOUNDER);
  }

  @Override
  public int key() {
    int key = buttons.take();
    if (key != NO_KEY) {
      showingsToGo = SHOWINGS_PER_KEY;
      changesToGo = changesPerKey;
    }
    return key;
  }

  @Override
  public void show(Display display) {
    if (display.alarm != sounding && sounder.set(display.alarm)) {
      sounding = display.alarm;
    }
    int text = checksumOf(display);
    if (showingsToGo > 0) {
      if (--showingsToGo == 0) {
        screens.report(display);
      }
    } else if (changesToGo > 0 && text != lastText) {
      changesToGo--;
      screens.report(display);
    }
    lastText = text;
  }

  /** For a keypad, whose answers come later: the next few changes of the text are reported too. */
  @StartUp
  public void followOutcomes() {
    changesPerKey = STAGES;
  }

  private static int checksumOf(Display display) {
    int sum = 0;
    for (int i = 0; i < display.textLength; i++) {
      sum = 31 * sum + display.text[i];
    }
    return sum;
  }
}
