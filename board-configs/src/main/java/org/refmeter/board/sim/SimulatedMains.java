package org.refmeter.board.sim;

import org.refmeter.board.load.Load;
import org.refmeter.board.load.LoadTotals;
import org.refmeter.core.time.Dates;
import org.refmeter.metrology.Atm90e32;
import org.refmeter.metrology.SimulatedAtm90e32;

/** Feeds a household's load to the first element, or phase A, of the metering chip. */
public final class SimulatedMains {
  /**
   * Energy is handed over in whole counts of the chip. A real chip forgets a part of a count when
   * it restarts, which would make a bill depend on when the simulation was stopped.
   */
  private static final long QUANTUM =
      LoadTotals.MILLIJOULES_PER_WH / 1000 * Atm90e32.MILLIWATT_HOURS_PER_COUNT;

  private final SimulatedAtm90e32 chip;
  private final Load load;
  private final long[] active = new long[SimulatedAtm90e32.PHASES];
  private final long[] reactive = new long[SimulatedAtm90e32.PHASES];
  private LoadTotals before = new LoadTotals();
  private LoadTotals after = new LoadTotals();

  SimulatedMains(SimulatedAtm90e32 chip, Load load) {
    this.chip = chip;
    this.load = load;
  }

  /** Moves to a time, with no energy flowing on the way. */
  void jumpTo(long utc) {
    load.totalsAt(utc + Dates.UNIX_TIME_OF_EPOCH, after);
  }

  void flowUntil(long utc) {
    LoadTotals spare = before;
    before = after;
    after = spare;
    jumpTo(utc);
    flow(
        gain(before.activeImport, after.activeImport),
        gain(before.reactiveImport, after.reactiveImport));
    flow(
        -gain(before.activeExport, after.activeExport),
        -gain(before.reactiveExport, after.reactiveExport));
  }

  private void flow(long activeEnergy, long reactiveEnergy) {
    if (activeEnergy != 0 || reactiveEnergy != 0) {
      active[0] = activeEnergy;
      reactive[0] = reactiveEnergy;
      chip.measure(active, reactive);
    }
  }

  private static long gain(long from, long to) {
    return (to / QUANTUM - from / QUANTUM) * QUANTUM;
  }
}
