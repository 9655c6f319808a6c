package org.refmeter.core.gas;

import org.refmeter.core.gbcs.event.Event;

/** The events that only a gas meter has. */
@SuppressWarnings("ImmutableEnumChecker") // A row is immutable, but the checker cannot be told.
public enum GasEvent implements Event {
  // spotless:off
  POWER_LOST(0x8F1D, EVENT_LOG | ALERT),
  BATTERY_LOW(0x8F1F, EVENT_LOG | ALERT),
  BATTERY_COVER_REMOVED(0x8F73, SECURITY_LOG | ALERT),
  BATTERY_COVER_CLOSED(0x81A1, EVENT_LOG | ALERT),
  BATTERY_RESET(0x8F82, SECURITY_LOG | ALERT),
  TILTED(0x81C3, EVENT_LOG | ALERT),
  TILT_ENDED(0x81C2, EVENT_LOG | ALERT),
  VALVE_TESTED(0x8184, EVENT_LOG | ALERT),
  EXCESS_FLOW(0x81B4, EVENT_LOG | ALERT),
  AIR_IN_GAS(0x81B5, EVENT_LOG | ALERT),
  REVERSE_FLOW(0x81B6, EVENT_LOG | ALERT),
  VALVE_FAILED_TO_OPEN(0x81BD, EVENT_LOG | ALERT),
  VALVE_FAILED_TO_SHUT(0x81C0, EVENT_LOG | ALERT),
  UNCONTROLLED_FLOW(0x81BF, EVENT_LOG | ALERT);
  // spotless:on

  private final Row row;

  GasEvent(int code, int flags) {
    row = new Row(code, flags);
  }

  @Override
  public Row row() {
    return row;
  }
}
