package org.refmeter.bench.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.bench.hub.BareHub.bytes;
import static org.refmeter.bench.hub.BareHub.parse;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Primitive;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.bench.data.AccessResponse;
import org.refmeter.bench.data.Value;
import org.refmeter.bench.meter.ForwardingElement;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.pki.TestPki;
import org.refmeter.bench.reference.MoreCases;
import org.refmeter.board.Shared;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.host.Utc;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.update.OtaFile;
import org.refmeter.core.gbcs.update.UpdateAlerts.Transfer;
import org.refmeter.core.hub.images.MeterImages;
import org.refmeter.core.hub.log.HanDeviceType;
import org.refmeter.core.hub.subghz.ScanTrigger;
import org.refmeter.core.hub.subghz.SubGhz;
import org.refmeter.core.hub.subghz.SubGhzEvent;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.platform.han.DutyState;
import org.refmeter.cosem.axdr.DataType;

/** The DCC's commands to its reference hub, unchanged, with that hub's key agreements. */
class ReferenceHubTest {
  private static final long ID = 0x00DB1234567890A2L;
  private static final long PAN = 0x0001020304050607L;
  private static final BigInteger SIGNING_KEY = TestPki.newKey();

  private final BareHub hub = new BareHub();

  @BeforeEach
  void manufacture() throws IOException {
    Map<String, String> secrets = new HashMap<>();
    rows("more-key-agreement-vectors.tsv")
        .filter(row -> row[0].equals("chf"))
        .forEach(row -> secrets.put(row[2], row[3]));
    hub.keys =
        new ForwardingElement(
            SoftwareSecureElement.holding(SIGNING_KEY, BigInteger.ZERO, new SystemEntropy())) {
          @Override
          public boolean agree(byte[] point, int offset, byte[] secret) {
            String known = secrets.get(Broker.hex(new ByteView().set(point, offset, POINT_SIZE)));
            System.arraycopy(bytes(known).array(), 0, secret, 0, SECRET_SIZE);
            return true;
          }
        };
    hub.wanTimeAtZero = Utc.parse("", "2015-01-01T00:00:00Z");
    hub.manufacture(ID, PAN, new Pki(Shared.file("rtds/trust-anchors"))::certificate);
    hub.powerUp();
  }

  static Stream<String> cases() throws IOException {
    return MoreCases.HUB.rows().stream().map(row -> row[0].replace("_SUCCESS", ""));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void everyCaseMatches(String name) throws IOException {
    switch (name.split("_", -1)[0]) {
      case "CCS07" -> ccs07ToTheLastByte();
      case "CCS06", "ECS26n", "ECS35c" -> aReadHasTheSameShape(name);
      case "CCS05CCS04", "ECS26i" -> onlyAHubOfGbcs1HasTheOlderReads(name);
      case "DBCH01", "DBCH03", "DBCH04", "DBCH05" -> onlyADualBandHubAnswersAndToTheLastByte(name);
      case "DBCH02" -> dbch02ToTheLastByte();
      case "CS02bWPByWP" -> theWanProviderReplacesItsKey();
      default -> assertThat(answer(name)).isEqualTo(message(name + "_SUCCESS_RESPONSE"));
    }
  }

  @Test
  void ccs08HasTheSamePayloadAndTarget() throws IOException {
    hub.firmware.hub().identity.buildTo(GbcsVersion.V4);
    int slot = hub.log().add(0x00DB1234567890A4L, HanDeviceType.PPMID, bytes("11".repeat(16)));
    byte[] header = new byte[OtaFile.OVERHEAD];
    ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).putInt(OtaFile.VERSION_AT, 0x0123ABCD);
    MeterImages images = hub.firmware.hub().images;
    images.offer(slot, ByteView.of(header));
    images.ended(slot, Transfer.SUCCESS);
    hub.settle();

    Message actual = parse(hub.alerts.get(hub.alerts.size() - 1));
    Message expected = parse(message("CCS08_NA_NA_ALERT"));
    actual.header.counter = expected.header.counter;
    assertThat(headerOf(actual)).isEqualTo(headerOf(expected));
    assertThat(actual.payload.toArray()).isEqualTo(expected.payload.toArray());
    assertThat(actual.isSignedBy(TestPki.pointOf(SIGNING_KEY), new BouncyCastleCryptography()))
        .isTrue();
  }

