package org.refmeter.board.hub;

import org.refmeter.board.factory.DeviceManufacture;
import org.refmeter.core.hub.Chf;
import org.refmeter.core.hub.Gpf;
import org.refmeter.core.port.Entropy;
import org.refmeter.core.port.Storage;

/** Writes the store of a new hub, which holds its gas proxy's too. */
public final class HubManufacture extends DeviceManufacture {
  /** It is finished with the hub. */
  public final DeviceManufacture proxy;

  public HubManufacture(Storage storage, Entropy entropy, long chfId, long gpfId) {
    super(Chf.KIND, storage, entropy, chfId, 0);
    proxy = new DeviceManufacture(Gpf.KIND, Gpf.storeIn(store), entropy, gpfId, 0);
  }
}
