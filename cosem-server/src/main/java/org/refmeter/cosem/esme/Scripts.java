package org.refmeter.cosem.esme;

import org.refmeter.core.StartUp;
import org.refmeter.core.billing.supply.Supply;
import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.cosem.xdlms.Obis;

/** The script tables, and the identifiers in them that are not a meter's own constants. */
public final class Scripts {
  public static final long TARIFF_TABLE = Obis.of("0-0:10.0.100.255");
  public static final long SWITCH_TABLE = Obis.of("0-0:10.0.103.255");
  public static final long SUPPLY_TABLE = Obis.of("0-0:10.0.106.255");
  public static final long LIMIT_TABLE = Obis.of("0-0:10.0.107.255");
  public static final long DEMAND_TABLE = Obis.of("0-0:10.128.100.255");

  /** Added to the level in a script of an auxiliary controller calendar. */
  public static final int IN_CALENDAR = 0x80;

  public static final int RESET_BLOCK_COUNTERS = 0x63;
  public static final int ENABLE_SUPPLY = 0x33;
  public static final int DISABLE_SUPPLY = 0x34;
  public static final int ARM_SUPPLY = 0x36;

  private Scripts() {}

  /** For each auxiliary switch, the range of its scripts with these first and last actions. */
  @StartUp
  static int[] ofEverySwitch(int... firstAndLast) {
    int[] ranges = new int[AuxiliarySwitches.COUNT * firstAndLast.length];
    for (int i = 0; i < ranges.length; i++) {
      ranges[i] = (1 + i / firstAndLast.length) << 8 | firstAndLast[i % firstAndLast.length];
    }
    return ranges;
  }

  /** For each auxiliary controller, the range of its levels of output, and of input. */
  @StartUp
  static int[] ofEveryLevel(int added) {
    int[] ranges = new int[4 * AuxiliarySwitches.COUNT];
    for (int i = 0; i < ranges.length; i++) {
      ranges[i] =
          AuxiliarySwitches.channel(1 + i / 4, i / 2 % 2) << 8
              | (added + i % 2 * AuxiliarySwitches.FULL);
    }
    return ranges;
  }

  static void runOnSupply(int script, Supply supply) {
    if (script == ENABLE_SUPPLY) {
      supply.enable();
    } else if (script == ARM_SUPPLY) {
      supply.arm();
    } else {
      supply.lock();
    }
  }
}
