package org.refmeter.core.gbcs.usecase;

import static org.refmeter.core.gbcs.event.DeviceEvent.AUTHENTICATION_FAILED;
import static org.refmeter.core.gbcs.event.DeviceEvent.COMMAND_INTEGRITY_FAILED;
import static org.refmeter.core.gbcs.event.DeviceEvent.SOURCE_HAS_NO_AUTHORITY;

import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.event.Events;

/**
 * Why a command was discarded, in the order of the checks of GBCS 6.2.4, and the events it raises.
 */
public enum Refusal {
  TOO_LONG(COMMAND_INTEGRITY_FAILED, "it is longer than any command"),
  MALFORMED(COMMAND_INTEGRITY_FAILED, "it is not a whole command with a MAC"),
  WRONG_TARGET(COMMAND_INTEGRITY_FAILED, "it is addressed to another device"),
  TOP_UP_FOR_ANOTHER(
      COMMAND_INTEGRITY_FAILED, DeviceEvent.TOP_UP_FOR_ANOTHER, "it is another device's top-up"),
  UNKNOWN_MESSAGE_CODE(
      COMMAND_INTEGRITY_FAILED, "this device has no use case with its message code"),
  NO_AUTHORITY(SOURCE_HAS_NO_AUTHORITY, "its originator has no role that may send it"),
  WRONG_HEADER(
      COMMAND_INTEGRITY_FAILED, "it has a signature or supplementary field that it must not"),
  WRONG_PAYLOAD(COMMAND_INTEGRITY_FAILED, "its payload is not what its message code calls for"),
  TOP_UP_MALFORMED(COMMAND_INTEGRITY_FAILED, "its top-up code is not one"),
  TOP_UP_IN_CREDIT_MODE(COMMAND_INTEGRITY_FAILED, "the meter is in credit mode"),
  TOP_UP_TOO_LARGE(
      COMMAND_INTEGRITY_FAILED, DeviceEvent.TOP_UP_TOO_LARGE, "it is more than one top-up may be"),
  TOP_UP_OVER_MAXIMUM_BALANCE(
      COMMAND_INTEGRITY_FAILED,
      DeviceEvent.TOP_UP_OVER_MAXIMUM_BALANCE,
      "it would pass the maximum balance"),
  TOP_UP_REPEATED(
      COMMAND_INTEGRITY_FAILED, DeviceEvent.TOP_UP_REPEATED, "its top-up code is used, or too old"),
  TOP_UP_NOT_AUTHENTIC(
      AUTHENTICATION_FAILED,
      DeviceEvent.TOP_UP_NOT_AUTHENTIC,
      "its top-up code is not the supplier's for this meter"),
  WRONG_REPLACEMENT(
      COMMAND_INTEGRITY_FAILED, "a certificate's role or usage is not that of its cell"),
  WRONG_MAC(AUTHENTICATION_FAILED, "its MAC is not the Access Control Broker's"),
  WRONG_SIGNATURE(AUTHENTICATION_FAILED, "it is not signed by its originator"),
  REPLAYED(COMMAND_INTEGRITY_FAILED, "its counter is not above that of the last such command");

  private final DeviceEvent event;
  private final @Nullable DeviceEvent cause;
  private final String reason;

  Refusal(DeviceEvent event, String reason) {
    this(event, null, reason);
  }

  Refusal(DeviceEvent event, @Nullable DeviceEvent cause, String reason) {
    this.event = event;
    this.cause = cause;
    this.reason = reason;
  }

  /** The one of the three events of GBCS 6.2.4.2. */
  public DeviceEvent event() {
    return event;
  }

  public String reason() {
    return reason;
  }

  /** Raises that event, and then any that says more. */
  public void raise(Events events) {
    events.raise(event);
    if (cause != null) {
      events.raise(cause);
    }
  }
}
