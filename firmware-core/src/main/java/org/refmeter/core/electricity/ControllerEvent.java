package org.refmeter.core.electricity;

import org.refmeter.core.gbcs.event.AlertMessage;
import org.refmeter.core.gbcs.event.Event;

/** The alerts that came with the auxiliary controllers of GBCS 4. */
@SuppressWarnings("ImmutableEnumChecker") // A row is immutable, but the checker cannot be told.
public enum ControllerEvent implements Event {
  // spotless:off
  NOT_SUPPORTED(0x8F85, ALERT, AlertMessage.NOT_SUPPORTED),
  LIMIT_PROCESSED(0x8F86, ALERT, AlertMessage.LIMIT_PROCESSED),
  LIMIT_ENDED(0x8F87, ALERT, AlertMessage.LIMIT_ENDED),
  // A calendar can raise it many times a day, so like a refusal it may not fill the queue.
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
