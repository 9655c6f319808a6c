package org.refmeter.core.electricity;

import org.refmeter.core.gbcs.event.AlertMessage;
import org.refmeter.core.gbcs.event.Event;

/** The alerts that came with the auxiliary controllers of GBCS 4. */
@SuppressWarnings("ImmutableEnumChecker") // A row is immutable, but the checker cannot be told.
public enum ControllerEvent implements Event {
  // spotless:off
  // Any user of the broker can cause it, so like a refusal it may not fill the queue.
  NOT_SUPPORTED(0x8F85, ALERT | REFUSAL, AlertMessage.NOT_SUPPORTED),
  LIMIT_PROCESSED(0x8F86, ALERT, AlertMessage.LIMIT_PROCESSED),
  LIMIT_ENDED(0x8F87, ALERT, AlertMessage.LIMIT_ENDED),
  // Nor may this, which a calendar can raise many times a day.
  LEVEL_CHANGED(0x8F88, ALERT | ALSO_LOAD_CONTROLLER | REFUSAL, AlertMessage.OPERATIONAL_UPDATE);
  // spotless:on

  private final Row row;

  ControllerEvent(int code, int flags, int messageCode) {
    row = new Row(code, flags, messageCode);
  }

  @Override
  public Row row() {
    return row;
  }
}
