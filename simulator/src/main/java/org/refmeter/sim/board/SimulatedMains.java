package org.refmeter.sim.board;

import java.util.EnumSet;
import org.refmeter.board.file.Key;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.metrology.Atm90e32;
import org.refmeter.sim.chip.SimulatedAtm90e32;
import org.refmeter.sim.chip.SimulatedContactor;
import org.refmeter.sim.load.Load;
import org.refmeter.sim.load.LoadTotals;

/** The supply, and a load on each of the metering chip's three inputs. */
public final class SimulatedMains {
  private static final int PHASES = SimulatedAtm90e32.PHASES;
  private static final Key[] RELAYS = EnumSet.range(Key.SWITCH_1, Key.SWITCH_5).toArray(new Key[0]);
  private static final int AS_THE_LOAD_SAYS = -1;

  /**
   * Energy is handed over in whole counts of the chip. A real chip forgets a part of a count when
   * it restarts, which would make a bill depend on when the simulation was stopped.
   */
  private static final long QUANTUM =
      LoadTotals.MILLIJOULES_PER_WH / 1000 * Atm90e32.MILLIWATT_HOURS_PER_COUNT;

  private final SimulatedBoard board;
  private final SimulatedContactor contactor;
  private final SimulatedAtm90e32 chip;
  private final Load[] loads = new Load[PHASES];
  private final LoadTotals[] before = {new LoadTotals(), new LoadTotals(), new LoadTotals()};
  private final LoadTotals[] after = {new LoadTotals(), new LoadTotals(), new LoadTotals()};
  private final int[] forcedCentivolts = {AS_THE_LOAD_SAYS, AS_THE_LOAD_SAYS, AS_THE_LOAD_SAYS};
  private final int[] centivolts = new int[PHASES];
  private final long[] milliwatts = new long[PHASES];
  private final long[] activeIn = new long[PHASES];
  private final long[] reactiveIn = new long[PHASES];
  private final long[] activeOut = new long[PHASES];
  private final long[] reactiveOut = new long[PHASES];
  private long epochSecond;

  /** Each charger's full load, by its controller, and all that they have drawn. */
  private final long[] chargerMilliwatts = new long[RELAYS.length];

  private long chargedMillijoules;

  SimulatedMains(SimulatedBoard board, Load load) {
    this.board = board;
    chip = board.meteringChip;
    contactor = board.contactor;
    loads[0] = load;
  }

  /** Input 0 is the first element or phase 1, input 1 the second element or phase 2, and so on. */
  public void connect(int input, Load load) {
    loads[input] = load;
    load.totalsAt(epochSecond, after[input]);
  }

  /** Until this is called, every phase has the voltage that the first load reports. */
  public void setVoltage(int input, int newCentivolts) {
    forcedCentivolts[input] = newCentivolts;
  }

  /**
   * A charger on the first input draws that share of its full load which a controller's level is.
   */
  public void plugInCharger(int controller, long watts) {
    chargerMilliwatts[controller - 1] = 1000 * watts;
  }

  public boolean isSupplyClosed() {
    return contactor.isClosed();
  }

  public boolean isAuxiliaryClosed(int number) {
    return board.active.contains(RELAYS[number - 1]);
  }

  public int levelOf(int controller) {
    return board.levels[controller - 1];
  }

  boolean isLoadSideLive() {
    return contactor.isClosed() && centivoltsOn(0) > 0;
  }

  /** Moves to a time, with no energy flowing on the way. */
  void jumpTo(long utc) {
    epochSecond = utc + Dates.UNIX_TIME_OF_EPOCH;
    for (int input = 0; input < PHASES; input++) {
      if (loads[input] != null) {
        LoadTotals spare = before[input];
        before[input] = after[input];
        after[input] = spare;
        loads[input].totalsAt(epochSecond, spare);
      }
    }
  }

  /** Lets the second that ends at this time go by. */
  void flowUntil(long utc) {
    jumpTo(utc);
    long exported = 0;
    for (int input = 0; input < PHASES; input++) {
      centivolts[input] = centivoltsOn(input);
      if (loads[input] != null) {
        // With the contactor open, or the phase dead, the household goes without.
        LoadTotals to = after[input];
        LoadTotals from = contactor.isClosed() && centivolts[input] > 0 ? before[input] : to;
        milliwatts[input] =
            (to.activeImport - from.activeImport) - (to.activeExport - from.activeExport);
        activeIn[input] = gain(from.activeImport, to.activeImport);
        reactiveIn[input] = gain(from.reactiveImport, to.reactiveImport);
        activeOut[input] = -gain(from.activeExport, to.activeExport);
        reactiveOut[input] = -gain(from.reactiveExport, to.reactiveExport);
        exported |= activeOut[input] | reactiveOut[input];
      }
    }
    if (isLoadSideLive()) {
      charge();
    }
    chip.show(centivolts, milliwatts);
    chip.measure(activeIn, reactiveIn);
    if (exported != 0) {
      chip.measure(activeOut, reactiveOut);
    }
  }

  private void charge() {
    long drawn = 0;
    for (int i = 0; i < chargerMilliwatts.length; i++) {
      drawn += chargerMilliwatts[i] * board.levels[i] / 100;
    }
    milliwatts[0] += drawn;
    activeIn[0] += gain(chargedMillijoules, chargedMillijoules + drawn);
    chargedMillijoules += drawn;
  }

  private int centivoltsOn(int input) {
    int forced = forcedCentivolts[input];
    return forced == AS_THE_LOAD_SAYS ? after[0].centivolts : forced;
  }

  private static long gain(long from, long to) {
    return (to / QUANTUM - from / QUANTUM) * QUANTUM;
  }
}
