package org.refmeter.bench.gas;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.bench.headend.TopUpCodes;
import org.refmeter.bench.hub.BareHub;
import org.refmeter.bench.reference.MoreCases;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;
import org.refmeter.board.host.Utc;
import org.refmeter.core.billing.BillingEvent;
import org.refmeter.core.billing.payment.PaymentSettings;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.gbcs.event.PartFault;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.clock.TimeStatus;

/** The DCC's commands to its reference gas meter, unchanged, with that meter's key agreements. */
class ReferenceGasTest extends GasReferences {

  /** The answers that hold the meter's own values. Every other must match to the byte. */
  private static final String READS = "(CS01b|CS10a|GCS1[3-8].?|GCS20r|GCS21.|GCS3[38]|GCS60a?)_.*";

  private BareGasMeter meter;

  @Test
  void everyCaseMatches() throws IOException {
    List<String[]> cases = MoreCases.GAS.rows();
    assertThat(cases).hasSizeGreaterThan(50);

    SoftAssertions all = new SoftAssertions();
    for (String[] row : cases) {
      String name = row[0];
      prepareFor(name);
      meter.state.identity.buildTo(versionOf(row));
      if (name.contains("UNRELIABLE")) {
        meter.state.clock.set(meter.now(), TimeStatus.UNRELIABLE);
      }
      Message expected = message(name + "_RESPONSE");
      Message actual = answer(name);
      all.assertThat(headerOf(actual)).as(name).isEqualTo(headerOf(expected));
      all.assertThat(actual.mac.length()).as(name).isEqualTo(expected.mac.length());
      all.assertThat(isOurs(actual)).as(name).isEqualTo(!expected.signature.isEmpty());
      if (name.matches(READS)) {
        all.assertThat(shapeOf(actual)).as(name).isEqualTo(shapeOf(expected));
      } else {
        all.assertThat(hex(actual.payload) + hex(actual.mac))
            .as(name)
            .isEqualTo(hex(expected.payload) + hex(expected.mac));
      }
    }
    all.assertAll();
  }

  /** Their MACs are under a key that is not public, so this keypad has the supplier's. */
  @Test
  void everyCaseFromAKeypadMatchesButForItsMac() throws IOException {
    Certificate stranger = anchors().certificate(AnchorCell.SUPPLIER_KA);
    byte[] secret = secretWith(stranger);
    for (String[] row : MoreCases.KEYPAD_TO_GAS.rows()) {
      prepareFor("GCS06_");
      Message command = message(row[0] + "_COMMAND");
      long keypad = command.header.originator;
      meter.state.deviceLog.add(keypad, DeviceType.PPMID);
      meter.state.deviceLog.certify(keypad, stranger.publicKey());
      Message expected = message(row[0] + "_RESPONSE");
      // The DCC's top-up code has a MAC of zero, so a true one for the same sum takes its place.
      String payload =
          new String(command.payload.toArray(), ISO_8859_1)
              .replaceFirst("\\d{20}", topUpCode("£20.25"));
      meter.ask(
          headEnd(BareGasMeter.ID, keypad, secret)
              .protect(command.header, payload.getBytes(ISO_8859_1), null));
      Message actual =
          meter.responses.stream()
              .filter(one -> one.header.target == keypad)
              .findAny()
              .orElseThrow();

      assertThat(headerOf(actual)).isEqualTo(headerOf(expected));
      assertThat(shapeOf(actual)).isEqualTo(shapeOf(expected));
      // Up to a top-up's amount. Our result, 0x10, is the kind of "accepted" that tells of the
      // supply.
      assertThat(hex(actual.payload).replace("09000310", "09000300"))
          .startsWith(
              hex(expected.payload).substring(0, Math.min(32, 2 * expected.payload.length())));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "V1, GCS21k_6.2.3 GCS21m_6.2.4 GCS25a_6.8 GCS24a_6.7",
    "V3, GCS21d_6.2.3 GCS21e_6.2.4 GCS25_6.8 GCS24a_6.7",
    "V4, GCS21d_6.2.3 GCS21e_6.2.4 GCS25_6.8 GCS24_6.7"
  })
  void itRefusesWhatItsVersionLacks(GbcsVersion version, String names) throws IOException {
    install(CLOCK);
    meter.state.identity.buildTo(version);
    meter.takeAlerts();
    for (String name : names.split(" ", -1)) {
      assertThat(meter.ask(bytesOf(name + "_SUCCESS_COMMAND"))).isEmpty();
      assertThat(meter.takeAlerts()).as(name).containsExactly(0x8F1E);
    }
  }

