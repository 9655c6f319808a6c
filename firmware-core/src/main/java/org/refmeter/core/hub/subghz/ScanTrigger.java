package org.refmeter.core.hub.subghz;

/** Why a scan is wanted. The ordinal is the scanTrigger of GBCS Table 10.6.2.6. */
public enum ScanTrigger {
  COMMAND,
  GAS_METER_ASKED,
  GAS_METER_MISSED_CURFEW,
  GAS_METER_MISSING_FOR_A_DAY,
  FAILURES,
  RETRIES,
  DEVICE_ASKED,
  NETWORK_FORMED;

  static final ScanTrigger[] ALL = values();

  public boolean seeksGasMeter() {
    return this == GAS_METER_MISSED_CURFEW || this == GAS_METER_MISSING_FOR_A_DAY;
  }

  boolean isAboutGasMeter() {
    return this == GAS_METER_ASKED || seeksGasMeter();
  }

  /** GBCS Table 10.6.2.8. The other channel is so many decibels quieter, which may be negative. */
  boolean changesChannel(int quieterBy, SubGhzSettings settings) {
    if (this == COMMAND || this == FAILURES || this == RETRIES) {
      return quieterBy >= settings.get(BandSetting.QUIETER_DECIBELS);
    }
    return seeksGasMeter()
        || this == NETWORK_FORMED
        || -quieterBy <= settings.get(BandSetting.NOISIER_DECIBELS);
  }
}
