package org.refmeter.bench.gas;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.hub.BareHub;
import org.refmeter.bench.meter.ForwardingElement;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.pki.Party;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.pki.TestPki;
import org.refmeter.bench.pki.VersionSetting;
import org.refmeter.board.Shared;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.port.SecureElement;
import org.refmeter.zse.zcl.ClusterId;

/**
 * The DCC's messages for its reference gas meter and proxy, and how ours are compared with them.
 */
abstract class GasReferences {
  static final String CLOCK = "2015-01-01T00:00:00Z";
  private static final BigInteger SIGNING_KEY = TestPki.newKey();

  /** Each device's key agreements, by the other party's public point. */
  final Map<String, Map<String, byte[]>> secrets = new HashMap<>();

  @BeforeEach
  void readSecrets() throws IOException {
    rows("more-key-agreement-vectors.tsv")
        .filter(row -> row[0].matches("gsme|gpf"))
        .forEach(
            row ->
                secrets
                    .computeIfAbsent(row[0], device -> new HashMap<>())
                    .put(row[2], HexFormat.of().parseHex(row[3])));
  }

  static Pki anchors() {
    return new Pki(Shared.file("rtds/trust-anchors"));
  }

  SecureElement keysOf(String device) {
    return agreeing(point -> secrets.get(device).get(point.toUpperCase(Locale.ROOT)));
  }

  /** Each of its parties has this id, and shares this secret with the device. */
  static HeadEnd headEnd(long device, long party, byte[] secret) {
    ByteView anyKey = TestPki.pointOf(SIGNING_KEY);
    return new HeadEnd(
        new KnownDevice(device, anyKey, anyKey),
        role -> new Party(party, agreeing(point -> secret), anyKey));
  }

  private static SecureElement agreeing(Function<String, byte[]> secretWith) {
    return new ForwardingElement(
        SoftwareSecureElement.holding(SIGNING_KEY, BigInteger.ZERO, new SystemEntropy())) {
      @Override
      public boolean agree(byte[] point, int offset, byte[] secret) {
        System.arraycopy(
            secretWith.apply(HexFormat.of().formatHex(point, offset, offset + POINT_SIZE)),
            0,
            secret,
            0,
            SECRET_SIZE);
        return true;
      }
    };
  }

  List<Gbz.Answer> answersOf(Message message) {
    return Gbz.answers(message, ciphered -> decrypt(message.header, ciphered));
  }

  /** How many of a kind of component there are, and every value, follow from the meter's state. */
  List<String> shapeOf(Message message) {
    List<Gbz.Answer> answers = answersOf(message);
    List<String> shapes = new ArrayList<>();
    for (Gbz.Answer answer : answers) {
      String shape =
          "%b %04x %02x %02x %s"
              .formatted(
                  answer.encrypted(),
                  answer.cluster(),
                  answer.control(),
                  answer.command(),
                  shapeOf(answer));
      if (shapes.isEmpty() || !shapes.get(shapes.size() - 1).equals(shape)) {
        shapes.add(shape);
      }
    }
    shapes.add(answers.stream().map(Gbz.Answer::sequence).distinct().toList().toString());
    return shapes;
  }

  private static String shapeOf(Gbz.Answer answer) {
    int size = answer.fields().length() / 2;
    if (answer.isStatus()) {
      return answer.fields();
    }
    if ((answer.control() & 1) == 0) {
      return attributesOf(answer);
    }
    return switch ("%04x %02x".formatted(answer.cluster(), answer.command())) {
      case "0702 07" ->
          "samples "
              + answer.number(0, 2)
              + " "
              + answer.number(6, 3)
              + " "
              + (size - 3 * answer.number(9, 2));
      case "0702 06" ->
          "snapshot "
              + size
              + " "
              + answer.number(9, 2)
              + " "
              + answer.number(15, 1)
              + " "
              + answer.number(22, 1)
              + " "
              + answer.number(47, 1);
      case "0705 06" -> "debts " + answer.number(0, 2) + " " + size % 13;
      case "0707 01" -> "day " + answer.number(14, 3) + " " + (size - 3 * answer.number(13, 1));
      case "0707 03" -> "seasons " + answer.number(12, 2) + " " + size % 5;
      case "0707 04" ->
          "special days " + answer.number(16, 1) + " " + (size - 5 * answer.number(17, 1));
      case "0708 04" -> "events " + answer.number(0, 2) + " " + size % 3;
      case "0709 01" -> "log " + answer.number(2, 4);
      default -> size + " bytes";
    };
  }

  /** The id, status and type of each. */
  private static String attributesOf(Gbz.Answer answer) {
    StringBuilder shape = new StringBuilder();
    for (int at = 0; 2 * at < answer.fields().length(); ) {
      int type = (int) answer.number(at + 3, 1);
      shape.append(answer.fields(), 2 * at, 2 * at + 8).append(' ');
      int size = type >= 0x41 ? 1 + (int) answer.number(at + 4, 1) : 1 + (type & 7);
      boolean isMakersName = answer.cluster() == ClusterId.BASIC && answer.number(at, 2) == 4;
      shape.append(isMakersName ? "" : size).append(' '); // It is free text in GBCS 1.
      at += 4 + size;
    }
    return shape.toString();
  }

  /** With whichever party's secret makes the tag right. */
  private byte[] decrypt(Header header, ByteView ciphered) {
    return secrets.values().stream()
        .flatMap(device -> device.values().stream())
        .flatMap(
            known ->
                headEnd(header.originator, header.encryptionParty(), known)
                    .decrypt(header, ciphered)
                    .stream())
        .findFirst()
        .orElseThrow();
  }

  /** All of an alert but its counter and its protection, of which only the kind. */
  String summaryOf(Message alert) {
    return "%04x %016x %d %d %s"
        .formatted(
            alert.header.messageCode,
            alert.header.target,
            alert.signature.length(),
            alert.mac.length(),
            hex(alert.payload));
  }

  /** Some cases are listed as GBCS 3 for their code, but have the clock status of GBCS 4. */
  static GbcsVersion versionOf(String[] row) {
    return row[0].contains("RELIABLE") ? GbcsVersion.V4 : VersionSetting.parse(row[3]);
  }

  static String headerOf(Message message) {
    ByteWriter out = new ByteWriter(100);
    message.header.write(out);
    return HexFormat.of().formatHex(out.toArray());
  }

  static boolean isOurs(Message message) {
    return message.isSignedBy(TestPki.pointOf(SIGNING_KEY), new BouncyCastleCryptography());
  }

  static String hex(ByteView bytes) {
    return HexFormat.of().formatHex(bytes.toArray());
  }

  static Stream<String[]> rows(String name) throws IOException {
    return Files.readAllLines(Shared.file("rtds/" + name)).stream()
        .map(line -> line.split("\t", -1));
  }

  static Message message(String name) throws IOException {
    return BareHub.parse(bytesOf(name));
  }

  static byte[] bytesOf(String name) throws IOException {
    String folder =
        Files.exists(Shared.file("rtds/more-messages/" + name + ".hex"))
            ? "more-messages/"
            : "messages/";
    return HexFormat.of()
        .parseHex(Files.readString(Shared.file("rtds/" + folder + name + ".hex")).strip());
  }
}
