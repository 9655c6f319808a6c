package org.refmeter.metrology;

import org.refmeter.core.meter.Identity;
import org.refmeter.core.meter.Variant;
import org.refmeter.core.port.Metrology;
import org.refmeter.core.port.Sample;
import org.refmeter.core.port.SpiDevice;

/**
 * The driver. It configures the chip, drains its energy and reads its power and voltage every
 * second, and starts again if it resets or finds its configuration corrupted.
 */
public final class Atm90e32 implements Metrology {
  /** The chip needs up to 40 ms after a reset. */
  public static final int RESET_MILLIS = 50;

  /** At 1,000 pulses per kWh a count is 10 mWh, and a register holds 34 s at 69 kW. */
  public static final int MILLIWATT_HOURS_PER_COUNT = 10;

  private static final long PL_CONSTANT = Registers.PL_DIVIDEND / 1000;
  private static final int PERIOD_MILLIS = 1000;
  private static final int TOTAL = 0;
  private static final int PHASE_A = 1;
  private static final int PHASE_B = 2;
  private static final long NO_POWER = Long.MIN_VALUE;

  private enum State {
    /** The chip may be running, with energy from before the firmware started. */
    UNKNOWN,
    RESETTING,
    METERING
  }

  private final RegisterBus bus;
  private final Identity identity;
  private State state = State.UNKNOWN;
  private long dueAt = Long.MIN_VALUE;

  public Atm90e32(SpiDevice spi, Identity identity) {
    bus = new RegisterBus(spi);
    this.identity = identity;
  }

  @Override
  public void collect(long monotonicMillis, Sample sample) {
    if (monotonicMillis < dueAt) {
      return;
    }
    dueAt = monotonicMillis + PERIOD_MILLIS;
    if (state == State.RESETTING) {
      state = configure() ? State.METERING : State.UNKNOWN;
      sample.fault = state == State.METERING ? Sample.Fault.NONE : Sample.Fault.DEAD;
      return;
    }
    int enable = bus.readOnce(Registers.METER_ENABLE);
    if (enable == RegisterBus.FAILED) {
      return; // The chip may be sound, and a reset would discard its energy.
    }
    // A missing chip reads as all zeros or all ones, and one that has reset as zero.
    boolean running = enable == 1;
    if (running && (state == State.METERING || hasOurConstant())) {
      drain(sample);
    }
    if (running && state == State.METERING) {
      readAverages(sample);
    }
    if (!running || state == State.UNKNOWN || isCorrupted()) {
      sample.fault = state == State.METERING ? Sample.Fault.RESET : Sample.Fault.NONE;
      bus.send(Registers.SOFT_RESET, Registers.RESET_KEY);
      state = State.RESETTING;
      dueAt = monotonicMillis + RESET_MILLIS;
    }
  }

  private boolean configure() {
    Variant variant = identity.variant();
    // The twin's second element shares the first one's voltage input.
    int voltageMap = variant == Variant.TWIN ? 0x0644 : 0x0654;
    boolean done =
        bus.write(Registers.CONFIGURATION_ACCESS, Registers.UNLOCK_KEY)
            && setting(Registers.PL_CONSTANT_HIGH, (int) (PL_CONSTANT >> 16))
            && setting(Registers.PL_CONSTANT_LOW, (int) (PL_CONSTANT & 0xFFFF))
            && setting(Registers.METERING_MODE_0, meteringMode(variant))
            && setting(Registers.CHANNEL_MAP_U, voltageMap)
            && setting(Registers.METER_ENABLE, 1)
            && bus.write(Registers.CONFIGURATION_ACCESS, 0);
    bus.send(Registers.EVENTS_0, 0xFFFF);
    bus.send(Registers.EVENTS_1, 0xFFFF);
    return done;
  }

  /** 50 Hz and four wires. The low three bits put phases A, B and C into the totals. */
  private static int meteringMode(Variant variant) {
    if (variant == Variant.SINGLE) {
      return 0x0084;
    }
    return variant == Variant.TWIN ? 0x0086 : 0x0087;
  }

  /** The echo does not show that the chip took the value, so it is read back as well. */
  private boolean setting(int address, int value) {
    return bus.write(address, value) && bus.readOnce(address) == value;
  }

  /** The status stays set, so it is checked only if a first look shows it. */
  private boolean isCorrupted() {
    return hasCrcError(bus.read(Registers.CRC_ERROR_STATUS))
        && hasCrcError(bus.readOnce(Registers.CRC_ERROR_STATUS));
  }

  private static boolean hasCrcError(int status) {
    return status != RegisterBus.FAILED && (status & Registers.CRC_ERRORS) != 0;
  }

  private boolean hasOurConstant() {
    return bus.readOnce(Registers.PL_CONSTANT_HIGH) == PL_CONSTANT >> 16;
  }

  private void drain(Sample sample) {
    boolean twin = identity.variant() == Variant.TWIN;
    sample.activeImport += energy(Registers.ACTIVE_IMPORT + (twin ? PHASE_A : TOTAL));
    if (twin) {
      sample.secondaryActiveImport += energy(Registers.ACTIVE_IMPORT + PHASE_B);
    }
    sample.activeExport += energy(Registers.ACTIVE_EXPORT);
    sample.reactiveImport += energy(Registers.REACTIVE_IMPORT);
    sample.reactiveExport += energy(Registers.REACTIVE_EXPORT);
  }

  /** If any reading fails, the sample is not fresh, and the next second's will do. */
  private void readAverages(Sample sample) {
    Variant variant = identity.variant();
    long total = power(Registers.ACTIVE_POWER + TOTAL);
    long primary = variant == Variant.TWIN ? power(Registers.ACTIVE_POWER + PHASE_A) : total;
    if (total == NO_POWER || primary == NO_POWER) {
      return;
    }
    sample.watts = (int) total;
    sample.primaryWatts = (int) primary;
    for (int phase = 0; phase < variant.phases(); phase++) {
      int centivolts = bus.readOnce(Registers.RMS_VOLTAGE + phase);
      if (centivolts == RegisterBus.FAILED) {
        return;
      }
      sample.centivolts[phase] = centivolts;
    }
    sample.fresh = true;
  }

  /** In watts. The two words are not latched together, so the high one is read on both sides. */
  private long power(int address) {
    int high = bus.read(address);
    int low = bus.read(address + Registers.LOW_WORD);
    if (high == RegisterBus.FAILED || low == RegisterBus.FAILED || bus.read(address) != high) {
      return NO_POWER;
    }
    int counts = high << 16 | low;
    long half = Registers.POWER_COUNTS_PER_WATT / 2;
    return (counts + (counts < 0 ? -half : half)) / Registers.POWER_COUNTS_PER_WATT;
  }

  /** All ones is what a chip that has just gone missing gives, and more than any supply can. */
  private long energy(int address) {
    int counts = bus.readOnce(address);
    return counts == RegisterBus.FAILED || counts == 0xFFFF
        ? 0
        : (long) counts * MILLIWATT_HOURS_PER_COUNT;
  }
}
