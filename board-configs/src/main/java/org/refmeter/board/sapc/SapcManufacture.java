package org.refmeter.board.sapc;

import org.refmeter.board.factory.DeviceManufacture;
import org.refmeter.core.electricity.Sapc;
import org.refmeter.core.electricity.switches.ControllerType;
import org.refmeter.core.electricity.switches.FittedControllers;
import org.refmeter.core.electricity.tariff.RandomisedOffset;
import org.refmeter.core.port.Entropy;
import org.refmeter.core.port.Storage;

/** Writes the store of a new standalone controller, with one APC and one switch. */
public final class SapcManufacture extends DeviceManufacture {
  /** The offset number is as a meter's. */
  public SapcManufacture(Storage storage, Entropy entropy, long entityId, int offsetNumber) {
    super(Sapc.KIND, storage, entropy, entityId, 0);
    new RandomisedOffset(store, null).manufacture(offsetNumber);
    new FittedControllers(store).manufacture(ControllerType.APC, ControllerType.ALCS);
  }
}
