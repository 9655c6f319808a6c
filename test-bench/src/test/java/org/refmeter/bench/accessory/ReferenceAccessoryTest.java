package org.refmeter.bench.accessory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.bench.accessory.BareAccessory.reference;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Primitive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.bench.meter.ForwardingElement;
import org.refmeter.bench.pki.TestPki;
import org.refmeter.bench.reference.MoreCases;
import org.refmeter.board.Shared;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.host.Utc;
import org.refmeter.core.electricity.standalone.StandaloneController;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.device.DeviceKind;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.path.MessagePath;
import org.refmeter.core.keypad.Ppmid;
import org.refmeter.core.loadswitch.Hcalcs;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.clock.TimeStatus;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.platform.loop.Loop;
import org.refmeter.core.port.SecureElement;
import org.refmeter.cosem.esme.ControllerAlerts;
import org.refmeter.cosem.esme.NotSupported;
import org.refmeter.cosem.esme.SapcAccess;
import org.refmeter.zse.gbz.GbzAlerts;

/** The DCC's commands to its reference keypad, load switch and standalone controller. */
class ReferenceAccessoryTest {
  private static final BigInteger SIGNING_KEY = TestPki.newKey();

  private final BareAccessory board = new BareAccessory();
  private Device device;
  private Loop loop;

