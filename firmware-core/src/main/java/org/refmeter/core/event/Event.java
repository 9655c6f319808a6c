package org.refmeter.core.event;

import static org.refmeter.core.event.Event.Flags.*;

/**
 * The events that the meter raises: the code, the log, whom the alert is for, and its message code.
 *
 * <p>A code that starts 0x8F is critical: it is signed, and always on. For the others, the flags
 * are the factory settings, which ECS25 changes. Those that start 0x80 are the network operator's.
 */
public enum Event {
  // spotless:off
  // Commands and the clock.
  COMMAND_ACTIONED(0x8154, EVENT_LOG),
  COMMAND_FAILED(0x8155, EVENT_LOG),
  COMMAND_INTEGRITY_FAILED(0x8F1E, SECURITY_LOG | ALERT | REFUSAL),
  SOURCE_HAS_NO_AUTHORITY(0x8F30, SECURITY_LOG | ALERT | REFUSAL),
  AUTHENTICATION_FAILED(0x8F3D, SECURITY_LOG | ALERT | REFUSAL),
  UNAUTHORISED_ACCESS(0x8F3E, SECURITY_LOG | ALERT),
  FUTURE_DATED_ACTIONED(0x8F66, EVENT_LOG | ALERT, AlertMessage.FUTURE_DATED),
  FUTURE_DATED_FAILED(0x8F67, EVENT_LOG | ALERT, AlertMessage.FUTURE_DATED),
  LOG_CLEARED(0x8F52, SECURITY_LOG | ALERT),
  CLOCK_ADJUSTED(0x8145, EVENT_LOG),
  CLOCK_OUTSIDE_TOLERANCE(0x81C6, EVENT_LOG),
  CLOCK_NOT_ADJUSTED(0x8F0C, SECURITY_LOG | ALERT),
  PANEL_COMMAND_ACTIONED(0x8161, EVENT_LOG),
  PANEL_COMMAND_FAILED(0x8162, EVENT_LOG),

  // Firmware.
  IMAGE_VERIFIED(0x8F72, EVENT_LOG | ALERT, AlertMessage.IMAGE_RECEIPT),
  IMAGE_REFUSED(0x8F1C, EVENT_LOG | ALERT, AlertMessage.IMAGE_RECEIPT),
  IMAGE_DAMAGED_AT_POWER_ON(0x8F1B, SECURITY_LOG | ALERT),
  ACTIVATION_ACTIONED(0x8F66, EVENT_LOG | ALERT, AlertMessage.ACTIVATION),
  ACTIVATION_FAILED(0x8F67, EVENT_LOG | ALERT, AlertMessage.ACTIVATION),
  FIRMWARE_VERSION_CHANGED(0x8F43, SECURITY_LOG),

  // Credentials and joins. The response tells the sender, so most need no alert.
  CREDENTIALS_UPDATED(0x8F70, SECURITY_LOG),
  CREDENTIALS_ACTIONED(0x8F66, EVENT_LOG | ALERT, AlertMessage.CREDENTIALS),
  CREDENTIALS_FAILED(0x8F67, EVENT_LOG | ALERT, AlertMessage.CREDENTIALS),
  JOIN_FAILED(0x8F48, SECURITY_LOG),
  JOINED(0x8F49, SECURITY_LOG),
  UNJOIN_FAILED(0x8F4A, SECURITY_LOG),
  UNJOINED(0x8F4B, SECURITY_LOG),
  SIGNING_CERTIFICATE_REFUSED(0x8F4C, SECURITY_LOG),
  SIGNING_CERTIFICATE_REPLACED(0x8F4D, SECURITY_LOG),
  AGREEMENT_CERTIFICATE_REFUSED(0x8F4E, SECURITY_LOG),
  AGREEMENT_CERTIFICATE_REPLACED(0x8F4F, SECURITY_LOG),

  // Payment.
  BILLING_LOG_UPDATED(0x8F0A, ALERT, AlertMessage.BILLING),
  LOW_CREDIT(0x810D, ALERT | HAN),
  CREDIT_ADDED_LOCALLY(0x810E, ALERT),
  EMERGENCY_CREDIT_AVAILABLE(0x8119, ALERT | HAN),
  EMERGENCY_CREDIT_EXHAUSTED(0x81AA, EVENT_LOG | ALERT | HAN),
  EMERGENCY_CREDIT_ACTIVATED(0x81AB, EVENT_LOG | ALERT | HAN),
  ARMED_BY_EMERGENCY_CREDIT(0x8168, HAN),
  OUT_OF_CREDIT(0x8F0F, EVENT_LOG | ALERT),
  DISABLEMENT_SUSPENDED(0x8F83, EVENT_LOG | ALERT),
  TIME_DEBT_1_PAID(0x81A7, EVENT_LOG | ALERT),
  TIME_DEBT_2_PAID(0x81A8, EVENT_LOG | ALERT),
  PAYMENT_DEBT_PAID(0x81A9, EVENT_LOG | ALERT),
  TOP_UP_OVER_MAXIMUM_BALANCE(0x8F47, SECURITY_LOG | ALERT | REFUSAL),
  TOP_UP_REPEATED(0x8F51, SECURITY_LOG | ALERT | REFUSAL),
  TOP_UP_TOO_LARGE(0x8F5B, SECURITY_LOG | ALERT | REFUSAL),
  TOP_UP_NOT_AUTHENTIC(0x8F63, SECURITY_LOG | ALERT | REFUSAL),
  TOP_UP_ENTRY_SUSPENDED(0x81C4, EVENT_LOG | ALERT | HAN),
  TOP_UP_LOCKED_OUT(0x81C5, EVENT_LOG | ALERT | REFUSAL),

