package org.refmeter.bench.pki;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.core.electricity.Esme;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.KeyUsage;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.device.DeviceKind;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.port.SecureElement;
import org.refmeter.core.port.SecureElement.Purpose;

/** Keys and certificates for tests, held in memory. */
public final class TestPki {
  private static final Authority AUTHORITY = Authority.forOneMeter();

  private final Map<AnchorCell, Certificate> anchors = new EnumMap<>(AnchorCell.class);
  private final Map<Role, Party> parties = new EnumMap<>(Role.class);

  /** A supplier, a network operator, a broker and a load controller, with new keys. */
  public static TestPki random() {
    TestPki pki = new TestPki();
    for (Role role :
        List.of(
            Role.SUPPLIER,
            Role.NETWORK_OPERATOR,
            Role.ACCESS_CONTROL_BROKER,
            Role.LOAD_CONTROLLER)) {
      pki.add(role, 0x0200_0000_0000_0100L + role.code(), newKey(), newKey());
    }
    return pki;
  }

  public static BigInteger newKey() {
    return Keys.generate().getD();
  }

  public static ByteView pointOf(BigInteger key) {
    return ByteView.of(Keys.pointOf(key));
  }

  public static Party newParty(Role role, long id, BigInteger signing, BigInteger agreement) {
    SecureElement keys = SoftwareSecureElement.holding(signing, agreement, new SystemEntropy());
    return new Party(id, keys, certify(role, id, Purpose.KEY_AGREEMENT, agreement).der());
  }

  public TestPki add(Role role, long id, BigInteger signing, BigInteger agreement) {
    parties.put(role, newParty(role, id, signing, agreement));
    for (AnchorCell cell : AnchorCell.values()) {
      if (cell.role() == role) {
        anchors.put(
            cell,
            cell.usage() == KeyUsage.KEY_AGREEMENT
                ? certify(role, id, Purpose.KEY_AGREEMENT, agreement)
                : certify(role, id, Purpose.DIGITAL_SIGNATURE, signing));
      }
    }
    return this;
  }

  /** Those that an electricity meter has cells for. */
  public Map<AnchorCell, Certificate> anchors() {
    return anchors(Esme.KIND);
  }

  public Map<AnchorCell, Certificate> anchors(DeviceKind kind) {
    return anchors(kind, kind.usualVersion());
  }

  public Map<AnchorCell, Certificate> anchors(DeviceKind kind, GbcsVersion version) {
    Map<AnchorCell, Certificate> own = new EnumMap<>(anchors);
    own.keySet().retainAll(List.of(kind.cells(version)));
    return own;
  }

  public Party party(Role role) {
    return parties.get(role);
  }

  private static Certificate certify(Role role, long id, Purpose purpose, BigInteger key) {
    try {
      Certificate certificate = new Certificate();
      assertThat(
              certificate.parse(
                  ByteView.of(AUTHORITY.organisation(role, id, purpose, Keys.pointOf(key)))))
          .isTrue();
      return certificate;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
