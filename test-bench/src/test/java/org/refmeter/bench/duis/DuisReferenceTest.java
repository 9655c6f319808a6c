package org.refmeter.bench.duis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.refmeter.bench.decode.MessageFile;
import org.refmeter.bench.dlms.hub.Backup;
import org.refmeter.bench.dlms.hub.HubValues;
import org.refmeter.bench.fuzz.Target;
import org.refmeter.bench.headend.GasCommands;
import org.refmeter.bench.headend.Options;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.text.Variant;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.zcl.gas.GasInputs;
import org.refmeter.board.Shared;
import org.refmeter.board.host.Utc;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;

/** Each of the DCC's sample requests against the command that the DCC made of it. */
class DuisReferenceTest {

  private static final List<Product> BY_LAST_DIGIT =
      List.of(
          Product.ESME,
          Product.GSME,
          Product.HUB,
          Product.PROXY,
          Product.PPMID,
          Product.HCALCS,
          Product.SAPC);

  /** What the DCC's inventory said of a sample's device, where that is not the default. */
  private static final Map<String, String> FACTS =
      Map.of(
          ".*TWIN.*", "--variant twin",
          "ECS(23b|26k|29f)_.*", "--variant polyphase",
          "(ECS50|GCS36)_.*", "--number 1234");

  private static final String GBCS_1 = "(CCS05CCS04|ECS(08|26[dei]|30)|GCS(21[de]|25))_.*";
  private static final String GBCS_4 = "GCS60a_.*";

  /**
   * These came from a party that the device does not know, though the requests have the supplier's
   * id.
   */
  private static final String THROUGH_THE_BROKER = "(ECS61d|GCS15d)_.*";

  /** Where a sample's command has other values than its request, those that the command has. */
  // spotless:off
  private static final Map<String, List<String>> AMENDMENTS = Map.of(
      "CS08_11.2_SUCCESS", List.of("30-00-00-02:", "30-01-00-00:"),
      "ECS25a_6.22_SUCCESS", List.of("(?s)</sr:SupplierESMECommon>.*</sr:SupplierESMEPolyPhase>",
          "<x81C4>Disable</x81C4><x81C5>Disable</x81C5></sr:SupplierESMECommon>"),
      "ECS25b_6.22_SUCCESS", List.of("<sr:x8003>.*", ""),
      "GCS09_3.2_SUCCESS", List.of("2015-02-01T00:00:00", "2016-11-22T02:46:56"),
      "GCS15c_4.4.3_SUCCESS", List.of("2014-12-01T00:00:00", "2015-01-01T00:00:01", "2015-11-01T00:00:00", "2016-01-01T00:00:01"),
      "GCS16b_4.14_URP_SUCCESS", List.of("2014-12-30", "2014-12-29"),
      "GCS61_4.17_SUCCESS", List.of("2014-12-10", "2014-12-22", "2014-12-20", "3000-12-31"));
  // spotless:on

  private static final Pattern CERTIFICATE = Pattern.compile(">MII[^<]+<");
  private static final Pattern CERTIFICATE_IN_HEX = Pattern.compile("3082(01..)308201..a003020102");

  @TempDir Path directory;

  static Stream<String> withCommands() {
    return names()
        .filter(
            name ->
                commandOf(name)
                    .map(DuisReferenceTest::message)
                    .flatMap(command -> Product.useCase(command.header.messageCode))
                    .isPresent());
  }

  static Stream<String> forTheDcc() {
    return names().filter(name -> name.matches("\\d.*|.*DCC_SCHEDULED"));
  }

  @ParameterizedTest
  @MethodSource("withCommands")
  void aRequestGivesTheDccsCommand(String name) throws IOException {
    Message theirs = message(commandOf(name).orElseThrow());
    // The counter of one of the DCC's parties is its own.
    String request =
        amended(name, theirs)
            .replaceFirst(":\\d+(</sr:RequestID>)", ":" + theirs.header.counter + "$1");
    theirs.header.supplementaryCounter = theirs.header.counter;
    ByteWriter expected = new ByteWriter(Message.MAX_RESPONSE);
    theirs.header.write(expected.u8(Message.GENERAL_SIGNING));
    expected.length(theirs.payload.length()).bytes(theirs.payload);

    Inventory inventory =
        Inventory.of(
            BY_LAST_DIGIT.get((int) theirs.header.target & 0xF),
            name.matches(GBCS_1) ? "1" : name.matches(GBCS_4) ? "4" : null,
            name.matches(THROUGH_THE_BROKER) ? "acb" : null,
            facts(name, theirs));
    assertThat(ServiceRequest.parse(request, variant -> inventory).unprotected(DccParties.TEST))
        .asHexString()
        .isEqualTo(HexFormat.of().withUpperCase().formatHex(expected.toArray()));
  }