  // Supply.
  SUPPLY_ARMED(0x8F32, EVENT_LOG | ALERT),
  OVER_LOAD_LIMIT(0x8F01, EVENT_LOG | ALERT),
  ARMED_BY_LOAD_LIMIT(0x8F33, EVENT_LOG | ALERT),
  RESTORED_AFTER_LOAD_LIMIT(0x8F34, EVENT_LOG | ALERT),
  SUPPLY_CONNECT_FAILED(0x81BD, EVENT_LOG | ALERT),
  SUPPLY_DISCONNECT_FAILED(0x81C0, EVENT_LOG | ALERT),
  TAMPER(0x8F3F, SECURITY_LOG | ALERT),
  METER_COVER_REMOVED(0x8F74, SECURITY_LOG | ALERT),
  MAGNET_APPLIED(0x8F75, SECURITY_LOG | ALERT),
  TERMINAL_COVER_REMOVED(0x8F76, SECURITY_LOG | ALERT),
  METER_COVER_CLOSED(0x81B9, EVENT_LOG | ALERT),
  MAGNET_REMOVED(0x81BC, EVENT_LOG | ALERT),
  TERMINAL_COVER_CLOSED(0x81C1, EVENT_LOG | ALERT),
  LOCKED_BY_TAMPER(0x81BE, EVENT_LOG | ALERT),
  INTEGRITY_WARNING(0x81A0, EVENT_LOG | ALERT, AlertMessage.INTEGRITY),

  // Outages. The codes of phases 1 to 3 follow the first: one apart, or two for a restoration.
  SUPPLY_INTERRUPTED(0x8F57, POWER_LOG),
  PHASE_INTERRUPTED(0x8F57, POWER_LOG | ALERT | NETWORK),
  RESTORED(0x8F35, POWER_LOG | ALERT | NETWORK, AlertMessage.OUTAGE),
  RESTORED_AFTER_3_MINUTES(0x8F36, POWER_LOG | ALERT | NETWORK, AlertMessage.OUTAGE),

  // Voltage. Again the codes of phases 1 to 3 follow.
  AVERAGE_OVER(0x8002, VOLTAGE),
  AVERAGE_OVER_ENDED(0x8085, VOLTAGE),
  AVERAGE_UNDER(0x8006, VOLTAGE),
  AVERAGE_UNDER_ENDED(0x8089, VOLTAGE),
  EXTREME_OVER(0x8020, VOLTAGE),
  EXTREME_OVER_ENDED(0x808D, VOLTAGE),
  SWELL(0x8024, VOLTAGE),
  SWELL_ENDED(0x8091, VOLTAGE),
  EXTREME_UNDER(0x8028, VOLTAGE),
  EXTREME_UNDER_ENDED(0x8095, VOLTAGE),
  SAG(0x802C, VOLTAGE),
  SAG_ENDED(0x8099, VOLTAGE);
  // spotless:on

  public static final class Flags {
    public static final int EVENT_LOG = 1;
    public static final int SECURITY_LOG = 1 << 1;
    public static final int POWER_LOG = 1 << 2;
    public static final int ALERT = 1 << 3;
    static final int HAN = 1 << 4;

    /** The alert is for the network operator, not the supplier. */
    public static final int NETWORK = 1 << 5;

    /** Anyone can cause it, so its alerts may not fill the queue. */
    static final int REFUSAL = 1 << 6;

    static final int PER_PHASE = 1 << 7;
    static final int VOLTAGE = POWER_LOG | ALERT | NETWORK | PER_PHASE;

    private Flags() {}
  }

  final int code;
  final int messageCode;
  private final int flags;

  Event(int code, int flags) {
    this(code, flags, isCritical(code) ? AlertMessage.CRITICAL : AlertMessage.NON_CRITICAL);
  }

  Event(int code, int flags, int messageCode) {
    this.code = code;
    this.flags = flags;
    this.messageCode = messageCode;
  }

  public static boolean isCritical(int code) {
    return code >> 8 == 0x8F;
  }

  public int code() {
    return code;
  }

  public boolean has(int anyOfTheseFlags) {
    return (flags & anyOfTheseFlags) != 0;
  }
}
