package org.refmeter.core.electricity.switches;

import org.refmeter.core.StartUp;
import org.refmeter.core.electricity.ElectricityRegion;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;

/** The types that the factory chose for the five controllers. Without a choice they are usual. */
public final class FittedControllers {
  private static final ControllerType[] ALL = ControllerType.values();

  private final Region types;

  public FittedControllers(Store store) {
    types = store.region(ElectricityRegion.CONTROLLER_TYPES, AuxiliarySwitches.COUNT);
  }

  /** Those that are not given are absent. */
  @StartUp
  public void manufacture(ControllerType... first) {
    for (int i = 0; i < AuxiliarySwitches.COUNT; i++) {
      types.putU8(i, 1 + (i < first.length ? first[i] : ControllerType.NONE).ordinal());
    }
  }

  ControllerType typeOf(int number, ControllerType usual) {
    int stored = types.u8(number - 1);
    return stored == 0 || stored > ALL.length ? usual : ALL[stored - 1];
  }
}
