package org.refmeter.zse.esme;

import org.refmeter.core.event.Event;
import org.refmeter.core.meter.Meter;

/** The three things that a PPMID may have the meter do, by message code. */
enum PpmidCommand {
  TOP_UP(0x0116),
  EMERGENCY_CREDIT(0x0117),
  ENABLE_SUPPLY(0x0118);

  private final int messageCode;

  PpmidCommand(int messageCode) {
    this.messageCode = messageCode;
  }

  /** Logs the outcome, and commits it with the effect before any answer leaves. */
  void record(Meter meter, boolean done) {
    meter.events.raise(done ? Event.COMMAND_ACTIONED : Event.COMMAND_FAILED, messageCode);
    meter.settings.store.commit();
  }
}