  @Test
  void aMeterOfGbcs3GivesNoClockStatus() throws IOException {
    install(CLOCK);
    assertThat(answer("GCS13a_4.1.1_SUCCESS_UNRELIABLE").header.timeStatus).isEqualTo(0xFF);
  }

  @ParameterizedTest
  @CsvSource({
    "GCS01a_1.1.1, _BLOCK, PUBLISH_CALENDAR PUBLISH_SPECIAL_DAYS PUBLISH_TARIFF_INFORMATION PUBLISH_BLOCK_THRESHOLDS PUBLISH_PRICE_MATRIX",
    "GCS01b_1.2.1, _BLOCK, PUBLISH_TARIFF_INFORMATION PUBLISH_PRICE_MATRIX",
    "GCS02_1.6, '', CHANGE_PAYMENT_MODE",
    "GCS03_1.6, '', CHANGE_PAYMENT_MODE",
    "GCS05_2.1, '', EMERGENCY_CREDIT_SETUP SET_OVERALL_DEBT_CAP SET_LOW_CREDIT_WARNING_LEVEL SET_MAXIMUM_CREDIT_LIMIT PUBLISH_CALENDAR PUBLISH_SPECIAL_DAYS"
  })
  void futureDatedAlertsMatchInOrder(String useCase, String kind, String instructions)
      throws IOException {
    List<Message> expected = new ArrayList<>();
    for (String instruction : instructions.split(" ", -1)) {
      expected.add(
          message(useCase + "_8F66_FUTURE_DATED" + kind + "_SUCCESS_ALERT_" + instruction));
    }
    install(Utc.toInstant(expected.get(0).payload.u32(5) - 60).toString());
    answer(useCase + "_FUTURE_DATED" + kind + "_SUCCESS");
    meter.burn(0, 59);
    assertThat(meter.takeAlerts()).doesNotContain(0x8F66);
    meter.burn(0, 1);

    assertThat(
            meter.alerts.stream()
                .filter(alert -> alert.payload.u16(3) == 0x8F66)
                .map(this::summaryOf))
        // GCS05's command has frame control 09 for its calendar, which GBCS 9.2.2.6 says to copy.
        .containsExactlyElementsOf(
            expected.stream()
                .map(this::summaryOf)
                .map(alert -> alert.replaceAll("(?<=0e006f.{16}0707)01(?=0[04]$)", "09"))
                .toList());
  }

  @Test
  void theOtherAlertsMatch() throws IOException {
    install(CLOCK);
    Events events = meter.state.events;
    events.raise(DeviceEvent.SOURCE_HAS_NO_AUTHORITY);
    events.raise(BillingEvent.CREDIT_ADDED_LOCALLY);
    events.raiseFault(PartFault.UNEXPECTED_RESET, "");
    events.raise(DeviceEvent.IMAGE_VERIFIED, BareHub.bytes("a1".repeat(32)));
    meter.settle();

    List<String> expected = new ArrayList<>();
    for (String name :
        List.of(
            "GCA-ZigBee_NA_8F30",
            "GNCA-ZigBee_NA_810E",
            "MIIWA-ZigBee_NA_81A0",
            "FDRA-ZigBee_NA_8F72")) {
      expected.add(summaryOf(message(name + "_ALERT")));
    }
    assertThat(meter.alerts.stream().map(this::summaryOf)).containsExactlyElementsOf(expected);
  }

