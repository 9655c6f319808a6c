package org.refmeter.metrology;

/** The chip's register addresses and magic values, from the datasheet Atmel-46003B. */
final class Registers {
  /** Set in the first word of a transfer that reads. */
  static final int READ = 0x8000;

  // Where a register is a total, this much further on is the same for one phase.
  static final int PHASE_A = 1;
  static final int PHASE_B = 2;

  static final int METER_ENABLE = 0x00;
  static final int CHANNEL_MAP_U = 0x02;
  static final int SAG_THRESHOLD = 0x08;
  static final int PHASE_LOSS_THRESHOLD = 0x09;
  static final int PL_CONSTANT_HIGH = 0x31;
  static final int PL_CONSTANT_LOW = 0x32;
  static final int METERING_MODE_0 = 0x33;
  static final int METERING_MODE_1 = 0x34;

  // Each is for active power, and reactive and apparent follow it.
  static final int START_THRESHOLD = 0x35;
  static final int PHASE_THRESHOLD = 0x38;

  // Phase A's. Each later phase's is a stride further on.
  static final int VOLTAGE_GAIN = 0x61;
  static final int CURRENT_GAIN = 0x62;
  static final int GAIN_STRIDE = 4;

  static final int LAST_CONFIGURATION = 0x6F;
  static final int SOFT_RESET = 0x70;
  static final int STATE_1 = 0x72;
  static final int EVENTS_0 = 0x73;
  static final int EVENTS_1 = 0x74;
  static final int LAST_SPI_DATA = 0x78;
  static final int CRC_ERROR_STATUS = 0x79;
  static final int CONFIGURATION_ACCESS = 0x7F;

  // Each is the total, and phases A, B and C follow it. Reading one clears it.
  static final int ACTIVE_IMPORT = 0x80;
  static final int ACTIVE_EXPORT = 0x84;
  static final int REACTIVE_IMPORT = 0x88;
  static final int REACTIVE_EXPORT = 0x8C;
  static final int LAST_ENERGY = 0x93;

  // In EMMState1, for phase A. Each later phase's bit is one lower.
  static final int SAG = 1 << 14;
  static final int PHASE_LOSS = 1 << 10;

  /** In CRCErrStatus: the configuration is corrupted, or there is an internal error. */
  static final int CRC_ERRORS = 0x0003;

  /** The high word of the total. Phases A, B and C follow it. */
  static final int ACTIVE_POWER = 0xB0;

  /** A low word is this much further on than its high word. */
  static final int LOW_WORD = 0x10;

  static final int POWER_COUNTS_PER_WATT = 3125;

  /** Phases A, B and C, in hundredths of a volt. */
  static final int RMS_VOLTAGE = 0xD9;

  /** Phases A, B and C, in milliamps. */
  static final int RMS_CURRENT = 0xDD;

  /** The total, and then phases A, B and C. Signed, in thousandths. */
  static final int POWER_FACTOR = 0xBC;

  /** In hundredths of a hertz. */
  static final int FREQUENCY = 0xF8;

  static final int RESET_KEY = 0x789A;
  static final int UNLOCK_KEY = 0x55AA;

  /** The PL constant is this, over the meter constant in pulses per kWh. */
  static final long PL_DIVIDEND = 450_000_000_000L;

  private Registers() {}

  /** A sag or phase-loss threshold is a peak, before the gain: RMS × √2 × 16384 / gain. */
  static int peakThreshold(int centivolts, int voltageGain) {
    return (int) Math.min(0xFFFF, centivolts * 23_170_475L / 1000 / voltageGain);
  }
}
