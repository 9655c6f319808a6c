package org.refmeter.metrology;

import org.refmeter.core.meter.Variant;
import org.refmeter.core.port.Sample;

/** Reads the chip's power, voltage and supply state, and remembers the latest. */
final class Averages implements Mains {
  private static final int FLOWING_WATTS = 50;
  private static final int PHASE_A = 1;
  private static final long NO_POWER = Long.MIN_VALUE;
  private static final int MILLIJOULES_PER_MILLIWATT_HOUR = 3600;

  private final RegisterBus bus;
  private final int currentScale;
  private int watts;
  private int primaryWatts;
  private boolean sagging;

  Averages(RegisterBus bus, int currentScale) {
    this.bus = bus;
    this.currentScale = currentScale;
  }

  /** If any reading fails, the sample is not fresh, and the next second's will do. */
  void read(Variant variant, Sample sample) {
    long total = power(Registers.ACTIVE_POWER);
    long primary = variant == Variant.TWIN ? power(Registers.ACTIVE_POWER + PHASE_A) : total;
    int state = bus.readOnce(Registers.STATE_1);
    if (total == NO_POWER || primary == NO_POWER || state == RegisterBus.FAILED) {
      return;
    }
    for (int phase = 0; phase < variant.phases(); phase++) {
      int centivolts = bus.readOnce(Registers.RMS_VOLTAGE + phase);
      if (centivolts == RegisterBus.FAILED) {
        return;
      }
      // The average of a dead phase lags, and picks up its neighbours.
      sample.centivolts[phase] = (state & (Registers.PHASE_LOSS >> phase)) == 0 ? centivolts : 0;
    }
    watts = (int) total;
    primaryWatts = (int) primary;
    sagging = (state & Registers.SAG) != 0;
    sample.watts = watts;
    sample.primaryWatts = primaryWatts;
    sample.fresh = true;
  }

  /** Adds the active energy of some milliseconds at the latest power. */
  void extend(long millis, Sample sample) {
    sample.activeImport += energy(primaryWatts, millis);
    sample.secondaryActiveImport += energy(watts - primaryWatts, millis);
    sample.activeExport += energy(-watts, millis);
  }

  void forget() {
    watts = 0;
    primaryWatts = 0;
    sagging = false;
  }

  @Override
  public boolean isSagging() {
    return sagging;
  }

  @Override
  public boolean isFlowing() {
    return Math.abs(watts) >= FLOWING_WATTS;
  }

  private static long energy(int watts, long millis) {
    return Math.max(0, watts) * millis / MILLIJOULES_PER_MILLIWATT_HOUR;
  }

  /** In watts. The two words are not latched together, so the high one is read on both sides. */
  private long power(int address) {
    int high = bus.read(address);
    int low = bus.read(address + Registers.LOW_WORD);
    if (high == RegisterBus.FAILED || low == RegisterBus.FAILED || bus.read(address) != high) {
      return NO_POWER;
    }
    long counts = (long) (high << 16 | low) * currentScale;
    long half = Registers.POWER_COUNTS_PER_WATT / 2;
    return (counts + (counts < 0 ? -half : half)) / Registers.POWER_COUNTS_PER_WATT;
  }
}