  @ParameterizedTest
  @MethodSource("forTheDcc")
  void aRequestForTheDccIsNamed(String name) {
    assertThatThrownBy(
            () ->
                ServiceRequest.read(
                    Shared.file("duis/requests/" + name + ".xml"),
                    variant -> Inventory.of(Product.ESME, null, null, new Arguments())))
        .hasMessageMatching(".*: line \\d+: \\w+ \\([\\d.]+\\) is for the DCC itself.*");
  }

  @Test
  void theVariantsAgreeWithTheUseCasesOwnReferences() throws IOException {
    Shared.file("spec/gbcs/use-cases");
    int checked = 0;
    for (Path file : Target.shared("spec/gbcs/use-cases", "\\w+\\.txt").toList()) {
      Matcher services =
          Pattern.compile("Service Reference \\| (\\d.*)").matcher(Files.readString(file));
      if (services.find()) {
        for (String reference : file.getFileName().toString().replace(".txt", "").split("_", -1)) {
          assertThat(Variant.numbersOf(reference).replaceAll("(\\d+\\.\\d+)\\.\\d+", "$1"))
              .as(reference)
              .isEqualTo(services.group(1).strip());
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThan(150);
  }

  /** Every sample with certificates has other ones than its command. */
  private static String amended(String name, Message theirs) throws IOException {
    String request = Files.readString(Shared.file("duis/requests/" + name + ".xml"));
    List<String> changes = AMENDMENTS.getOrDefault(name, List.of());
    for (int i = 0; i < changes.size(); i += 2) {
      request = request.replaceFirst(changes.get(i), changes.get(i + 1));
    }
    Iterator<byte[]> certificates = certificatesIn(theirs).iterator();
    return CERTIFICATE
        .matcher(request)
        .replaceAll(unused -> ">" + Base64.getEncoder().encodeToString(certificates.next()) + "<");
  }

  private Arguments facts(String name, Message theirs) throws IOException {
    Arguments facts =
        Options.parse(
            FACTS.entrySet().stream()
                .filter(row -> name.matches(row.getKey()))
                .map(Map.Entry::getValue)
                .collect(Collectors.joining(" ")));
    if (name.startsWith("CS03C")) {
      Path certificate = Files.write(directory.resolve("other.der"), certificatesIn(theirs).get(0));
      facts.with(Inventory.CERTIFICATE, certificate.toString());
    } else if (name.startsWith("CCS03")) {
      Map<Long, ByteView> hashes =
          new TreeMap<>(
              Map.of(
                  0x00DB1234567890A0L,
                      ByteView.of(HexFormat.of().parseHex("83FED3407A939723A5C639B26916D506")),
                  0x00DB1234567890A1L,
                      ByteView.of(HexFormat.of().parseHex("83FED3407A939723A5C639B26916D505"))));
      facts.with(HubValues.BACKUP, "given").with(HubValues.RESTORED, new Backup(0x140, hashes));
    } else if (name.startsWith("GCS59")) {
      facts
          .with(HubValues.BACKUP, "given")
          .with(
              GasCommands.JOINED,
              Options.parse("--joined 0011223344556677=ppmid --joined 8899AABBCCDDEEFF=type-2")
                  .get(GasCommands.JOINED));
    }
    return facts.with(GasInputs.ISSUED, Utc.parse("", "2015-01-01"));
  }

  private static List<byte[]> certificatesIn(Message message) {
    String hex = HexFormat.of().formatHex(message.signed.toArray());
    return CERTIFICATE_IN_HEX
        .matcher(hex)
        .results()
        .map(
            found ->
                HexFormat.of()
                    .parseHex(
                        hex,
                        found.start(),
                        found.end(1) + 2 * Integer.parseInt(found.group(1), 16)))
        .toList();
  }

  private static Message message(Path file) {
    Message message = new Message();
    assertThat(message.parse(ByteView.of(MessageFile.read(file)))).isTrue();
    return message;
  }

  private static Stream<String> names() {
    return Stream.of(Objects.requireNonNull(Shared.file("duis/requests").toFile().list()))
        .map(file -> file.replace(".xml", ""))
        .sorted();
  }

  private static Optional<Path> commandOf(String name) {
    return Stream.of("messages", "more-messages")
        .map(folder -> Shared.file("rtds/" + folder).resolve(name + "_COMMAND.hex"))
        .filter(Files::exists)
        .findAny();
  }
}
