package org.refmeter.core.billing.panel;

import java.util.Arrays;
import java.util.List;
import org.refmeter.core.billing.payment.Utrn;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.port.Display;
import org.refmeter.core.port.Panel;

/**
 * The keys. Next goes round the screens, digits and Clear edit a code, and Select runs the screen's
 * command. After two minutes without a key it goes back to the first screen.
 */
public abstract class Menu<M> implements Task {
  private static final int REFRESH_MILLIS = 1000;
  private static final int IDLE_MILLIS = 120_000;

  private final M subject;
  private final Panel panel;
  private final List<Screen<? super M>> screens;
  private final Page page = new Page();
  private final ByteWriter digits = new ByteWriter(Utrn.DIGITS);
  private final ByteView view = new ByteView();
  private Screen<? super M> screen;
  private String verdict = "";
  private int pressedAfar = Panel.NO_KEY;
  private long refreshAt = Long.MIN_VALUE;
  private long idleAt = NEVER;

  /** The loop has turned since the last refresh, so there may be something new to show. */
  private boolean stale;

  protected Menu(M subject, List<Screen<? super M>> screens, Panel panel) {
    this.subject = subject;
    this.panel = panel;
    this.screens = screens;
    screen = screens.get(0);
  }

  /** Runs a screen's command. Returns the word to show until the next key, which may be empty. */
  protected abstract String attempt(int command, ByteView typed);

  /** Adds what every screen has. */
  protected abstract void finish(Display display);

  /** Told of every key, before it is acted on. */
  protected abstract void touched(int key);

  /** Told when the two minutes are up. */
  protected void rested() {}

  /** True while the screens that are guarded must hide their values. */
  protected boolean isLocked() {
    return false;
  }

  /** Acts on a key that only this kind of device has. */
  protected void pressOwn(int key) {}

  /** That of the screen that is showing. */
  protected final int command() {
    return screen.command;
  }

  /** Shows the screen afresh in the next step, because what is on it has changed. */
  protected final void redraw() {
    refreshAt = Long.MIN_VALUE;
  }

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
      rested();
      go(screens.get(0));
    }
    if (key != Panel.NO_KEY) {
      idleAt = nowMillis + IDLE_MILLIS;
      touched(key);
      press(key);
    } else if (nowMillis < refreshAt) {
      stale = true;
      return false;
    }
    stale = false;

    // After a key, once more: the other tasks have yet to act on what it did.
    refreshAt = key == Panel.NO_KEY ? nowMillis + REFRESH_MILLIS : nowMillis;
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
    } while (!screen.isShownBy(subject));
  }

  protected final void go(Screen<? super M> next) {
    screen = next;
    verdict = "";
    digits.reset();
  }

  protected final void run(int command) {
    verdict = attempt(command, digits.written(view));
    digits.reset();
  }

  private void show() {
    screen.fill(subject, isLocked(), page);
    if (verdict.length() > 0) {
      page.text(verdict);
    } else if (digits.position() > 0) {
      page.text(digits.written(view));
      if (screen.command != PanelCommands.ADD_CREDIT) {
        Arrays.fill(page.display.text, 0, view.length(), (byte) '*');
      }
    }
    finish(page.display);
    panel.show(page.display);
  }
}
