package org.refmeter.bench.meter;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.refmeter.bench.decode.MessageFile;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.pki.TestPki;
import org.refmeter.board.Shared;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.core.electricity.Esme;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.credentials.KeyUsage;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.port.SecureElement;
import org.refmeter.sim.han.SimulatedHan;
import org.refmeter.sim.load.ConstantLoad;

/**
 * Our firmware standing in for the meter of the DCC's reference messages. That meter's private keys
 * are not public, so key agreement is answered from a table, and signing is with a key of our own.
 */
final class ReferenceMeter {
  static final long ID = 0x00DB1234567890A0L;
  static final String CLOCK = "2015-01-01T00:00:00Z";

  private static final BigInteger SIGNING_KEY = TestPki.newKey();

  final Rig rig = new Rig();

  private final Map<String, byte[]> secretsByPoint = new HashMap<>();
  private final Map<Long, byte[]> secretsById = new HashMap<>();

  ReferenceMeter(Variant variant, String clock) throws IOException {
    this(variant, clock, GbcsVersion.V3);
  }

  ReferenceMeter(Variant variant, String clock, GbcsVersion version) throws IOException {
    for (String[] row : table("key-agreement-vectors.tsv")) {
      secretsByPoint.put(row[1].toLowerCase(Locale.ROOT), HexFormat.of().parseHex(row[2]));
    }
    rig.version = version;
    Pki pki = new Pki(Shared.file("rtds/trust-anchors"));
    Map<AnchorCell, Certificate> anchors = new EnumMap<>(AnchorCell.class);
    for (AnchorCell cell : Esme.KIND.cells(version)) {
      Certificate certificate = pki.certificate(cell);
      anchors.put(cell, certificate);
      if (cell.usage() == KeyUsage.KEY_AGREEMENT && cell.isForManagement()) {
        secretsById.put(
            certificate.entityId(),
            secretsByPoint.get(HexFormat.of().formatHex(certificate.publicKey().toArray())));
      }
    }
    rig.id = ID;
    rig.ezspVersion = SimulatedHan.DEFAULT_EZSP_VERSION; // Every case goes through the tunnel.
    rig.variant = variant;
    rig.secureElement = new TabledKeys();
    rig.load = new ConstantLoad(500);
    rig.manufacture(anchors);
    rig.powerUp(clock);
    rig.takeAlerts(); // It has joined the HAN.
  }

  static List<String[]> table(String name) throws IOException {
    return Files.readAllLines(Shared.file("rtds/" + name)).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .toList();
  }

  static byte[] message(String name) throws IOException {
    Path file = Shared.file("rtds/messages").resolve(name + ".hex");
    return MessageFile.read(
        Files.exists(file) ? file : Shared.file("rtds/more-messages/" + name + ".hex"));
  }

  boolean isSignedByUs(Message message) {
    return message.isSignedBy(TestPki.pointOf(SIGNING_KEY), new BouncyCastleCryptography());
  }

  /** GBCS 8.3 and 8.4 again, on the JDK's own cryptography. */
  byte[] decrypt(Header header, ByteView ciphered) {
    long reader = header.hasSupplementaryParty ? header.supplementaryParty : header.target;
    long counter =
        header.hasSupplementaryOriginatorCounter
            ? header.supplementaryOriginatorCounter
            : header.counter;
    try {
      Cipher gcm = gcm(Cipher.DECRYPT_MODE, secretsById.get(reader), 4, counter, reader);
      gcm.updateAAD(new byte[] {0x31});
      return gcm.doFinal(ciphered.array(), ciphered.offset() + 5, ciphered.length() - 5);
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }

  /** GBCS 6.4.5, likewise. */
  byte[] macOf(Message message) {
    try {
      return macOf(message.header, message);
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }

  private byte[] macOf(Header header, Message message) throws GeneralSecurityException {
    Cipher gcm =
        gcm(
            Cipher.ENCRYPT_MODE,
            secretsById.get(header.target),
            header.kind,
            header.counter,
            header.target);
    gcm.updateAAD(HexFormat.of().parseHex("110000000000"));
    gcm.updateAAD(message.underMac.toArray());
    return gcm.doFinal();
  }

  private static Cipher gcm(int mode, byte[] secret, int kind, long counter, long recipient)
      throws GeneralSecurityException {
    ByteBuffer input =
        ByteBuffer.allocate(69)
            .putInt(1)
            .put(secret)
            .put(HexFormat.of().parseHex("60857406080300"));
    input.putLong(ID).put((byte) 9).put((byte) kind).putLong(counter).putLong(recipient);
    byte[] key = MessageDigest.getInstance("SHA-256").digest(input.array());
    Cipher gcm = Cipher.getInstance("AES/GCM/NoPadding");
    gcm.init(
        mode,
        new SecretKeySpec(key, 0, 16, "AES"),
        new GCMParameterSpec(96, ByteBuffer.allocate(12).putLong(ID).array()));
    return gcm;
  }

  private final class TabledKeys implements SecureElement {
    private final SecureElement signer =
        SoftwareSecureElement.holding(SIGNING_KEY, BigInteger.ZERO, new SystemEntropy());

    @Override
    public void generate(Purpose purpose, byte[] point) {
      signer.generate(purpose, point);
    }

    @Override
    public void sign(byte[] message, int offset, int length, byte[] signature, int at) {
      signer.sign(message, offset, length, signature, at);
    }

    @Override
    public boolean agree(byte[] point, int offset, byte[] secret) {
      byte[] known =
          secretsByPoint.get(HexFormat.of().formatHex(point, offset, offset + POINT_SIZE));
      System.arraycopy(known, 0, secret, 0, SECRET_SIZE);
      return true;
    }
  }
}