  private void ccs07ToTheLastByte() throws IOException {
    agreeKey(0xA3, "00112233445566778899A1A2A3A4A5A6");
    agreeKey(0xA4, "A1A2A3A4A5A600112233445566778899");
    hub.log().remove(0);
    hub.log().remove(1);
    agreeReferenceKeys();

    assertThat(answer("CCS07_8.9")).isEqualTo(message("CCS07_8.9_SUCCESS_RESPONSE"));
  }

  @Test
  void cs14ToTheLastByte() throws IOException {
    // The reference alert is the 4000th, and these raise four.
    for (int i = 0; i < 4000 - 4; i++) {
      hub.firmware.hub().originatorCounter.next();
    }
    agreeReferenceKeys();
    hub.settle();

    assertThat(hub.alerts).hasSize(4).last().isEqualTo(message("CS14_NA_8F12_ALERT"));
  }

  /** The reference values are made up. */
  private void aReadHasTheSameShape(String name) throws IOException {
    agreeReferenceKeys();
    hub.firmware
        .hub()
        .events
        .raise(
            DeviceEvent.COMMAND_ACTIONED, 0, Utc.parse("", "2014-12-31T01:00:00Z"), bytes("0001"));
    Message actual = parse(answer(name));
    Message expected = parse(message(name + "_SUCCESS_RESPONSE"));

    assertThat(headerOf(actual)).isEqualTo(headerOf(expected));
    assertThat(actual.mac.length()).isEqualTo(expected.mac.length());
    assertThat(shapeOf(actual)).isEqualTo(shapeOf(expected));
  }

  private void onlyAHubOfGbcs1HasTheOlderReads(String name) throws IOException {
    assertThat(hub.ask(message(name + "_SUCCESS_COMMAND"))).isEmpty();
    hub.firmware.hub().identity.buildTo(GbcsVersion.V1);
    assertThat(hub.ask(message("ECS26n_6.2.4_SUCCESS_COMMAND"))).isEmpty();
    aReadHasTheSameShape(name);
  }

  private void theWanProviderReplacesItsKey() throws IOException {

    Message actual = parse(answer("CS02bWPByWP_NA"));
    Message expected = parse(message("CS02bWPByWP_NA_SUCCESS_RESPONSE"));

    assertThat(headerOf(actual)).isEqualTo(headerOf(expected));
    assertThat(Broker.hex(actual.payload))
        .isEqualTo(
            Broker.hex(
                ByteView.of(
                    ASN1Primitive.fromByteArray(expected.payload.toArray()).getEncoded("DER"))));
    assertThat(actual.isSignedBy(TestPki.pointOf(SIGNING_KEY), new BouncyCastleCryptography()))
        .isTrue();
  }

  private void onlyADualBandHubAnswersAndToTheLastByte(String name) throws IOException {
    assertThat(hub.ask(message(name + "_SUCCESS_COMMAND"))).isEmpty();
    hub.makeDualBand();
    moveTo(0xE0000001, ScanTrigger.COMMAND);
    // The reference hub's own settings.
    band()
        .settings
        .replace(
            bytes(
                "020F 0420E0000003 0420E8000003 0420F0000003 0420F8000003 12007D 1200C8 1104 120006 1106 110A 1213BA 117D 12005A 121388 120BB8"));
    assertThat(answer(name)).isEqualTo(message(name + "_SUCCESS_RESPONSE"));
  }

