package org.refmeter.core.envelope;

import org.refmeter.core.event.Event;

/**
 * Why a command was discarded, in the order of the checks of GBCS 6.2.4, and the event it raises.
 */
public enum Refusal {
  TOO_LONG(Event.COMMAND_INTEGRITY_FAILED, "it is longer than any command"),
  MALFORMED(Event.COMMAND_INTEGRITY_FAILED, "it is not a whole command with a MAC"),
  WRONG_TARGET(Event.COMMAND_INTEGRITY_FAILED, "it is addressed to another device"),
  UNKNOWN_MESSAGE_CODE(
      Event.COMMAND_INTEGRITY_FAILED, "this meter has no use case with its message code"),
  NO_AUTHORITY(Event.SOURCE_HAS_NO_AUTHORITY, "its originator has no role that may send it"),
  WRONG_HEADER(
      Event.COMMAND_INTEGRITY_FAILED, "it has a signature or supplementary field that it must not"),
  WRONG_PAYLOAD(
      Event.COMMAND_INTEGRITY_FAILED, "its payload is not what its message code calls for"),
  WRONG_MAC(Event.AUTHENTICATION_FAILED, "its MAC is not the Access Control Broker's"),
  WRONG_SIGNATURE(Event.AUTHENTICATION_FAILED, "it is not signed by its originator"),
  REPLAYED(
      Event.COMMAND_INTEGRITY_FAILED, "its counter is not above that of the last such command");

  private final Event event;
  private final String reason;

  Refusal(Event event, String reason) {
    this.event = event;
    this.reason = reason;
  }

  public Event event() {
    return event;
  }

  public String reason() {
    return reason;
  }
}
