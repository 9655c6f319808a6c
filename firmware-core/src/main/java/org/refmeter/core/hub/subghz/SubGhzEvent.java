package org.refmeter.core.hub.subghz;

import org.refmeter.core.gbcs.event.AlertMessage;
import org.refmeter.core.gbcs.event.Event;

/** GBCS Table 10.6.2.4. Each alert is for the broker, and has a MAC. */
@SuppressWarnings("ImmutableEnumChecker") // A row is immutable, but the checker cannot be told.
public enum SubGhzEvent implements Event {
  /** DBCH06, with the id of the device that is suspended. */
  LIMITED(0x8F20, EVENT_LOG, 0x0110),
  BELOW_LIMITED(0x8F21),
  CRITICAL(0x8F22),
  BELOW_CRITICAL(0x8F23),
  REGULATED(0x8F24),
  BELOW_REGULATED(0x8F25),
  /** DBCH07, with the channel and the trigger in A-XDR. It has a log of its own. */
  CHANNEL_CHANGED(0x8F26, 0, 0x0111),
  SCAN_BEGUN(0x8F27),
  /** DBCH08, with the outcome and the trigger in A-XDR. */
  SCAN_ASSESSED(0x8F28, EVENT_LOG, 0x0112),
  GAS_METER_NOT_FOUND(0x8F29),
  /** DBCH09, with the settings in A-XDR. */
  SETTINGS_CHANGED(0x8F2A, EVENT_LOG, 0x0113),
  CHANNEL_KEPT(0x8F2B),
  /** DBCH10, with the command's identifier. Its log entry has only the target. */
  DISCARDED(0x8F2C, REFUSAL, 0x0114),
  /** DBCH11, with the id of the device that is turned away. */
  NO_MORE_ROOM(0x8F2D, EVENT_LOG | REFUSAL, 0x0115);

  private final Row row;

  SubGhzEvent(int code) {
    this(code, EVENT_LOG, AlertMessage.NON_CRITICAL);
  }

  SubGhzEvent(int code, int flags, int messageCode) {
    row = new Row(code, flags | ALERT | BROKER, messageCode);
  }

  @Override
  public Row row() {
    return row;
  }
}