  @Test
  void everyCaseMatches() throws IOException {
    List<String[]> cases = MoreCases.ACCESSORY.rows();
    assertThat(cases).hasSize(5);
    for (String[] row : cases) {
      new ReferenceAccessoryTest().check(row[0], row[2]);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ppmid", "hcalcs"})
  void eachHasExactlyTheUseCasesThatGbcsNames(String name) throws IOException {
    Stream<String> named =
        Files.readAllLines(Shared.file("reference/other-devices-use-cases.tsv")).stream()
            .map(line -> line.split("\t", -1))
            .filter(row -> row[3].equals("ASN.1") && row[2].contains(name.toUpperCase(Locale.ROOT)))
            .map(row -> row[0]);

    assertThat(
            Stream.of(kindOf(name).useCases())
                .map(useCase -> useCase.name().replaceAll("(?<=CS02b).*", ""))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(named.toList());
  }

  /** The reference alert is a gas meter's, and these two speak GBZ as it does. */
  @ParameterizedTest
  @ValueSource(strings = {"ppmid", "hcalcs"})
  void aJoinFromTheOtherOnesPartyRaisesTheReferenceAlert(String name) throws IOException {
    install(name);
    Message expected = parse(reference("GCA-ZigBee_NA_8F30_ALERT"));
    device.clock.set(expected.payload.u32(5), TimeStatus.UNRELIABLE);
    boolean isKeypad = name.equals("ppmid");
    byte[] command =
        reference(
            isKeypad
                ? "CS03A2Critical_8.7.1_SUCCESS_COMMAND"
                : "CS03A2NonCritical_8.7.2_SUCCESS_COMMAND");
    String readdressed =
        HexFormat.of()
            .formatHex(command)
            .replaceFirst("0800db1234567890a[45]", "08%016x".formatted(device.identity.entityId()));

    Message alert = ask(HexFormat.of().parseHex(readdressed));

    assertThat(alert.header.messageCode).isEqualTo(expected.header.messageCode);
    assertThat(alert.payload.toArray()).isEqualTo(expected.payload.toArray());
    assertThat(alert.header.target)
        .isEqualTo(isKeypad ? 0x90B3D51F30000002L : expected.header.target);
    assertThat(device.events.securityLog().size()).isZero();
  }

  @Test
  void everyCaseOfTheStandaloneControllerMatches() throws IOException {
    List<String> cases = MoreCases.SAPC.rows().stream().map(row -> row[0]).toList();
    assertThat(cases).hasSize(3);
    for (String name : cases) {
      ReferenceAccessoryTest fresh = new ReferenceAccessoryTest();
      fresh.install("sapc");
      Message actual = fresh.ask(reference(name + "_COMMAND"));
      Message expected = parse(reference(name + "_RESPONSE"));
      assertThat(actual.header)
          .usingRecursiveComparison()
          .ignoringFields("field", "supplementaryCertificate")
          .isEqualTo(expected.header);
      // The reference writes some lengths in a longer form than DER.
      byte[] payload = expected.payload.toArray();
      assertThat(actual.payload.toArray())
          .as(name)
          .isEqualTo(
              name.startsWith("CS")
                  ? ASN1Primitive.fromByteArray(payload).getEncoded("DER")
                  : payload);
    }
  }

  private void check(String name, String kind) throws IOException {
    install(kind);
    byte[] command = reference(name + "_COMMAND");
    if (name.startsWith("CS08")) {
      assertThat(ask(command).payload.u16(3)).as("in GBCS 3").isEqualTo(0x8F1E);
      device.identity.buildTo(GbcsVersion.V4);
      assertThat(exchange(command)).isEqualTo(reference(name + "_RESPONSE"));
      return;
    }
    if (name.startsWith("CS04AC")) {
      device.deviceLog.add(parse(command).payload.i64(2), DeviceType.ESME);
    }

    assertThat(ask(command).signed.toArray())
        .as(name)
        .isEqualTo(parse(reference(name + "_RESPONSE")).signed.toArray());
    assertThat(ask(command).payload.u16(3)).as("a replay's alert").isEqualTo(0x8F1E);
  }

  private void install(String name) throws IOException {
    List<String[]> secrets =
        rows("more-key-agreement-vectors.tsv").filter(row -> row[0].equals(name)).toList();
    SecureElement keys =
        new ForwardingElement(
            SoftwareSecureElement.holding(SIGNING_KEY, BigInteger.ZERO, new SystemEntropy())) {
          @Override
          public boolean agree(byte[] point, int offset, byte[] secret) {
            String hex =
                HexFormat.of().withUpperCase().formatHex(point, offset, offset + POINT_SIZE);
            String known =
                secrets.stream().filter(row -> row[2].equals(hex)).findFirst().orElseThrow()[3];
            System.arraycopy(HexFormat.of().parseHex(known), 0, secret, 0, SECRET_SIZE);
            return true;
          }
        };
    if (name.equals("sapc")) {
      installSapc(keys);
      return;
    }
    device =
        new Device(
            kindOf(name), board.store, board, keys, new BouncyCastleCryptography(), 0x0123ABCD);
    MessagePath path = new MessagePath(device, board.link(), Trace.NONE, new GbzAlerts());
    loop = new Loop(board.monotonicClock(), device.clock, path.commands, path.alerts);

    board.manufacture(device, name.equals("ppmid") ? BareAccessory.KEYPAD : BareAccessory.SWITCH);
    path.start();
  }

  private void installSapc(SecureElement keys) {
    StandaloneController sapc =
        new StandaloneController(board.store, board, keys, new BouncyCastleCryptography(), 1);
    device = sapc;
    SapcAccess dlms = new SapcAccess(sapc);
    MessagePath path =
        new MessagePath(
            sapc, board.link(), Trace.NONE, new ControllerAlerts(), dlms, new NotSupported(sapc));
    loop = new Loop(board.monotonicClock(), sapc.clock, path.commands, path.alerts);
    sapc.identity.buildTo(GbcsVersion.V4);
    board.manufacture(sapc, 0x00DB1234567890A6L);
    sapc.clock.set(Utc.parse("", "2015-01-01"), TimeStatus.RELIABLE);
    dlms.start();
    path.start();
  }

  private byte[] exchange(byte[] command) {
    board.hub.reply(command, command.length);
    for (boolean busy = true; busy; ) {
      busy = loop.turn();
    }
    return board.takeFrame();
  }

  private Message ask(byte[] command) {
    Message answer = parse(exchange(command));
    assertThat(answer.isSignedBy(TestPki.pointOf(SIGNING_KEY), new BouncyCastleCryptography()))
        .isTrue();
    return answer;
  }

  private static DeviceKind kindOf(String name) {
    return name.equals("ppmid") ? Ppmid.KIND : Hcalcs.KIND;
  }

  private static Message parse(byte[] bytes) {
    Message message = new Message();
    assertThat(message.parse(ByteView.of(bytes))).isTrue();
    return message;
  }

  private static Stream<String[]> rows(String name) throws IOException {
    return Files.readAllLines(Shared.file("rtds/" + name)).stream()
        .map(line -> line.split("\t", -1));
  }
}
