package org.refmeter.bench.pki;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.refmeter.board.host.PrivateFiles;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.KeyUsage;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.port.SecureElement.Purpose;

/**
 * Makes a test PKI: a root, two authorities under it, a key for each trust anchor cell, and a
 * second supplier.
 */
public final class PkiMaker {
  /** A locally administered EUI-64, so it is nobody's. The role is its last byte. */
  private static final long ENTITY_IDS = 0x02_52_4D_00_00_00_00_00L;

  private static final long SECOND_SUPPLIER_ID = ENTITY_IDS + 0x0100 + Role.SUPPLIER.code();

  private final Path directory;

  private final SecureRandom random;

  private PkiMaker(Path directory, SecureRandom random) {
    this.random = random;
    this.directory = directory;
  }

  public static void make(Path directory) {
    make(directory, Keys.RANDOM);
  }

  public static void make(Path directory, SecureRandom random) {
    List<String> files = new ArrayList<>(List.of(Pki.CONTINGENCY_KEY, Pki.CONTINGENCY_SECRET));
    Stream.of(
            Stream.of(AnchorCell.values()).map(Pki::nameOf),
            Stream.of(AnchorCell.values()).map(cell -> Pki.nameOf(cell, Pki.SECOND_SUPPLIER)),
            Stream.of(Pki.ISSUING_CA, Pki.DEVICE_CA))
        .flatMap(names -> names)
        .forEach(name -> files.addAll(0, List.of(name + ".pem", name + ".key")));
    for (String name : files) {
      if (Files.exists(directory.resolve(name))) {
        throw new UserError(directory.resolve(name) + " exists, and keys are never overwritten");
      }
    }
    try {
      Files.createDirectories(directory);
      new PkiMaker(directory, random).writeAll();
    } catch (IOException e) {
      throw undone(UserError.about(directory, e), files.stream().map(directory::resolve).toList());
    }
  }

  /** Removes new files that a failed write left, which would make the next try refuse. */
  private static UserError undone(UserError failure, List<Path> files) {
    for (Path file : files) {
      try {
        Files.deleteIfExists(file);
      } catch (IOException e) {
        failure.addSuppressed(e);
      }
    }
    return failure;
  }

  /** Gives an older PKI the anchors of a hub and of GBCS 4. Returns the names of those it made. */
  public static List<String> addMissing(Path directory) {
    Pki pki = new Pki(directory);
    List<String> made = new ArrayList<>();
    for (AnchorCell cell :
        List.of(
            AnchorCell.ACB_DS,
            AnchorCell.WAN_PROVIDER_DS,
            AnchorCell.LOAD_CONTROLLER_DS,
            AnchorCell.LOAD_CONTROLLER_KA)) {
      if (!pki.has(cell)) {
        // A party's two certificates name one entity.
        long entityId =
            cell == AnchorCell.ACB_DS
                ? pki.certificate(AnchorCell.ACB_KA).entityId()
                : ENTITY_IDS + cell.role().code();
        try {
          new PkiMaker(directory, Keys.RANDOM)
              .certify(pki.authority(Pki.ISSUING_CA), cell, Pki.nameOf(cell), entityId, "");
        } catch (IOException e) {
          throw UserError.about(directory, e);
        }
        made.add(Pki.nameOf(cell));
      }
    }
    return made;
  }

  /** Writes the device CA's certificate for the key in a meter's signing request. */
  public static void answer(Path directory, Path request, Path out) {
    Pem.requireNew(out);
    try {
      Pem.writeCertificate(out, new Pki(directory).answer(request));
    } catch (IOException e) {
      throw undone(UserError.about(out, e), List.of(out));
    }
  }

  /** Writes a certificate like {@code NAME.pem} for a new key. Returns the file of that key. */
  public static Path renew(Path directory, String name, Path out) {
    Authority issuer = new Pki(directory).authority(Pki.ISSUING_CA);
    Certificate old = Pem.readCertificate(directory.resolve(name + ".pem"));
    if (old.entityId() == 0) {
      throw new UserError(
          "--renew: " + name + " is not a party's certificate; for a new root, make a new PKI");
    }
    Path keyFile = Path.of(out.toString().replaceFirst("\\.pem$", "") + ".key");
    Pem.requireNew(out);
    Pem.requireNew(keyFile);
    ECPrivateKeyParameters key = Keys.generate();
    try {
      Pem.writePrivateKey(keyFile, key);
      Pem.writeCertificate(out, issuer.renewal(old, Keys.pointOf(key.getD())));
    } catch (IOException e) {
      throw undone(UserError.about(out, e), List.of(keyFile, out));
    }
    return keyFile;
  }

  private void writeAll() throws IOException {
    Authority root = new Authority(Role.ROOT, "Refmeter test root", random);
    Authority issuer = new Authority(Role.ISSUING_AUTHORITY, "Refmeter test issuer", random);
    Authority devices = new Authority(Role.ISSUING_AUTHORITY, "Refmeter test device CA", random);
    write("root", root.key, root.root(newContingencyKey()));
    write(Pki.ISSUING_CA, issuer.key, root.issuingAuthority(issuer));
    write(Pki.DEVICE_CA, devices.key, root.issuingAuthority(devices));
    for (AnchorCell cell : AnchorCell.values()) {
      long entityId = ENTITY_IDS + cell.role().code();
      if (cell.role() == Role.SUPPLIER) {
        certify(issuer, cell, Pki.nameOf(cell), entityId, "First supplier");
        certify(
            issuer,
            cell,
            Pki.nameOf(cell, Pki.SECOND_SUPPLIER),
            SECOND_SUPPLIER_ID,
            "Second supplier");
      } else if (cell != AnchorCell.ROOT) {
        certify(issuer, cell, Pki.nameOf(cell), entityId, "");
      }
    }
  }

  private void certify(
      Authority issuer, AnchorCell cell, String file, long entityId, String commonName)
      throws IOException {
    ECPrivateKeyParameters key = Keys.generate(random);
    Purpose purpose =
        cell.usage() == KeyUsage.KEY_AGREEMENT ? Purpose.KEY_AGREEMENT : Purpose.DIGITAL_SIGNATURE;
    write(
        file,
        key,
        issuer.organisation(cell.role(), entityId, commonName, purpose, Keys.pointOf(key.getD())));
  }

  /**
   * Writes the key and the secret that wraps it. Returns the wrapped public key (GBCS 13.3.5.8.1).
   */
  private byte[] newContingencyKey() throws IOException {
    ECPrivateKeyParameters key = Keys.generate(random);
    byte[] secret = new byte[16];
    random.nextBytes(secret);
    Pem.writePrivateKey(directory.resolve(Pki.CONTINGENCY_KEY), key);
    Files.writeString(
        PrivateFiles.create(directory.resolve(Pki.CONTINGENCY_SECRET)),
        HexFormat.of().formatHex(secret) + "\n");
    try {
      Cipher gcm = Cipher.getInstance("AES/GCM/NoPadding");
      byte[] iv = HexFormat.of().parseHex("FFFFFFFF0000000000000000");
      gcm.init(
          Cipher.ENCRYPT_MODE, new SecretKeySpec(secret, "AES"), new GCMParameterSpec(128, iv));
      gcm.updateAAD(new byte[] {0x31});
      return gcm.doFinal(Keys.pointOf(key.getD()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private void write(String name, ECPrivateKeyParameters key, byte[] certificate)
      throws IOException {
    Pem.writePrivateKey(directory.resolve(name + ".key"), key);
    Pem.writeCertificate(directory.resolve(name + ".pem"), certificate);
  }
}
