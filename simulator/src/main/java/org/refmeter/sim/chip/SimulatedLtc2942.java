package org.refmeter.sim.chip;

import org.refmeter.core.port.I2cDevice;

/** The battery gauge as the I2C bus sees it, on a cell. It has no thermometer and no alerts. */
public final class SimulatedLtc2942 implements I2cDevice {
  public static final int ADDRESS = 0b110_0100;

  private static final int REGISTERS = 0x10;
  private static final int CONTROL = 1;
  private static final int CHARGE = 2;
  private static final int VOLTAGE = 8;
  private static final int CONVERSION_MILLIS = 10;

  /** Across 1 mΩ, with the prescaler at 128, a count is 4.25 mAh. */
  private static final long MICROAMP_MILLIS_IN_A_COUNT = 4250L * 3_600_000;

  private final byte[] registers = new byte[REGISTERS];
  private final int senseMilliohms;
  private int microamps = 140;
  private int millivolts = 3600;
  private long uncounted;
  private long convertingMillis;

  public SimulatedLtc2942(int senseMilliohms) {
    this.senseMilliohms = senseMilliohms;
    losePower();
  }

  /** As when the battery is taken out and put back. */
  public void losePower() {
    for (int i = 0; i < REGISTERS; i++) {
      registers[i] = 0;
    }
    registers[CONTROL] = 0x3C;
    put(CHARGE, 0x7FFF);
    uncounted = 0;
  }

  public void setCell(int newMillivolts, int drainMicroamps) {
    millivolts = newMillivolts;
    microamps = drainMicroamps;
  }

  public void pass(long millis) {
    if (isShutDown()) {
      uncounted = 0;
      return;
    }
    uncounted += millis * microamps * senseMilliohms;
    long count = MICROAMP_MILLIS_IN_A_COUNT >> (7 - (registers[CONTROL] >> 3 & 7));
    if (uncounted >= count) {
      int charge = (registers[CHARGE] & 0xFF) << 8 | (registers[CHARGE + 1] & 0xFF);
      put(CHARGE, (int) Math.max(0, charge - uncounted / count)); // It does not roll over.
      uncounted %= count;
    }
    int mode = registers[CONTROL] >> 6 & 3;
    convertingMillis = mode == 0 ? 0 : convertingMillis + millis;
    if (convertingMillis >= CONVERSION_MILLIS) {
      if (mode >= 2) {
        put(VOLTAGE, Math.min(0xFFFF, millivolts * 0xFFFF / 6000) & ~3); // It has 14 bits.
      }
      registers[CONTROL] = (byte) (mode == 3 ? registers[CONTROL] : registers[CONTROL] & 0x3F);
    }
  }

  @Override
  public boolean read(int firstRegister, byte[] into, int length) {
    for (int i = 0; i < length; i++) {
      into[i] = registers[(firstRegister + i) % REGISTERS];
    }
    return true;
  }

  /** A count that is written while the chip is counting is acknowledged, and lost. */
  @Override
  public boolean write(int firstRegister, byte[] from, int length) {
    for (int i = 0; i < length; i++) {
      int register = (firstRegister + i) % REGISTERS;
      if (register == CONTROL || (register / 2 == CHARGE / 2 && isShutDown())) {
        registers[register] = from[i];
      }
    }
    return true;
  }

  private boolean isShutDown() {
    return (registers[CONTROL] & 1) != 0;
  }

  private void put(int register, int word) {
    registers[register] = (byte) (word >> 8);
    registers[register + 1] = (byte) word;
  }
}
