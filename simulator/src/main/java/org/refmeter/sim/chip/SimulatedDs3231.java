package org.refmeter.sim.chip;

import org.refmeter.rtc.BcdTime;
import org.refmeter.rtc.Ds3231;

/** The chip as the I2C bus sees it. It keeps perfect time, and has no alarms or thermometer. */
public final class SimulatedDs3231 implements SimulatedRtc {
  private static final int REGISTERS = 0x13;

  private final byte[] registers = new byte[REGISTERS];
  private long utc;
  private boolean oscillating = true;

  /** As when its battery is first put in. */
  public SimulatedDs3231() {
    loseBattery();
  }

  @Override
  public void loseBattery() {
    utc = 0;
    registers[Ds3231.STATUS] = (byte) Ds3231.OSCILLATOR_STOPPED;
  }

  /** While the oscillator is stopped the time stands still, and its flag cannot be cleared. */
  public void setOscillating(boolean nowOscillating) {
    oscillating = nowOscillating;
    flagIfStopped();
  }

  @Override
  public void pass(long seconds) {
    if (oscillating) {
      utc += seconds;
    }
  }

  @Override
  public boolean read(int firstRegister, byte[] into, int length) {
    BcdTime.DS3231.encode(utc, registers, 0);
    for (int i = 0; i < length; i++) {
      into[i] = registers[(firstRegister + i) % REGISTERS];
    }
    return true;
  }

  @Override
  public boolean write(int firstRegister, byte[] from, int length) {
    BcdTime.DS3231.encode(utc, registers, 0);
    for (int i = 0; i < length; i++) {
      registers[(firstRegister + i) % REGISTERS] = from[i];
    }
    utc = Math.max(0, BcdTime.DS3231.decode(registers, 0));
    flagIfStopped();
    return true;
  }

  private void flagIfStopped() {
    if (!oscillating) {
      registers[Ds3231.STATUS] = (byte) (registers[Ds3231.STATUS] | Ds3231.OSCILLATOR_STOPPED);
    }
  }
}
