package org.refmeter.board.factory;

import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.Identity;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.DeviceCertificates;
import org.refmeter.core.gbcs.credentials.TrustAnchors;
import org.refmeter.core.gbcs.device.DeviceKind;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Entropy;
import org.refmeter.core.port.SecureElement;
import org.refmeter.core.port.SecureElement.Purpose;
import org.refmeter.core.port.Storage;

/**
 * Writes the store of a new device. What it leaves out takes its factory setting at first start.
 */
public class DeviceManufacture {
  protected final Store store;
  private final Entropy entropy;
  private final Identity identity;
  private final TrustAnchors anchors;
  private final DeviceCertificates certificates;
  private final SecureElement secureElement;

  public DeviceManufacture(
      DeviceKind kind, Storage storage, Entropy entropy, long entityId, int variantCode) {
    this(kind, new Store(storage), entropy, entityId, variantCode);
  }

  /** For a second device in another's store. */
  public DeviceManufacture(
      DeviceKind kind, Store store, Entropy entropy, long entityId, int variantCode) {
    this.entropy = entropy;
    this.store = store;
    identity = new Identity(store);
    identity.manufacture(entityId, variantCode);
    buildTo(kind.usualVersion());
    anchors = new TrustAnchors(store, kind.cellsOfAnyVersion());
    certificates = new DeviceCertificates(store);
    secureElement = new SoftwareSecureElement(store, entropy);
  }

  public final void buildTo(GbcsVersion version) {
    identity.buildTo(version);
  }

  public void trust(AnchorCell cell, Certificate certificate) {
    anchors.replace(cell, certificate);
  }

  /** Makes a key pair inside the device, and gives its public point. */
  public byte[] generateKey(Purpose purpose) {
    byte[] point = new byte[SecureElement.POINT_SIZE];
    secureElement.generate(purpose, point);
    return point;
  }

  /** Fills one of the two cells that GBCS 4.3.2.3 keeps for the device's own certificates. */
  public void keepOwnCertificate(Purpose purpose, byte[] der) {
    certificates.put(purpose, ByteView.of(der));
  }

  public void finish() {
    store.format(entropy);
  }
}
