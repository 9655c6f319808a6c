package org.refmeter.bench.pki;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.refmeter.bench.product.Product;
import org.refmeter.board.esme.Manufacture;
import org.refmeter.board.factory.DeviceManufacture;
import org.refmeter.board.host.FileStorage;
import org.refmeter.board.host.InstallCode;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.board.hub.HubManufacture;
import org.refmeter.board.sapc.SapcManufacture;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.electricity.tariff.RandomisedOffset;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.hub.Gpf;
import org.refmeter.core.platform.store.StoreFault;
import org.refmeter.core.port.SecureElement.Purpose;

/** Manufactures a device in a directory. Bad input is found before anything is written. */
public final class Provisioner {
  public static final String PROXY_SIGNING_CERTIFICATE = "gpf-ds.pem";
  public static final String PROXY_AGREEMENT_CERTIFICATE = "gpf-ka.pem";

  private static final List<String> SIGNS_OF_A_DEVICE =
      List.of(
          DlmsSecrets.FILE,
          DlmsSecrets.MANAGER_KEY,
          StoredDevice.FILE,
          KnownDevice.SIGNING_CERTIFICATE,
          KnownDevice.AGREEMENT_CERTIFICATE,
          PROXY_SIGNING_CERTIFICATE,
          PROXY_AGREEMENT_CERTIFICATE,
          InstallCode.FILE);

  private final Path directory;
  private final Map<AnchorCell, Certificate> certificates = new EnumMap<>(AnchorCell.class);
  private final Authority factory;

  private Provisioner(Path directory, Product product, Pki anchors, SecureRandom random) {
    this.directory = directory;
    if (FileStorage.existsIn(directory)
        || SIGNS_OF_A_DEVICE.stream().map(directory::resolve).anyMatch(Files::exists)) {
      throw new UserError(
          directory
              + " already holds a "
              + Product.in(directory).noun
              + ", and one is never overwritten");
    }
    for (AnchorCell cell : product.kind.cells()) {
      certificates.put(cell, anchors.certificate(cell));
    }
    factory = anchors.deviceAuthority(random).orElseGet(Authority::forOneMeter);
  }

  public static void provision(
      Path directory, long entityId, Variant variant, Pki anchors, int offsetNumber) {
    provision(directory, entityId, variant, anchors, offsetNumber, false);
  }

  /** An electricity meter. */
  public static void provision(
      Path directory,
      long entityId,
      Variant variant,
      Pki anchors,
      int offsetNumber,
      boolean openDlms) {
    provision(directory, entityId, variant, anchors, offsetNumber, openDlms, Keys.RANDOM);
  }

  public static void provision(
      Path directory,
      long entityId,
      Variant variant,
      Pki anchors,
      int offsetNumber,
      boolean openDlms,
      SecureRandom random) {
    Provisioner line = new Provisioner(directory, Product.ESME, anchors, random);
    try (FileStorage storage = FileStorage.create(Files.createDirectories(directory))) {
      Manufacture meter =
          new Manufacture(storage, random::nextBytes, entityId, variant, offsetNumber);
      line.giveCredentials(meter, entityId);
      if (openDlms) {
        DlmsSecrets.make(meter, entityId, directory);
      }
      line.finish(meter, storage);
    } catch (IOException e) {
      throw UserError.about(directory, e);
    }
  }

  /** A device that has nothing but its id and credentials from the factory, such as a gas meter. */
  public static void provisionPlain(
      Path directory, StoredDevice device, long entityId, Pki anchors, SecureRandom random) {
    Product product = Product.of(device);
    Provisioner line = new Provisioner(directory, product, anchors, random);
    try {
      device.writeTo(Files.createDirectories(directory));
      try (FileStorage storage = FileStorage.create(directory)) {
        DeviceManufacture made =
            device == StoredDevice.SAPC
                ? new SapcManufacture(
                    storage,
                    random::nextBytes,
                    entityId,
                    1 + random.nextInt(RandomisedOffset.MAX_NUMBER))
                : new DeviceManufacture(product.kind, storage, random::nextBytes, entityId, 0);
        line.giveCredentials(made, entityId);
        line.finish(made, storage);
      }
    } catch (IOException e) {
      throw UserError.about(directory, e);
    }
  }

  public static void checkProxyId(long entityId, long proxyId) {
    if (proxyId == entityId || proxyId == 0 || proxyId == -1) {
      throw new UserError("--gpf-id must differ from --id, and cannot be all zeros or all ones");
    }
  }

  public static void provisionHub(Path directory, long chfId, long gpfId, Pki anchors) {
    provisionHub(directory, chfId, gpfId, anchors, Keys.RANDOM);
  }

  public static void provisionHub(
      Path directory, long chfId, long gpfId, Pki anchors, SecureRandom random) {
    Provisioner line = new Provisioner(directory, Product.HUB, anchors, random);
    Map<AnchorCell, Certificate> proxyCells = new EnumMap<>(AnchorCell.class);
    Stream.of(Gpf.KIND.cells()).forEach(cell -> proxyCells.put(cell, anchors.certificate(cell)));
    try {
      StoredDevice.HUB.writeTo(Files.createDirectories(directory));
      try (FileStorage storage = FileStorage.create(directory)) {
        HubManufacture hub = new HubManufacture(storage, random::nextBytes, chfId, gpfId);
        line.giveCredentials(hub, chfId);
        proxyCells.forEach(hub.proxy::trust);
        line.giveKeys(hub.proxy, gpfId, PROXY_SIGNING_CERTIFICATE, PROXY_AGREEMENT_CERTIFICATE);
        line.finish(hub, storage);
      }
    } catch (IOException e) {
      throw UserError.about(directory, e);
    }
  }

  private void giveCredentials(DeviceManufacture device, long entityId) throws IOException {
    certificates.forEach(device::trust);
    giveKeys(device, entityId, KnownDevice.SIGNING_CERTIFICATE, KnownDevice.AGREEMENT_CERTIFICATE);
  }

  private void giveKeys(
      DeviceManufacture device, long entityId, String signingFile, String agreementFile)
      throws IOException {
    for (Purpose purpose : Purpose.values()) {
      byte[] certificate = factory.device(entityId, purpose, device.generateKey(purpose));
      Pem.writeCertificate(
          directory.resolve(purpose == Purpose.DIGITAL_SIGNATURE ? signingFile : agreementFile),
          certificate);
      device.keepOwnCertificate(purpose, certificate);
    }
  }

  private void finish(DeviceManufacture device, FileStorage storage) {
    try {
      device.finish();
    } catch (StoreFault fault) {
      throw new UserError(directory + ": " + storage.withCause(String.valueOf(fault.getMessage())));
    }
  }
}
