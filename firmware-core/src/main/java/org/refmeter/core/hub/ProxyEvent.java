package org.refmeter.core.hub;

import org.refmeter.core.gbcs.event.AlertMessage;
import org.refmeter.core.gbcs.event.Event;

/** The events that only a gas proxy raises. */
@SuppressWarnings("ImmutableEnumChecker") // A row is immutable, but the checker cannot be told.
public enum ProxyEvent implements Event {
  /** GCS62. */
  DEVICE_LOG_CHANGED(0x8071, EVENT_LOG | ALERT | BROKER, AlertMessage.PROXY_LOG),
  COMMAND_NOT_RETRIEVED(0x819D, EVENT_LOG | ALERT, AlertMessage.NON_CRITICAL),
  TAP_OFF_FAILED(0x819E, EVENT_LOG | ALERT, AlertMessage.NON_CRITICAL);

  private final Row row;

  ProxyEvent(int code, int flags, int messageCode) {
    row = new Row(code, flags, messageCode);
  }

  @Override
  public Row row() {
    return row;
  }
}
