package org.refmeter.core.hub.subghz;

/** What became of a wish for a scan. The ordinal is the statusCode of GBCS Table 10.6.2.7a. */
public enum ScanOutcome {
  ACCEPTED,
  TERMINAL_CONNECTED,
  DUTY_CYCLE_TOO_HIGH,
  JOINING_PERMITTED,
  GAS_FIRMWARE_UNDER_WAY,
  TOO_MANY_SCANS_TODAY,
  TOO_MANY_COMMANDS_TODAY,
  TOO_MANY_SCANS_THIS_WEEK;

  static final ScanOutcome[] ALL = values();
}
