package org.refmeter.sim.chip;

import java.util.Arrays;
import org.refmeter.rtc.BcdTime;
import org.refmeter.rtc.Pcf85063a;

/** The chip as the I2C bus sees it. It keeps perfect time, and has no alarm or timer. */
public final class SimulatedPcf85063a implements SimulatedRtc {
  private static final int REGISTERS = 0x12;

  private final byte[] registers = new byte[REGISTERS];

  /** As when its battery is first put in. */
  public SimulatedPcf85063a() {
    loseBattery();
  }

  @Override
  public void loseBattery() {
    Arrays.fill(registers, (byte) 0);
    show(0, Pcf85063a.OSCILLATOR_STOPPED);
  }

  @Override
  public void pass(long seconds) {
    if ((registers[Pcf85063a.CONTROL] & Pcf85063a.STOP) == 0) {
      long utc = BcdTime.PCF85063A.decode(registers, Pcf85063a.TIME);
      show(utc + seconds, registers[Pcf85063a.TIME] & Pcf85063a.OSCILLATOR_STOPPED);
    }
  }

  @Override
  public boolean read(int firstRegister, byte[] into, int length) {
    for (int i = 0; i < length; i++) {
      into[i] = registers[(firstRegister + i) % REGISTERS];
    }
    return true;
  }

  @Override
  public boolean write(int firstRegister, byte[] from, int length) {
    for (int i = 0; i < length; i++) {
      registers[(firstRegister + i) % REGISTERS] = from[i];
    }
    if (registers[Pcf85063a.CONTROL] == Pcf85063a.SOFTWARE_RESET) {
      loseBattery();
    }
    return true;
  }

  private void show(long utc, int flag) {
    BcdTime.PCF85063A.encode(utc, registers, Pcf85063a.TIME);
    registers[Pcf85063a.TIME] = (byte) (registers[Pcf85063a.TIME] | flag);
  }
}
