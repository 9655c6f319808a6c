package org.refmeter.core.electricity.switches;

import java.util.Arrays;
import org.refmeter.core.Nullable;
import org.refmeter.core.billing.supply.Supply;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.port.LoadSwitches;

/**
 * Moves the real switches. It runs after the commit, so that a cut cannot leave one misremembered.
 */
public final class Outputs implements Task {
  private static final int NOT_TOLD = -1;

  private final LoadSwitches port;
  private final @Nullable Supply supply;
  private final AuxiliarySwitches auxiliary;

  /** What the port was last told: of the supply, and then of each controller. */
  private final int[] told = new int[1 + AuxiliarySwitches.COUNT];

  /** A standalone controller has no supply to switch. */
  public Outputs(LoadSwitches port, @Nullable Supply supply, AuxiliarySwitches auxiliary) {
    this.port = port;
    this.supply = supply;
    this.auxiliary = auxiliary;
    Arrays.fill(told, NOT_TOLD);
  }

  @Override
  public boolean step(long nowMillis) {
    if (supply != null && changes(0, supply.state() == Supply.State.ENABLED ? 1 : 0)) {
      port.setSupply(told[0] == 1);
    }
    for (int number = 1; number <= AuxiliarySwitches.COUNT; number++) {
      ControllerType type = auxiliary.get(number).type();
      int output =
          type == ControllerType.HCALCS ? 0 : auxiliary.level(number, AuxiliarySwitches.OUTPUT);
      int input = auxiliary.level(number, AuxiliarySwitches.INPUT);
      int before = told[number];
      if (changes(number, output << 8 | input)) {
        if (type == ControllerType.APC) {
          port.setLevels(number, output, input);
        }
        if (before == NOT_TOLD || (before == 0) != (told[number] == 0)) {
          port.setAuxiliary(number, told[number] != 0);
        }
      }
    }
    return false;
  }

  private boolean changes(int index, int wanted) {
    int before = told[index];
    told[index] = wanted;
    return wanted != before;
  }
}
