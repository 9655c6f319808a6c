package org.refmeter.core.event;

/**
 * The events that the meter raises, and what becomes of each. Each is also an alert to the
 * supplier.
 */
public enum Event {
  CLOCK_NOT_ADJUSTED(0x8F0C, Log.SECURITY, Event.CRITICAL_ALERT),
  COMMAND_INTEGRITY_FAILED(0x8F1E, Log.SECURITY, Event.CRITICAL_ALERT),
  SOURCE_HAS_NO_AUTHORITY(0x8F30, Log.SECURITY, Event.CRITICAL_ALERT),
  AUTHENTICATION_FAILED(0x8F3D, Log.SECURITY, Event.CRITICAL_ALERT),
  FUTURE_DATED_ACTIONED(0x8F66, Log.EVENT, Event.FUTURE_DATED_DLMS_ALERT),
  FUTURE_DATED_FAILED(0x8F67, Log.EVENT, Event.FUTURE_DATED_DLMS_ALERT);

  /** Where an event is recorded. */
  enum Log {
    EVENT,
    SECURITY
  }

  private static final int CRITICAL_ALERT = 0x1000;
  private static final int FUTURE_DATED_DLMS_ALERT = 0x00CC;

  final int code;
  final Log log;
  final int messageCode;

  Event(int code, Log log, int messageCode) {
    this.code = code;
    this.log = log;
    this.messageCode = messageCode;
  }

  public int code() {
    return code;
  }

  /** True of the alerts for a discarded command (GBCS 6.2.4.2), which anyone can cause. */
  boolean isRefusal() {
    return this == COMMAND_INTEGRITY_FAILED
        || this == SOURCE_HAS_NO_AUTHORITY
        || this == AUTHENTICATION_FAILED;
  }
}
