package org.refmeter.bench.pki;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.KeyUsage;
import org.refmeter.core.platform.bytes.ByteView;

/**
 * What a head end knows of a device: its kind, its id and its public keys, as uncompressed points.
 */
public record KnownDevice(
    long entityId, ByteView signingKey, ByteView agreementKey, Product product) {
  public static final String SIGNING_CERTIFICATE = "device-ds.pem";
  public static final String AGREEMENT_CERTIFICATE = "device-ka.pem";

  /** An electricity meter. */
  public KnownDevice(long entityId, ByteView signingKey, ByteView agreementKey) {
    this(entityId, signingKey, agreementKey, Product.ESME);
  }

  /** From the two certificates in a directory. It need not be the meter's own. */
  public static KnownDevice read(Path directory) {
    return read(directory, Product.in(directory));
  }

  /** A hub's directory also holds those of its gas proxy. */
  public static KnownDevice read(Path directory, Product product) {
    Path file = fileOf(directory, product, false);
    Certificate signing = Pem.readCertificate(file);
    Certificate agreement = Pem.readCertificate(fileOf(directory, product, true));
    if (signing.hardwareSerialNumber() == 0) {
      throw new UserError(file + ": not a device certificate");
    }
    return new KnownDevice(
        signing.hardwareSerialNumber(), signing.publicKey(), agreement.publicKey(), product);
  }

  /** Puts a new certificate in the place of the one for its usage, and returns that file. */
  public static Path replaceIn(Path directory, Certificate certificate) {
    return replaceIn(directory, Product.ESME, certificate);
  }

  public static Path replaceIn(Path directory, Product product, Certificate certificate) {
    Path file = fileOf(directory, product, certificate.allows(KeyUsage.KEY_AGREEMENT));
    Path draft = directory.resolve(file.getFileName() + ".new");
    try {
      Files.deleteIfExists(draft);
      Pem.writeCertificate(draft, certificate.der().toArray());
      return Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw UserError.about(file, e);
    }
  }

  private static Path fileOf(Path directory, Product product, boolean agreement) {
    if (product == Product.PROXY) {
      return directory.resolve(
          agreement
              ? Provisioner.PROXY_AGREEMENT_CERTIFICATE
              : Provisioner.PROXY_SIGNING_CERTIFICATE);
    }
    return directory.resolve(agreement ? AGREEMENT_CERTIFICATE : SIGNING_CERTIFICATE);
  }

  /** The same meter, once it has taken this certificate. */
  public KnownDevice with(Certificate certificate) {
    return certificate.allows(KeyUsage.KEY_AGREEMENT)
        ? new KnownDevice(entityId, signingKey, certificate.publicKey(), product)
        : new KnownDevice(entityId, certificate.publicKey(), agreementKey, product);
  }
}
