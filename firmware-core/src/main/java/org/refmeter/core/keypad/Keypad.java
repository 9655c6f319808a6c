package org.refmeter.core.keypad;

import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.device.DeviceBoard;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.SecureElement;

/** A keypad's state. Of its own it stores only the gas meter's key. The rest it asks for again. */
public final class Keypad extends Device {
  public final Fuel electricity = new Fuel(DeviceType.ESME);
  public final Fuel gas = new Fuel(DeviceType.GSME);

  /** The "GSME Trust Anchor Cell" of GBCS 4.3.2.5. It is all zeros while no gas meter is joined. */
  public final Region gasMeterKey;

  private @Nullable Fuel picked;

  public Keypad(
      Store store,
      DeviceBoard board,
      SecureElement secureElement,
      Cryptography cryptography,
      long firmwareVersion) {
    super(Ppmid.KIND, store, board, secureElement, cryptography, firmwareVersion);
    gasMeterKey = store.region(KeypadRegion.GAS_METER_KEY, SecureElement.POINT_SIZE);
  }

  /** The one that the screens and the keys are about (GBCS 14.2). */
  public Fuel fuel() {
    if (picked != null) {
      return picked;
    }
    return isJoinedTo(gas) && !isJoinedTo(electricity) ? gas : electricity;
  }

  public boolean isJoinedTo(Fuel fuel) {
    return deviceLog.firstOf(fuel.meterType) != 0;
  }

  void pickOtherFuel() {
    picked = fuel() == gas ? electricity : gas;
  }
}
