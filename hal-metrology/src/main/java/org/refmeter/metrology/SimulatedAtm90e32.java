package org.refmeter.metrology;

import java.util.Arrays;
import org.refmeter.core.bytes.Bytes;
import org.refmeter.core.port.SpiDevice;

/**
 * The chip as the SPI bus sees it: reset, the configuration lock, LastSPIData, and energy registers
 * that count by the PL constant and clear when read. Its gains are ideal, and of the averages it
 * has only voltage and active power.
 */
public final class SimulatedAtm90e32 implements SpiDevice {
  public static final int PHASES = 3;

  /**
   * A count is a hundredth of a pulse, which makes it the PL constant over this, in millijoules.
   */
  private static final long PL_UNITS_PER_MILLIJOULE = Registers.PL_DIVIDEND / 36_000_000;

  private static final int ADDRESS_MASK = 0x3FF;

  private final int[] registers = new int[ADDRESS_MASK + 1];

  /** Energy short of a whole count, for each energy register. */
  private final long[] fractions = new long[Registers.LAST_ENERGY + 1];

  public SimulatedAtm90e32() {
    reset();
  }

  /** As at power-on, or after a glitch on the reset pin. */
  public void reset() {
    Arrays.fill(registers, 0);
    Arrays.fill(fractions, 0);
    registers[Registers.CHANNEL_MAP_U] = 0x0654;
    registers[Registers.PL_CONSTANT_HIGH] = 0x0861;
    registers[Registers.PL_CONSTANT_LOW] = 0xC468;
    registers[Registers.METERING_MODE_0] = 0x0087;
  }

  /** Measures an instant's energy on phases A, B and C, in millijoules. Negative is export. */
  public void measure(long[] active, long[] reactive) {
    if ((registers[Registers.METER_ENABLE] & 0xFF) != 0) {
      measure(active, Registers.ACTIVE_IMPORT, Registers.ACTIVE_EXPORT);
      measure(reactive, Registers.REACTIVE_IMPORT, Registers.REACTIVE_EXPORT);
    }
  }

  /** Sets what the averages show for phases A, B and C. Negative power is export. */
  public void show(int[] centivolts, long[] milliwatts) {
    long total = 0;
    for (int phase = 0; phase < PHASES; phase++) {
      registers[Registers.RMS_VOLTAGE + phase] = centivolts[phase];
      showPower(Registers.ACTIVE_POWER + 1 + phase, milliwatts[phase]);
      total += isInTotals(phase) ? milliwatts[phase] : 0;
    }
    showPower(Registers.ACTIVE_POWER, total);
  }

  @Override
  public boolean transfer(byte[] bytes, int length) {
    if (length != 4) {
      return true; // The chip ignores anything but 32 clocks.
    }
    int address = Bytes.u16(bytes, 0) & ADDRESS_MASK;
    if ((Bytes.u16(bytes, 0) & Registers.READ) == 0) {
      write(address, Bytes.u16(bytes, 2));
      return true;
    }
    int value = registers[address];
    if (address >= Registers.ACTIVE_IMPORT && address <= Registers.LAST_ENERGY) {
      registers[address] = 0;
    }
    registers[Registers.LAST_SPI_DATA] = value;
    Bytes.put(bytes, 2, 2, value);
    return true;
  }

  private void write(int address, int value) {
    registers[Registers.LAST_SPI_DATA] = value;
    boolean unlocked = registers[Registers.CONFIGURATION_ACCESS] == Registers.UNLOCK_KEY;
    if (address == Registers.SOFT_RESET && value == Registers.RESET_KEY) {
      reset();
    } else if (address == Registers.CONFIGURATION_ACCESS
        || (address <= Registers.LAST_CONFIGURATION && unlocked)) {
      registers[address] = value;
    }
  }

  private void measure(long[] phases, int forward, int reverse) {
    long total = 0;
    for (int phase = 0; phase < PHASES; phase++) {
      count(phases[phase], forward + 1 + phase, reverse + 1 + phase);
      if (isInTotals(phase)) {
        total += phases[phase];
      }
    }
    count(total, forward, reverse);
  }

  private boolean isInTotals(int phase) {
    return (registers[Registers.METERING_MODE_0] & (4 >> phase)) != 0;
  }

  private void showPower(int address, long milliwatts) {
    long counts = milliwatts * Registers.POWER_COUNTS_PER_WATT / 1000;
    registers[address] = (int) (counts >> 16) & 0xFFFF;
    registers[address + Registers.LOW_WORD] = (int) counts & 0xFFFF;
  }

  private void count(long millijoules, int forward, int reverse) {
    long perCount =
        (long) registers[Registers.PL_CONSTANT_HIGH] << 16 | registers[Registers.PL_CONSTANT_LOW];
    if (millijoules == 0 || perCount == 0) {
      return;
    }
    int address = millijoules > 0 ? forward : reverse;
    long energy = fractions[address] + Math.abs(millijoules) * PL_UNITS_PER_MILLIJOULE;
    registers[address] = (int) (registers[address] + energy / perCount) & 0xFFFF;
    fractions[address] = energy % perCount;
  }
}
