package org.refmeter.core.electricity.standalone;

import org.refmeter.core.StartUp;
import org.refmeter.core.electricity.Sapc;
import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.core.electricity.tariff.RandomisedOffset;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.device.DeviceBoard;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.SecureElement;

/** An SAPC's one state. */
public final class StandaloneController extends Device {
  public final RandomisedOffset randomisedOffset;
  public final AuxiliarySwitches switches;

  public StandaloneController(
      Store store,
      DeviceBoard board,
      SecureElement secureElement,
      Cryptography cryptography,
      long firmwareVersion) {
    super(Sapc.KIND, store, board, secureElement, cryptography, firmwareVersion);
    randomisedOffset = new RandomisedOffset(store, scheduler);
    switches = new AuxiliarySwitches(settings, randomisedOffset);
  }

  @StartUp
  @Override
  public void start() {
    switches.start(identity.version());
    super.start();
  }
}
