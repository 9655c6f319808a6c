package org.refmeter.bench.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.bench.meter.ReferenceMeter.message;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Primitive;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.refmeter.bench.data.Value;
import org.refmeter.bench.pki.VersionSetting;
import org.refmeter.bench.reference.MoreCases;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;

/** The DCC's commands to an electricity meter of GBCS 1 or 4, unchanged, and its answers. */
class ReferenceVersionsTest {
  @TestFactory
  Stream<DynamicTest> everyCaseMatches() throws IOException {
    List<String[]> cases = MoreCases.METER.rows();
    assertThat(cases).hasSize(20);
    return cases.stream()
        .map(
            row ->
                DynamicTest.dynamicTest(row[0], () -> check(row[0], VersionSetting.parse(row[3]))));
  }

  private static void check(String name, GbcsVersion version) throws IOException {
    ReferenceMeter meter = new ReferenceMeter(Variant.SINGLE, ReferenceMeter.CLOCK, version);
    if (name.startsWith("ECS35g")) {
      // The range that it asks for is in the past.
      meter.rig.powerUp("2014-12-31T12:00:00Z");
      meter.rig.ask(message("ECS47a_7.13_APC_INPUT_SUCCESS_COMMAND"));
    } else if (name.startsWith("ECS61d")) {
      meter.rig.ask(message("ECS46d_6.14.3_IMMEDIATE_ALCS_SUCCESS_COMMAND"));
    } else if (name.startsWith("CS02f")) {
      Stream.of(Role.NETWORK_OPERATOR, Role.LOAD_CONTROLLER)
          .forEach(role -> meter.rig.meter.firmware().meter().sequenceNumbers.set(role, 1));
    }
    Message expected = Rig.parse(message(name + "_RESPONSE"));
    Message actual = Rig.parse(meter.rig.askWhole(message(name + "_COMMAND")).orElseThrow());
    assertThat(ReferenceMessagesTest.headerOf(actual))
        .isEqualTo(ReferenceMessagesTest.headerOf(expected));
    if (expected.mac.isEmpty()) {
      assertThat(actual.mac.isEmpty() && meter.isSignedByUs(actual)).isTrue();
    } else {
      assertThat(actual.mac.toArray()).isEqualTo(meter.macOf(actual));
    }
    if (name.startsWith("CS")) {
      assertThat(hex(actual.payload.toArray())).isEqualTo(der(expected));
    } else if (expected.mac.isEmpty()) {
      assertThat(actual.signed.toArray()).isEqualTo(expected.signed.toArray());
    } else {
      assertThat(ReferenceMessagesTest.shapeOf(actual, meter))
          .isEqualTo(ReferenceMessagesTest.shapeOf(expected, meter));
    }
  }

  @Test
  void aFutureDatedChangeOfLoadControllerHasTheSameAlert() throws IOException {
    String name = "CS02gLoadControllerBySupplier_6.15.1_";
    ReferenceMeter meter =
        new ReferenceMeter(Variant.SINGLE, "2030-01-14T23:59:59Z", GbcsVersion.V4);
    meter.rig.askWhole(message(name + "FUTURE_DATED_SUCCESS_COMMAND"));
    meter.rig.runFor(1);
    Message alert = meter.rig.alerts.get(0);
    Message expected = Rig.parse(message(name + "8F66_FUTURE_DATED_SUCCESS_ALERT"));
    assertThat(alert.header.messageCode).isEqualTo(expected.header.messageCode);
    assertThat(hex(alert.payload.toArray())).isEqualTo(der(expected));
  }

  @Test
  void aLimitsAlertsHaveTheSameForm() throws IOException {
    ReferenceMeter meter =
        new ReferenceMeter(Variant.SINGLE, "2015-01-03T00:59:59Z", GbcsVersion.V4);
    meter.rig.ask(message("ECS47e_7.16_APC_OUTPUT_SUCCESS_COMMAND"));
    meter.rig.ask(message("ECS47a_7.13_APC_INPUT_SUCCESS_COMMAND"));
    meter.rig.runFor(1);
    assertThat(meter.rig.alerts.stream().map(ReferenceVersionsTest::formOf).distinct())
        .containsExactly(
            formOf("ECS101_NA_8F86_OUTPUT_ALERT"),
            formOf("ECS200_NA_8F88_ALERT"),
            formOf("ECS102_NA_8F87_OUTPUT_ALERT"));
    assertThat(hex(meter.rig.alerts.get(0).payload.toArray()))
        .endsWith(
            "1115" + "090C07DF0103FF000000008000FF" + "090C07DF0103FF010000008000FF" + "1164");
  }

  private static String formOf(String name) throws IOException {
    return formOf(Rig.parse(message(name)));
  }

  private static String formOf(Message alert) {
    ByteView body =
        new ByteView()
            .set(alert.payload.array(), alert.payload.offset() + 6, alert.payload.length() - 6);
    Header header = alert.header;
    return List.of(
            header.messageCode,
            header.target,
            header.hasSupplementaryParty ? header.supplementaryParty : 0,
            alert.mac.length(),
            alert.payload.u16(9))
        + ReferenceMessagesTest.shapeOf(Value.parse(body).orElseThrow());
  }

  private static String der(Message message) throws IOException {
    return hex(ASN1Primitive.fromByteArray(message.payload.toArray()).getEncoded("DER"));
  }

  private static String hex(byte[] bytes) {
    return HexFormat.of().withUpperCase().formatHex(bytes);
  }
}
