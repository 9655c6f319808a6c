package org.refmeter.core.billing.panel;

import java.util.Arrays;
import java.util.List;
import org.refmeter.core.billing.meter.BillingMeter;
import org.refmeter.core.billing.payment.Utrn;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.port.Display;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.Panel;

/**
 * The keys. Next goes round the screens, digits and Clear edit a code, and Select runs the screen's
 * command. Two minutes without a key lock the PIN again.
 */
public abstract class UserInterface<M extends BillingMeter> implements Task {
  private static final int REFRESH_MILLIS = 1000;
  private static final int IDLE_MILLIS = 120_000;

  protected final M meter;

  private final Panel panel;
  private final List<Screen<? super M>> screens;
  private final Page page = new Page();
  private final PanelCommands commands;
  private final ByteWriter digits = new ByteWriter(Utrn.DIGITS);
  private final ByteView view = new ByteView();
  private Screen<? super M> screen;
  private String verdict = "";
  private int pressedAfar = Panel.NO_KEY;
  private long refreshAt = Long.MIN_VALUE;
  private long idleAt = NEVER;

  /** The loop has turned since the last refresh, so there may be something new to show. */
  private boolean stale;

  /** The screens are in order, and the meter rests on the first. */
  protected UserInterface(M meter, List<Screen<? super M>> screens, Panel panel, MessageLink link) {
    this.meter = meter;
    this.panel = panel;
    this.screens = screens;
    screen = screens.get(0);
    commands = new PanelCommands(meter, this, link);
  }

  /** Runs a command of GBCS Table 16.4 that only this kind of meter has. False if it fails. */
  protected abstract boolean attemptOwn(int command);

  /** Acts on a key that only this kind of meter has. */
  protected void pressOwn(int key) {}

  /** What the panel was last given to show. */
  public Display display() {
    return page.display;
  }

  /** True until the key from {@link #pressFromAfar} has been acted on. */
  public boolean hasKeyWaiting() {
    return pressedAfar != Panel.NO_KEY;
  }

  /** One of the {@link Panel}'s keys, from a bench. It counts as any other press does. */
  public void pressFromAfar(int key) {
    pressedAfar = key;
  }

  @Override
  public boolean step(long nowMillis) {
    int key = hasKeyWaiting() ? pressedAfar : panel.key();
    pressedAfar = Panel.NO_KEY;
    if (nowMillis >= idleAt) {
      idleAt = NEVER;
      meter.pin.lock();
      go(screens.get(0));
    }
    if (key != Panel.NO_KEY) {
      idleAt = nowMillis + IDLE_MILLIS;
      meter.events.silenceAlarm();
      press(key);
    } else if (nowMillis < refreshAt) {
      stale = true;
      return false;
    }
    // After a key, once more: the other tasks have yet to act on what it did.
    refreshAt = key == Panel.NO_KEY ? nowMillis + REFRESH_MILLIS : nowMillis;
    stale = false;
    show();
    return key != Panel.NO_KEY;
  }

  /** A screen may show the time, but only while someone is at the keys. */
  @Override
  public long wakeAt(long nowMillis) {
    if (hasKeyWaiting()) {
      return nowMillis;
    }
    return stale || idleAt != NEVER ? Math.min(refreshAt, idleAt) : NEVER;
  }

  private void press(int key) {
    verdict = "";
    if (key == Panel.NEXT) {
      goToNext();
    } else if (key == Panel.SELECT && screen.command != PanelCommands.NONE) {
      run(screen.command);
    } else if (key == Panel.CLEAR) {
      digits.reset();
    } else if (key >= 0 && key <= 9 && screen.takesDigits() && digits.position() < Utrn.DIGITS) {
      digits.u8('0' + key);
    } else {
      pressOwn(key);
    }
  }

  private void goToNext() {
    int place = 0;
    while (screens.get(place) != screen) {
      place++;
    }
    do {
      go(screens.get(++place % screens.size()));
    } while (!screen.isShownBy(meter));
  }

  protected final void go(Screen<? super M> next) {
    screen = next;
    verdict = "";
    digits.reset();
  }

  protected final void run(int command) {
    boolean done = commands.run(command, digits.written(view));
    verdict = !done ? "refused" : screen.takesDigits() ? "accepted" : "";
    digits.reset();
  }

  private void show() {
    screen.fill(meter, page);
    if (verdict.length() > 0) {
      page.text(verdict);
    } else if (screen.takesDigits()) {
      page.text(digits.written(view));
      if (screen.command != PanelCommands.ADD_CREDIT) {
        Arrays.fill(page.display.text, 0, view.length(), (byte) '*');
      }
    }
    page.display.alarm = meter.events.isAlarmSounding();
    panel.show(page.display);
  }
}
