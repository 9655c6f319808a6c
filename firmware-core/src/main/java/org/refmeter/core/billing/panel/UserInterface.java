package org.refmeter.core.billing.panel;

import java.util.List;
import org.refmeter.core.billing.meter.BillingMeter;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.port.Display;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.Panel;

/** A meter's keys and screens. Two minutes without a key lock the PIN again. */
public abstract class UserInterface<M extends BillingMeter> extends Menu<M> {
  protected final M meter;

  private final PanelCommands commands;

  /** The screens are in order, and the meter rests on the first. */
  protected UserInterface(M meter, List<Screen<? super M>> screens, Panel panel, MessageLink link) {
    super(meter, screens, panel);
    this.meter = meter;
    commands = new PanelCommands(meter, this, link);
  }

  /** Runs a command of GBCS Table 16.4 that only this kind of meter has. False if it fails. */
  protected abstract boolean attemptOwn(int command);

  @Override
  protected final String attempt(int command, ByteView typed) {
    if (!commands.run(command, typed)) {
      return "refused";
    }
    return PanelCommands.takesDigits(command) ? "accepted" : "";
  }

  @Override
  protected final void finish(Display display) {
    display.pounds = meter.currency().isPounds();
    display.alarm = meter.events.isAlarmSounding();
  }

  @Override
  protected final void touched(int key) {
    meter.events.silenceAlarm();
  }

  @Override
  protected final void rested() {
    meter.pin.lock();
  }

  @Override
  protected final boolean isLocked() {
    return meter.pin.isLocked();
  }
}
