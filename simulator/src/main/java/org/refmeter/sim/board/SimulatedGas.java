package org.refmeter.sim.board;

import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;
import org.refmeter.board.wired.EdgeQueue;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.sim.chip.SimulatedLtc2942;
import org.refmeter.sim.chip.SimulatedValve;
import org.refmeter.sim.load.GasLoad;

/**
 * The gas side of a board: the household's demand, the valve, the index with its reed switch, and
 * the battery. The switch is closed for the first quarter of each turn of its drum, and bounces.
 */
public final class SimulatedGas {
  /** Each change is this many, a millisecond apart. */
  private static final int EDGES_OF_A_CHANGE = 3;

  public final SimulatedValve valve = new SimulatedValve();
  public final SimulatedLtc2942 gauge;
  final EdgeQueue edges = new EdgeQueue(true);
  private final long turn;
  private GasLoad load = GasLoad.NONE;
  private long epochMillis;
  private long demanded;

  /** The drum's reading, in millilitres. */
  private long drum;

  private long passed;

  SimulatedGas(BoardFile file) {
    gauge = new SimulatedLtc2942(file.number(Key.SENSE_MILLIOHMS));
    turn = 1000L * file.number(Key.LITRES_PER_PULSE);
  }

  /** From now on, this is what the household burns while the valve lets it. */
  public void connect(GasLoad newLoad) {
    load = newLoad;
    demanded = demandAt(epochMillis);
  }

  /** What has really gone through the meter, whatever it has counted. */
  public long millilitres() {
    return passed;
  }

  /**
   * The first second, up to the limit, by whose end the switch or the valve may have moved. Times
   * are in seconds from now.
   */
  public long secondsToNextChange(long limit) {
    if (valve.isDriven()) {
      return 1;
    }
    long needed = demanded + nextChange() - drum;
    if (!valve.passesGas() || demandAt(epochMillis + 1000 * limit) < needed) {
      return limit;
    }
    long early = 0;
    long late = limit;
    while (late - early > 1) {
      long middle = (early + late) / 2;
      if (demandAt(epochMillis + 1000 * middle) < needed) {
        early = middle;
      } else {
        late = middle;
      }
    }
    return late;
  }

  /**
   * Moves to a time, with no gas flowing on the way. The drum is put where the load would have left
   * it, so that a bill does not depend on when the simulation was stopped.
   */
  void jumpTo(long utc) {
    epochMillis = 1000 * (utc + Dates.UNIX_TIME_OF_EPOCH);
    demanded = demandAt(epochMillis);
    drum = demanded;
    edges.restart(isClosedAt(drum));
  }

  /** The changes are spread over the span, and have stopped bouncing before a second ends. */
  void pass(long fromMillis, long millis) {
    epochMillis += millis;
    long before = demanded;
    demanded = demandAt(epochMillis);
    long volume = valve.passesGas() ? demanded - before : 0;
    long start = drum;
    while (nextChange() <= start + volume) {
      drum = nextChange();
      long at = fromMillis + (drum - start) * millis / volume * 9 / 10;
      for (int edge = 0; edge < EDGES_OF_A_CHANGE; edge++) {
        edges.add(isClosedAt(drum) ^ (edge % 2 == 1), Math.min(at + edge, fromMillis + millis));
      }
    }
    drum = start + volume;
    passed += volume;
    valve.pass(millis);
    gauge.pass(millis);
  }

  private long nextChange() {
    return drum - drum % turn + (isClosedAt(drum) ? turn / 4 : turn);
  }

  private boolean isClosedAt(long reading) {
    return reading % turn < turn / 4;
  }

  private long demandAt(long millis) {
    long total = load.millilitresAt(millis / 1000);
    long part = millis % 1000;
    return part == 0
        ? total
        : total + (load.millilitresAt(millis / 1000 + 1) - total) * part / 1000;
  }
}