  private void dbch02ToTheLastByte() throws IOException {
    hub.makeDualBand();
    byte[] expected = message("DBCH02_6.32_SUCCESS_RESPONSE");
    // Its rows name channels that do not exist, at times of their own, so they are put straight in.
    for (Value row :
        AccessResponse.parse(parse(expected).payload).orElseThrow().value(0).elements()) {
      Events.append(
          band().channel.log,
          row.get(0).number(),
          SubGhzEvent.CHANNEL_CHANGED.code(),
          row.get(2).bytes());
    }
    assertThat(answer("DBCH02_6.32")).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DBCH06_NA_8F20_ALERT",
        "DBCH07_NA_8F26_ALERT",
        "DBCH08_NA_8F28_ALERT",
        "DBCH04_6.28_NA_SUCCESS_ALERT_DBCH09",
        "DBCH10_NA_8F2C_ALERT",
        "DBCH11_NA_8F2D_ALERT"
      })
  void subGhzAlertsToTheLastByte(String name) throws IOException {
    hub.makeDualBand();
    int device = hub.log().add(0x00DB1234567890A1L, HanDeviceType.PPMID, bytes("11".repeat(16)));
    for (int other = 1; other <= 4; other++) {
      band().devices.admit(hub.log().add(other, HanDeviceType.IHD, bytes("11".repeat(16))));
    }
    // Each reference alert is the 4000th. Two come before a change of channel.
    for (long last = 0; last < (name.startsWith("DBCH07") ? 3997 : 3999); ) {
      last = hub.firmware.hub().originatorCounter.next();
    }
    switch (name.substring(0, 6)) {
      case "DBCH06" -> band().setDuty(DutyState.LIMITED, device);
      case "DBCH07", "DBCH08" -> moveTo(0xE0000001, ScanTrigger.COMMAND);
      case "DBCH04" -> answer("DBCH04_6.28");
      case "DBCH10" ->
          band().discarded(device, bytes("90B3D51F30010000 00DB1234567890A0 01 00000000000003E8"));
      default -> assertThat(band().devices.admit(device)).isFalse();
    }
    hub.settle();
    assertThat(hub.alerts).contains(message(name));
  }

  private SubGhz band() {
    return hub.firmware.hub().subGhz;
  }

  private void moveTo(int channel, ScanTrigger trigger) {
    band().scans.add(trigger);
    band().scans.assessNext();
    band().channel.measured(channel, -100);
    band().channel.choose();
    band().channel.change();
  }

  private void agreeReferenceKeys() {
    agreeKey(0xA0, "83FED3407A939723A5C639B26916D506");
    agreeKey(0xA1, "83FED3407A939723A5C639B26916D505");
  }

  private void agreeKey(int lastByteOfId, String hash) {
    int slot =
        hub.log().add((ID & ~0xFF) | lastByteOfId, HanDeviceType.ESME, bytes("11".repeat(16)));
    hub.log().keyAgreed(slot, bytes("22".repeat(16)), bytes(hash));
  }

  private byte[] answer(String name) throws IOException {
    return hub.ask(message(name + "_SUCCESS_COMMAND")).orElseThrow();
  }

  private static List<String> shapeOf(Message response) {
    return AccessResponse.parse(response.payload).orElseThrow().outcomes().stream()
        .map(outcome -> outcome.service() + " " + outcome.result() + " " + shapeOf(outcome.value()))
        .toList();
  }

  /** A log's length and its entries' other information follow from the hub's history. */
  private static String shapeOf(Value value) {
    if (value.type() == DataType.COMPACT_ARRAY) {
      return "log of " + value.get(0).elements().stream().map(Value::type).toList();
    }
    return value.type()
        + "("
        + value.bytes().length()
        + ")"
        + value.elements().stream().map(ReferenceHubTest::shapeOf).toList();
  }

  private static byte[] headerOf(Message message) {
    ByteWriter out = new ByteWriter(100);
    message.header.write(out);
    return out.toArray();
  }

  private static Stream<String[]> rows(String name) throws IOException {
    return Files.readAllLines(Shared.file("rtds/" + name)).stream()
        .map(line -> line.split("\t", -1));
  }

  private static byte[] message(String name) throws IOException {
    return bytes(Files.readString(Shared.file("rtds/more-messages/" + name + ".hex")).strip())
        .toArray();
  }
}
