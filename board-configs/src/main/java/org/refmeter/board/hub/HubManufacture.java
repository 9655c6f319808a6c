package org.refmeter.board.hub;

import org.refmeter.board.factory.DeviceManufacture;
import org.refmeter.core.gbcs.Identity;
import org.refmeter.core.hub.Chf;
import org.refmeter.core.hub.Gpf;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.port.Entropy;
import org.refmeter.core.port.SecureElement;
import org.refmeter.core.port.SecureElement.Purpose;
import org.refmeter.core.port.Storage;

/** Writes the store of a new hub, which holds its gas proxy's id and keys too. */
public final class HubManufacture extends DeviceManufacture {
  private final SecureElement proxyKeys;

  public HubManufacture(Storage storage, Entropy entropy, long chfId, long gpfId) {
    super(Chf.KIND, storage, entropy, chfId, 0);
    new Identity(Gpf.storeIn(store)).manufacture(gpfId, 0);
    proxyKeys = new SoftwareSecureElement(Gpf.storeIn(store), entropy);
  }

  public byte[] generateProxyKey(Purpose purpose) {
    return generateKey(proxyKeys, purpose);
  }
}