  @Test
  void theBillHasTheSameShape() throws IOException {
    install("2014-12-31T23:00:00Z");
    answer("GCS25a_6.8_SUCCESS");
    meter.burnUntil(CLOCK, 100);

    Message expected = message("GCS53_NA_8F0A_ALERT");
    assertThat(meter.alerts).hasSize(1);
    Message actual = meter.alerts.get(0);
    // As far as the ciphertext.
    int length = summaryOf(expected).indexOf("3100000000");
    assertThat(summaryOf(actual)).startsWith(summaryOf(expected).substring(0, length));
    assertThat(shapeOf(actual)).isEqualTo(shapeOf(expected));
  }

  private String topUpCode(String amount) {
    Certificate supplier = anchors().certificate(AnchorCell.SUPPLIER_TOPUP_KA);
    return new TopUpCodes(headEnd(BareGasMeter.ID, supplier.entityId(), secretWith(supplier)))
        .code(1, new Arguments().with(Parameter.AMOUNT, amount));
  }

  private byte[] secretWith(Certificate party) {
    return secrets.get("gsme").get(hex(party.publicKey()).toUpperCase(Locale.ROOT));
  }

  private void prepareFor(String name) throws IOException {
    if (name.matches(READS) && !name.contains("NOT_FOUND") && !name.startsWith("CS01b")) {
      liveForTwoDays();
      meter.burn(0, name.contains("UNRELIABLE") ? 9 * 3600 : 0); // They were answered at 09:00.
      if (name.startsWith("GCS15c")) {
        meter.burn(0, 200L * 86_400);
      }
      return;
    }
    install(name.startsWith("GCS28") ? "2014-12-31T23:30:00Z" : CLOCK);
    PaymentSettings settings = meter.state.payment.settings;
    if (name.startsWith("CS01b")) {
      answer("GCS03_1.6_IMMEDIATE_SUCCESS");
    }
    if (name.matches("GCS0[236]_.*")) {
      answer("GCS05_2.1_IMMEDIATE_SUCCESS");
      settings.emergencyCreditLimit.active().set(1_000_000);
      settings.emergencyCreditThreshold.active().set(200_000);
    }
    if (name.startsWith("GCS06")) {
      answer("GCS03_1.6_IMMEDIATE_SUCCESS");
    }
    if (name.startsWith("CS04B")) {
      meter.state.deviceLog.add(message(name + "_COMMAND").payload.i64(2), DeviceType.GPF);
    }
    if (name.startsWith("CS07")) {
      joinThoseListedIn(message(name + "_RESPONSE").payload);
    }
  }

  private void joinThoseListedIn(ByteView response) {
    for (int at = 7; at < response.length(); at += 15) {
      meter.state.deviceLog.add(response.i64(at + 4), DeviceType.withCode(response.u8(at + 14)));
    }
  }

  private void liveForTwoDays() throws IOException {
    install("2014-12-30T12:00:00Z");
    for (String name :
        List.of(
            "GCS01a_1.1.1_IMMEDIATE_TOU",
            "GCS05_2.1_IMMEDIATE",
            "GCS03_1.6_IMMEDIATE",
            "GCS04_2.3",
            "GCS25a_6.8",
            "CS01b_2.2")) {
      answer(name + "_SUCCESS");
    }
    meter.burnUntil("2014-12-31T12:00:00Z", 10);
    answer("GCS31_14.1_SUCCESS");
    meter.burnUntil(CLOCK, 10);
  }

  private void install(String time) {
    meter = new BareGasMeter(time, keysOf("gsme"), anchors()::certificate);
  }

  private Message answer(String name) throws IOException {
    return meter
        .ask(bytesOf(name + "_COMMAND"))
        .orElseThrow(() -> new AssertionError(name + " is refused"));
  }
}
