package org.refmeter.core.meter;

import org.refmeter.core.loop.Periodic;
import org.refmeter.core.meter.EnergyRegisters.Register;
import org.refmeter.core.store.Region;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.store.Ring;
import org.refmeter.core.store.Store;

/**
 * Thirteen months of half-hourly import. An entry is the end of the half hour, then the Wh of the
 * primary and the secondary element, four bytes each. It holds all that the registers gained since
 * the entry before, so the profile always sums to them.
 */
final class ImportProfile implements Periodic.Job {
  static final int PERIOD_SECONDS = 30 * 60;

  private static final int CAPACITY = 19_056;
  private static final int ENTRY_SIZE = 12;
  private static final int PRIMARY_LOGGED = 0;
  private static final int SECONDARY_LOGGED = PRIMARY_LOGGED + 8;

  private final EnergyRegisters registers;
  private final Region progress;
  private final Ring entries;

  ImportProfile(Store store, EnergyRegisters registers) {
    this.registers = registers;
    progress = store.region(RegionId.PROFILE_PROGRESS, SECONDARY_LOGGED + 8);
    entries = store.ring(RegionId.IMPORT_PROFILE, ENTRY_SIZE, CAPACITY);
  }

  Ring entries() {
    return entries;
  }

  @Override
  public void periodEnded(long endUtc) {
    entries
        .begin()
        .u32(endUtc)
        .u32(takeGain(Register.ACTIVE_IMPORT, PRIMARY_LOGGED))
        .u32(takeGain(Register.SECONDARY_ACTIVE_IMPORT, SECONDARY_LOGGED));
    entries.append();
  }

  private long takeGain(Register register, int logged) {
    long gain = registers.read(register) - progress.i64(logged);
    progress.addI64(logged, gain);
    return gain;
  }
}
