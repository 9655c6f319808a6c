package org.refmeter.bench.pki;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.UserText;
import org.refmeter.core.electricity.Esme;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.KeyUsage;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.port.SecureElement;

/** A directory with {@code NAME.pem}, and perhaps {@code NAME.key}, for each trust anchor cell. */
public final class Pki {
  public static final String SUPPLIER = "supplier";
  public static final String SECOND_SUPPLIER = "supplier2";

  static final String ISSUING_CA = "issuing-ca";
  static final String DEVICE_CA = "device-ca";
  static final String CONTINGENCY_KEY = "contingency.key";
  static final String CONTINGENCY_SECRET = "contingency.secret";

  private static final int MAX_SECRET_FILE = 1024;

  private final Path directory;
  private final String supplier;
  private final boolean isBeforeHandover;

  public Pki(Path directory) {
    this(directory, SUPPLIER, false);
  }

  private Pki(Path directory, String supplier, boolean isBeforeHandover) {
    if (!Files.isDirectory(directory)) {
      throw new UserError(directory + ": no such directory; make a PKI with 'refmeter pki'");
    }
    this.directory = directory;
    this.supplier = supplier;
    this.isBeforeHandover = isBeforeHandover;
  }

  /** The same, with {@code NAME-ds}, {@code NAME-ka} and {@code NAME-topup-ka} as the supplier. */
  public Pki withSupplier(String name) {
    return new Pki(directory, name, false);
  }

  /**
   * The same, with the broker in the supplier's and the network operator's cells (GBCS 4.3.2.5).
   */
  public Pki beforeHandover() {
    return new Pki(directory, supplier, true);
  }

