package org.refmeter.bench.text;

import java.util.List;
import java.util.Map;

/** What the event and alert codes of GBCS Table 16.2 mean. */
public final class AlertCodes {
  private static final int PHASES = 3;

  /** The three codes after each of these are the same event on phases 1 to 3. */
  private static final Map<Integer, String> BY_PHASE =
      CodeTable.of(
          """
          8002 average voltage has risen past its upper threshold
          8006 average voltage has fallen past its lower threshold
          8020 extreme over-voltage has begun
          8024 a voltage swell has begun
          8028 extreme under-voltage has begun
          802C a voltage sag has begun
          8085 average voltage is back under its upper threshold
          8089 average voltage is back over its lower threshold
          808D extreme over-voltage has ended
          8091 a voltage swell has ended
          8095 extreme under-voltage has ended
          8099 a voltage sag has ended
          8F57 the supply was cut
          """);

  private static final Map<Integer, String> OTHERS =
      CodeTable.of(
          """
          8010 too much current
          8011 too much current, on phase 1
          8013 too much current, on phase 3
          8014 the power factor is under its threshold
          8015 the power factor has recovered
          8016 too much current, on phase 2
          810D prepayment credit is low
          810E credit was added at the premises
          8119 emergency credit is now on offer
          8145 the clock was corrected, within tolerance
          8154 an immediate command was carried out
          8155 an immediate command failed
          8161 a command at the user interface was carried out
          8162 a command at the user interface failed
          8168 emergency credit armed a disabled supply
          8183 the device joined the HAN
          81A0 the meter doubts its own integrity
          81A1 the battery cover was closed
          81A2 the hub was connected to the meter
          81A3 the hub was disconnected from the meter
          81A4 closing the tunnel was refused
          81A5 a local port, such as the optical one, was used
          81A6 the customer acknowledged a message
          81A7 time-based debt 1 is paid off
          81A8 time-based debt 2 is paid off
          81A9 payment-based debt is paid off
          81AA emergency credit has run out
          81AB emergency credit was taken up
          81AC fault in measurement
          81AD the metrology firmware failed its check
          81AE fault in non-volatile memory
          81AF fault in running the program
          81B0 fault in program storage
          81B1 fault in RAM
          81B2 the hardware reset unexpectedly
          81B3 the watchdog fired
          81B7 the phases are in the wrong order
          81B8 the polarity is wrong
          81B9 the meter cover was closed
          81BA a request for a tunnel was refused
          81BB current is flowing backwards
          81BC the strong magnetic field has gone
          81BD the load switch failed to close
          81BE tampering disabled and locked the supply
          81C0 the load switch failed to open
          81C1 the terminal cover was closed
          81C2 the meter is no longer tilted
          81C3 the meter was tilted
          81C4 typing in top-up codes is suspended
          81C5 a top-up code was refused during a lock-out
          81C6 the clock was left alone: the correction is out of tolerance
          8F01 imported power is over the load limit
          8F0A the billing data log has a new entry
          8F0C the clock was left alone: the correction is over 10 seconds
          8F0F prepayment credit is under the disablement threshold
          8F12 the hub's device log has changed
          8F1B the firmware failed its check at power-on
          8F1C a firmware image failed its check
          8F1E a command's content or format failed its check
          8F1F the battery is low
          8F20 the sub-GHz duty cycle is limited, and a device is suspended
          8F21 the sub-GHz duty cycle is no longer limited
          8F22 the sub-GHz duty cycle is critical
          8F23 the sub-GHz duty cycle is no longer critical
          8F24 the sub-GHz duty cycle is at its legal limit
          8F25 the sub-GHz duty cycle is under its legal limit again
          8F26 the sub-GHz channel has changed
          8F27 a scan of the sub-GHz channels has begun
          8F28 a request for a sub-GHz scan was assessed
          8F29 three searches for a lost gas meter have failed
          8F2A the sub-GHz settings have changed
          8F2B the sub-GHz channel was kept after a scan
          8F2C a command was discarded to save sub-GHz air time
          8F2D there is no room for another sub-GHz device
          8F30 a command came from a party with no right to send it
          8F32 the supply is armed
          8F33 the load limit disabled the supply, which is now armed
          8F34 the supply is back on after the load limit's restoration period
          8F35 power is back
          8F36 power is back after 3 minutes or more
          8F37 power is back, on phase 1
          8F38 power is back after 3 minutes or more, on phase 1
          8F39 power is back, on phase 2
          8F3A power is back after 3 minutes or more, on phase 2
          8F3B power is back, on phase 3
          8F3C power is back after 3 minutes or more, on phase 3
          8F3D a command failed authentication
          8F3E someone tried to communicate without authority
          8F3F tampering was detected
          8F43 another firmware version is running
          8F47 a top-up would take the balance over its maximum
          8F48 a device failed to join
          8F49 a device joined
          8F4A a device failed to unjoin
          8F4B a device unjoined
          8F4C the device's signing certificate could not be replaced
          8F4D the device's signing certificate was replaced
          8F4E the device's key agreement certificate could not be replaced
          8F4F the device's key agreement certificate was replaced
          8F51 a top-up code was used before
          8F52 the event log was cleared
          8F53 some other failure of authentication or authorisation
          8F5B a top-up is over the maximum credit
          8F60 unusually many commands were malformed, out of order or unexpected
          8F63 a top-up code is not authentic
          8F64 a top-up code is for another device
          8F66 a future-dated instruction was carried out
          8F67 a future-dated instruction failed
          8F69 the device was commissioned
          8F70 security credentials were updated
          8F72 a firmware image passed its check
          8F73 tampering: the battery cover was taken off
          8F74 tampering: the meter cover was taken off
          8F75 tampering: a strong magnetic field
          8F76 tampering: the terminal cover was taken off
          8F77 tampering: the second terminal cover was taken off
          8F78 tampering of another kind
          8F82 the remaining battery capacity was reset
          8F83 credit has run out, but disabling the supply is put off
          8F84 the hub could not deliver a message to the meter
          8F85 the device does not support a command
          8F86 a limit on a proportional controller was accepted
          8F87 a limit on a proportional controller has ended
          8F88 a proportional controller's level has changed
          8F89 the hub did not get a firmware image to a keypad or a load switch
          8F8A a keypad or a load switch has fetched its firmware image
          8F8B a keypad has tried to activate a firmware image
          """);

