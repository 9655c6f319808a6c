package org.refmeter.tools.pki;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.refmeter.board.PrivateFiles;
import org.refmeter.board.UserError;
import org.refmeter.core.credentials.AnchorCell;
import org.refmeter.core.credentials.KeyUsage;
import org.refmeter.core.credentials.Role;
import org.refmeter.core.port.SecureElement.Purpose;

/**
 * Makes a test PKI: a root, an issuing authority under it, and a key for each trust anchor cell.
 */
public final class PkiMaker {
  /** A locally administered EUI-64, so it is nobody's. The role is its last byte. */
  private static final long ENTITY_IDS = 0x02_52_4D_00_00_00_00_00L;

  private final Path directory;

  private PkiMaker(Path directory) {
    this.directory = directory;
  }

  public static void make(Path directory) {
    for (AnchorCell cell : AnchorCell.values()) {
      for (String ending : List.of(".pem", ".key")) {
        Path file = directory.resolve(Pki.nameOf(cell) + ending);
        if (Files.exists(file)) {
          throw new UserError(file + " exists, and keys are never overwritten");
        }
      }
    }
    try {
      Files.createDirectories(directory);
      new PkiMaker(directory).writeAll();
    } catch (IOException e) {
      throw UserError.about(directory, e);
    }
  }

  private void writeAll() throws IOException {
    Authority root = new Authority(Role.ROOT, "Refmeter test root");
    Authority issuer = new Authority(Role.ISSUING_AUTHORITY, "Refmeter test issuer");
    write("root", root.key, root.root(newContingencyKey()));
    write("issuing-ca", issuer.key, root.issuingAuthority(issuer));
    for (AnchorCell cell : AnchorCell.values()) {
      if (cell != AnchorCell.ROOT) {
        ECPrivateKeyParameters key = Keys.generate();
        Purpose purpose =
            cell.usage() == KeyUsage.KEY_AGREEMENT
                ? Purpose.KEY_AGREEMENT
                : Purpose.DIGITAL_SIGNATURE;
        long entityId = ENTITY_IDS + cell.role().code();
        write(
            Pki.nameOf(cell),
            key,
            issuer.organisation(cell.role(), entityId, purpose, Keys.pointOf(key.getD())));
      }
    }
  }

  /**
   * Writes the key and the secret that wraps it. Returns the wrapped public key (GBCS 13.3.5.8.1).
   */
  private byte[] newContingencyKey() throws IOException {
    ECPrivateKeyParameters key = Keys.generate();
    byte[] secret = new byte[16];
    Keys.RANDOM.nextBytes(secret);
    Pem.writePrivateKey(directory.resolve("contingency.key"), key);
    Files.writeString(
        PrivateFiles.create(directory.resolve("contingency.secret")),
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