  public static String nameOf(AnchorCell cell) {
    return cell.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static String nameOf(AnchorCell cell, String supplier) {
    return nameOf(cell).replace(SUPPLIER, supplier);
  }

  public static AnchorCell cellNamed(String option, String name) {
    return Stream.of(AnchorCell.values())
        .filter(cell -> nameOf(cell).equalsIgnoreCase(name))
        .findAny()
        .orElseThrow(
            () ->
                new UserError(
                    option
                        + ": '"
                        + name
                        + "' is not one of "
                        + Stream.of(AnchorCell.values())
                            .map(Pki::nameOf)
                            .collect(Collectors.joining(", "))));
  }

  /** The cell that names a role's party. The broker's is the one that every device has. */
  public static AnchorCell controllingCell(Role role) {
    return Stream.of(AnchorCell.values())
        .filter(cell -> cell.role() == role && cell.controlsRole() && cell != AnchorCell.ACB_DS)
        .findAny()
        .orElseThrow();
  }

  /** The broker may stand in for a supplier or a network operator that is not yet known. */
  public Certificate certificate(AnchorCell cell) {

    Path file = fileOf(cell, ".pem");
    if (!has(cell) && !List.of(Esme.KIND.cells()).contains(cell)) {
      throw new UserError(
          file
              + ": "
              + (cell.isIn(GbcsVersion.V3) ? "a hub" : "GBCS 4")
              + " needs this certificate. If 'refmeter pki' made the others, run 'refmeter pki "
              + directory
              + " --add-missing'");
    }
    Certificate certificate = Pem.readCertificate(file);
    boolean standsIn = cell.takesAnyRole() && certificate.hasRole(Role.ACCESS_CONTROL_BROKER);
    if (!certificate.allows(cell.usage()) || !(standsIn || certificate.hasRole(cell.role()))) {
      throw new UserError(file + ": its role or key usage is not that of " + nameOf(cell));
    }
    if (cell != AnchorCell.ROOT && certificate.entityId() == 0) {
      throw new UserError(file + ": it has no entity identifier");
    }
    return certificate;
  }

  boolean has(AnchorCell cell) {
    return Files.exists(fileOf(cell, ".pem"));
  }

  public Certificate issuingAuthority() {
    return Pem.readCertificate(directory.resolve(ISSUING_CA + ".pem"));
  }

  /** The party in this role, with its private keys. The root's is the contingency key. */
  public Party party(Role role) {
    return switch (role) {
      case SUPPLIER -> party(AnchorCell.SUPPLIER_DS, AnchorCell.SUPPLIER_KA);
      case NETWORK_OPERATOR ->
          party(AnchorCell.NETWORK_OPERATOR_DS, AnchorCell.NETWORK_OPERATOR_KA);
      case ACCESS_CONTROL_BROKER ->
          party(
              Files.exists(fileOf(AnchorCell.ACB_DS, ".key"))
                  ? AnchorCell.ACB_DS
                  : AnchorCell.ACB_KA,
              AnchorCell.ACB_KA);
      case LOAD_CONTROLLER -> party(AnchorCell.LOAD_CONTROLLER_DS, AnchorCell.LOAD_CONTROLLER_KA);
      case ROOT -> contingencyParty();
      default -> party(controllingCell(role), controllingCell(role));
    };
  }

  /** The supplier, with the key that seals its top-ups. */
  public Party topUpParty() {
    return party(AnchorCell.SUPPLIER_TOPUP_KA, AnchorCell.SUPPLIER_TOPUP_KA);
  }

  /** The symmetric key that unwraps the contingency key in the root certificate. */
  public byte[] contingencySecret() {
    Path file = directory.resolve(CONTINGENCY_SECRET);
    String digits = UserText.read(file, MAX_SECRET_FILE).replaceAll("\\s", "");
    if (!digits.matches("\\p{XDigit}{32}")) {
      throw new UserError(file + ": not 32 hex digits");
    }
    return HexFormat.of().parseHex(digits);
  }

  /** The NewWithOld of GBCS 13.3.5.9.1: this root's word for its successor. */
  public byte[] linkTo(Certificate newRoot) {
    try {
      return authority(nameOf(AnchorCell.ROOT)).successor(newRoot);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The device CA's answer to a signing request. */
  byte[] answer(Path requestFile) throws IOException {
    DeviceRequest request =
        DeviceRequest.parse(Pem.readRequest(requestFile))
            .orElseThrow(
                () -> new UserError(requestFile + ": not a device's request for one P-256 key"));
    if (!request.isSelfSigned()) {
      throw new UserError(requestFile + ": it is not signed by the key that it names");
    }
    return authority(DEVICE_CA)
        .device(request.entityId(), request.purpose(), request.point().toArray());
  }

  /** Empty if the directory lacks its key. */
  Optional<Authority> deviceAuthority(SecureRandom random) {
    return Files.exists(directory.resolve(DEVICE_CA + ".key"))
        ? Optional.of(authority(DEVICE_CA, random))
        : Optional.empty();
  }

  Authority authority(String name) {
    return authority(name, Keys.RANDOM);
  }

  private Authority authority(String name, SecureRandom random) {
    Certificate certificate = Pem.readCertificate(directory.resolve(name + ".pem"));
    return new Authority(
        certificate, privateKey(directory.resolve(name + ".key"), certificate), random);
  }

  private Party party(AnchorCell signing, AnchorCell agreement) {
    SecureElement keys =
        SoftwareSecureElement.holding(
            privateKey(signing), privateKey(agreement), new SystemEntropy());
    Certificate certificate = certificate(agreement);
    return new Party(certificate.entityId(), keys, certificate.der());
  }

  /** The root has no entity id, so it borrows that of the recovery party. */
  private Party contingencyParty() {
    BigInteger key = Pem.readPrivateKey(directory.resolve(CONTINGENCY_KEY));
    return new Party(
        certificate(AnchorCell.RECOVERY_DS).entityId(),
        SoftwareSecureElement.holding(key, key, new SystemEntropy()),
        new ByteView());
  }

  private BigInteger privateKey(AnchorCell cell) {
    return privateKey(fileOf(cell, ".key"), certificate(cell));
  }

  private static BigInteger privateKey(Path file, Certificate certificate) {
    BigInteger key = Pem.readPrivateKey(file);
    if (!ByteView.of(Keys.pointOf(key)).sameAs(certificate.publicKey())) {
      throw new UserError(
          file + ": not the key of " + file.getFileName().toString().replace(".key", ".pem"));
    }
    return key;
  }

  private Path fileOf(AnchorCell cell, String ending) {
    AnchorCell brokers =
        cell.usage() == KeyUsage.KEY_AGREEMENT ? AnchorCell.ACB_KA : AnchorCell.ACB_DS;
    return directory.resolve(
        nameOf(isBeforeHandover && cell.takesAnyRole() ? brokers : cell, supplier) + ending);
  }
}
