package org.refmeter.metrology.gas;

import org.refmeter.core.gas.port.Battery;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.core.port.I2cDevice;

/**
 * The LTC2942, which counts a battery's charge and reads its voltage. A lithium cell's voltage says
 * nothing until it is all but flat, so what is left comes from the count. The chip forgets that
 * with its power, so the store has a copy.
 */
public final class Ltc2942 implements Battery, Task {
  public static final int ADDRESS = 0x64;

  private static final int STATUS = 0x00;
  private static final int CONTROL = 0x01;
  private static final int CHARGE = 0x02;
  private static final int VOLTAGE = 0x08;

  /** In the status. It is set on an LTC2941, which reads no voltage. */
  private static final int OTHER_CHIP = 0x80;

  /** The prescaler at 128, with no alert pin. At power-on the chip has 0x3C. */
  private static final int RUNNING = 0x38;

  /** The converter's bits, which clear themselves. To convert all the time would drain the cell. */
  private static final int CONVERTER = 0xC0;

  private static final int READ_VOLTAGE_ONCE = 0x80;
  private static final int SHUT_DOWN = 0x01;
  private static final int FULL = 0xFFFF;
  private static final int FULL_SCALE_MILLIVOLTS = 6000;

  /** A count is 85 µAh across 50 mΩ. */
  private static final int MICROAMP_HOURS_ACROSS_A_MILLIOHM = 85 * 50;

  public static final int CONVERSION_MILLIS = 20;
  private static final int PERIOD_MILLIS = 3_600_000;

  /** A reading that is low is soon taken again. */
  private static final int DOUBT_MILLIS = 60_000;

  private final I2cDevice bus;
  private final Cell cell;
  private final Amount usedCounts;
  private final byte[] registers = new byte[VOLTAGE + 2];
  private long dueAt = Long.MIN_VALUE;
  private boolean converting;
  private boolean renewed;
  private boolean answers = true;
  private int millivolts;
  private int lowReadings;

  /** The amount holds how many counts of this battery have been used. */
  public Ltc2942(I2cDevice bus, Cell cell, Amount usedCounts) {
    this.bus = bus;
    this.cell = cell;
    this.usedCounts = usedCounts;
  }

  @Override
  public boolean step(long nowMillis) {
    if (nowMillis < dueAt) {
      return false;
    }
    boolean finishes = converting;
    answers = read() && (finishes ? finishReading() : startReading());
    converting = answers && !finishes;
    dueAt =
        nowMillis
            + (converting ? CONVERSION_MILLIS : lowReadings == 1 ? DOUBT_MILLIS : PERIOD_MILLIS);
    return finishes; // So that what depends on the reading sees it before the board sleeps.
  }

  @Override
  public long wakeAt(long nowMillis) {
    return Math.max(nowMillis, dueAt);
  }

  @Override
  public int percentLeft() {
    return (int) (microampHoursLeft() / 10 / cell.milliampHours);
  }

  @Override
  public int daysLeft() {
    return (int) (microampHoursLeft() / cell.typicalMicroamps / 24);
  }

  @Override
  public void reset() {
    usedCounts.set(0);
    renewed = true;
    converting = false;
    dueAt = Long.MIN_VALUE;
  }

  /** It takes two low readings, since a cell that has rested dips when it is first loaded. */
  public boolean isFlat() {
    return lowReadings > 1;
  }

  public boolean answers() {
    return answers;
  }

  /** Zero until there has been a reading. */
  public int millivolts() {
    return millivolts;
  }

  /** For the self-test: reads the voltage, and leaves the count and the settings as they are. */
  public boolean askForVoltage() {
    return read() && control((registers[CONTROL] & ~CONVERTER & ~SHUT_DOWN) | READ_VOLTAGE_ONCE);
  }

  /** False if the chip has not finished. */
  public boolean takeVoltage() {
    return read() && finishReading();
  }

  private long microampHoursLeft() {
    long used = usedCounts.get() * MICROAMP_HOURS_ACROSS_A_MILLIOHM / cell.senseMilliohms;
    return Math.max(0, 1000L * cell.milliampHours - used);
  }

  private boolean read() {
    return bus.read(STATUS, registers, registers.length) && (registers[STATUS] & OTHER_CHIP) == 0;
  }

  private boolean startReading() {
    if (renewed || (registers[CONTROL] & ~CONVERTER & 0xFF) != RUNNING) {
      // The count may be written only while the analogue side is shut down.
      if (!control(RUNNING | SHUT_DOWN) || !writeCount(FULL - (int) usedCounts.get())) {
        return false;
      }
      renewed = false;
    } else {
      usedCounts.set(FULL - word(CHARGE));
    }
    return control(RUNNING | READ_VOLTAGE_ONCE);
  }

  private boolean finishReading() {
    if ((registers[CONTROL] & CONVERTER) != 0) {
      return false;
    }
    millivolts = word(VOLTAGE) * FULL_SCALE_MILLIVOLTS / FULL;
    lowReadings = millivolts < cell.flatMillivolts ? Math.min(lowReadings + 1, 2) : 0;
    return true;
  }

  private boolean control(int value) {
    registers[0] = (byte) value;
    return bus.write(CONTROL, registers, 1);
  }

  private boolean writeCount(int count) {
    registers[0] = (byte) (count >> 8);
    registers[1] = (byte) count;
    return bus.write(CHARGE, registers, 2);
  }

  private int word(int register) {
    return (registers[register] & 0xFF) << 8 | (registers[register + 1] & 0xFF);
  }
}
