package org.refmeter.tools.pki;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.refmeter.board.SystemEntropy;
import org.refmeter.board.UserError;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.credentials.AnchorCell;
import org.refmeter.core.credentials.Certificate;
import org.refmeter.core.credentials.Role;
import org.refmeter.core.crypto.SoftwareSecureElement;
import org.refmeter.core.port.SecureElement;

/** A directory with {@code NAME.pem}, and perhaps {@code NAME.key}, for each trust anchor cell. */
public final class Pki {
  private final Path directory;

  public Pki(Path directory) {
    if (!Files.isDirectory(directory)) {
      throw new UserError(directory + ": no such directory; make a PKI with 'refmeter pki'");
    }
    this.directory = directory;
  }

  public static String nameOf(AnchorCell cell) {
    return cell.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public Certificate certificate(AnchorCell cell) {
    Path file = directory.resolve(nameOf(cell) + ".pem");
    Certificate certificate = Pem.readCertificate(file);
    if (!certificate.suits(cell)) {
      throw new UserError(file + ": its role or key usage is not that of " + nameOf(cell));
    }
    if (cell != AnchorCell.ROOT && certificate.entityId() == 0) {
      throw new UserError(file + ": it has no entity identifier");
    }
    return certificate;
  }

  /** The party in this role, with its private keys. */
  public Party party(Role role) {
    return switch (role) {
      case SUPPLIER -> party(AnchorCell.SUPPLIER_DS, AnchorCell.SUPPLIER_KA);
      case NETWORK_OPERATOR ->
          party(AnchorCell.NETWORK_OPERATOR_DS, AnchorCell.NETWORK_OPERATOR_KA);
      case ACCESS_CONTROL_BROKER -> party(AnchorCell.ACB_KA, AnchorCell.ACB_KA);
      default -> throw new IllegalArgumentException(role + " sends no DLMS command");
    };
  }

  /** The supplier, with the key that seals its top-ups. */
  public Party topUpParty() {
    return party(AnchorCell.SUPPLIER_TOPUP_KA, AnchorCell.SUPPLIER_TOPUP_KA);
  }

  private Party party(AnchorCell signing, AnchorCell agreement) {
    SecureElement keys =
        SoftwareSecureElement.holding(
            privateKey(signing), privateKey(agreement), new SystemEntropy());
    Certificate certificate = certificate(agreement);
    return new Party(certificate.entityId(), keys, certificate.der());
  }

  private BigInteger privateKey(AnchorCell cell) {
    Path file = directory.resolve(nameOf(cell) + ".key");
    BigInteger key = Pem.readPrivateKey(file);
    if (!ByteView.of(Keys.pointOf(key)).sameAs(certificate(cell).publicKey())) {
      throw new UserError(file + ": not the key of " + nameOf(cell) + ".pem");
    }
    return key;
  }
}