  /** Those that only the gas meter or its proxy has. */
  private static final Map<Integer, String> GAS =
      CodeTable.of(
          """
          8071 the gas proxy's device log has changed
          8184 the valve was tested
          819D the gas meter did not fetch a command
          819E the gas proxy could not match its copy of a command with a response or an alert
          81B4 more gas is flowing than the meter can measure
          81B5 there is air in the gas
          81B6 gas is flowing backwards
          81BF an uncontrolled flow of gas disabled the supply, which is now armed
          8F1D the gas meter has lost its power supply
          """);

  /** The values of an integrity warning, from zero (GBCS 16.4). */
  private static final List<String> INTEGRITY_ISSUES =
      List.of(
          "other",
          "non-volatile memory",
          "program execution",
          "program storage",
          "RAM",
          "unexpected hardware reset",
          "watchdog",
          "metrology firmware verification",
          "measurement",
          "unspecified");

  private AlertCodes() {}

  /** The code and its meaning. */
  public static String name(int code) {
    return Spelling.code(code) + ", " + meaning(code, "not a known event of an ESME");
  }

  /** The same, in a message of the gas meter or its proxy. */
  public static String gasName(int code) {
    return Spelling.code(code) + ", " + GAS.getOrDefault(code, meaning(code, "not a known event"));
  }

  private static String meaning(int code, String otherwise) {
    for (int phase = 0; phase <= PHASES; phase++) {
      String event = BY_PHASE.get(code - phase);
      if (event != null) {
        return phase == 0 ? event : event + ", on phase " + phase;
      }
    }
    return OTHERS.getOrDefault(code, otherwise);
  }

  /** The codes of ECS80. */
  public static boolean isRestoration(int code) {
    return code >= 0x8F35 && code <= 0x8F3C;
  }

  public static String integrityIssue(int issue) {
    String name = issue < INTEGRITY_ISSUES.size() ? INTEGRITY_ISSUES.get(issue) : "unknown";
    return name + " (" + issue + ")";
  }
}
