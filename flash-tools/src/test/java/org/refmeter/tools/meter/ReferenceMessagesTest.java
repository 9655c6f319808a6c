package org.refmeter.tools.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.tools.meter.ReferenceMeter.message;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.bytes.Bytes;
import org.refmeter.core.envelope.UseCase;
import org.refmeter.core.message.Message;
import org.refmeter.core.meter.Variant;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.cosem.xdlms.AccessRequest;
import org.refmeter.tools.data.AccessResponse;
import org.refmeter.tools.data.Value;

/** The DCC's commands, unchanged, and its responses and alerts to compare ours with. */
class ReferenceMessagesTest {
  @TestFactory
  Stream<DynamicTest> everyCaseOfOurUseCasesMatches() throws IOException {
    List<String[]> cases =
        ReferenceMeter.table("cases.tsv").stream()
            .filter(row -> EsmeUseCase.withMessageCode(Integer.decode(row[1])) != null)
            .toList();
    assertThat(cases).hasSize(111);
    return cases.stream()
        .map(
            row ->
                DynamicTest.dynamicTest(
                    row[0],
                    () -> check(row[0], Variant.valueOf(row[2].toUpperCase(Locale.ROOT)), row[4])));
  }

  private static void check(String name, Variant variant, String compare)
      throws IOException, GeneralSecurityException {
    byte[] command = message(name + "_SUCCESS_COMMAND");
    ReferenceMeter meter =
        compare.equals("exact")
            ? new ReferenceMeter(variant, ReferenceMeter.CLOCK)
            : ReferenceHistory.before(command, variant);
    if (name.startsWith("ECS09")) {
      meter.rig.ask(message("ECS08a_2.1_IMMEDIATE_SUCCESS_COMMAND"));
      meter.rig.ask(message("ECS03_1.6_IMMEDIATE_SINGLE_SUCCESS_COMMAND"));
    }

    byte[] expectedBytes = message(name + "_SUCCESS_RESPONSE");
    byte[] actualBytes = meter.rig.askWhole(command).orElseThrow();
    Message expected = Rig.parse(expectedBytes);
    Message actual = Rig.parse(actualBytes);

    assertThat(headerOf(actual)).isEqualTo(headerOf(expected));
    if (expected.mac.isEmpty()) {
      assertThat(actual.mac.isEmpty() && meter.isSignedByUs(actual)).isTrue();
    } else {
      assertThat(actual.mac.toArray()).isEqualTo(meter.macOf(actual));
    }
    if (!compare.equals("exact")) {
      assertThat(shapeOf(actual, meter)).isEqualTo(shapeOf(expected, meter));
    } else if (expected.mac.isEmpty()) {
      assertThat(actual.signed.toArray()).isEqualTo(expected.signed.toArray());
    } else {
      assertThat(actualBytes).isEqualTo(expectedBytes);
    }
  }

  @Test
  void settingTheClockGivesTheReferenceValuesToo() throws IOException {
    ReferenceMeter meter = new ReferenceMeter(Variant.SINGLE, ReferenceMeter.CLOCK);
    Message response =
        Rig.parse(meter.rig.ask(message("ECS70_6.11_SUCCESS_COMMAND")).orElseThrow());
    assertThat(response.signed.toArray())
        .isEqualTo(Rig.parse(message("ECS70_6.11_SUCCESS_RESPONSE")).signed.toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"IMMEDIATE_TOU", "IMMEDIATE_BLOCK", "FUTURE_DATED_TOU_BLOCK"})
  void aTariffReadsBackAsItWasSet(String name) throws IOException {
    ReferenceMeter meter = new ReferenceMeter(Variant.SINGLE, "2031-01-01");
    byte[] command = message("ECS01a_1.1.1_" + name + "_SUCCESS_COMMAND");
    assertThat(meter.rig.ask(command)).isPresent();
    AccessRequest request = new AccessRequest();
    request.parse(Rig.parse(command).payload);
    ByteWriter set = new ByteWriter(Message.MAX_COMMAND);
    IntStream.range(0, 15).forEach(i -> set.bytes(request.item(i).data));

    Message read = Rig.parse(meter.rig.ask(message("ECS24_4.11.1_SUCCESS_COMMAND")).orElseThrow());
    assertThat(read.payload.toArray()).containsSequence(set.toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "ECS01a_1.1.1, SWITCHING_TABLE SPECIAL_DAYS CURRENCY_UNIT STANDING_CHARGE PRICE_MATRIX THRESHOLD_MATRIX",
    "ECS01b_1.2.1, STANDING_CHARGE PRICE_MATRIX"
  })
  void futureDatedAlertsComeInTheOrderOfTheInstructions(String useCase, String names)
      throws IOException {
    ReferenceMeter meter = new ReferenceMeter(Variant.SINGLE, "2030-01-15T08:59:00Z");
    assertThat(meter.rig.ask(message(useCase + "_FUTURE_DATED_TOU_BLOCK_SUCCESS_COMMAND")))
        .isPresent();
    meter.rig.runUntil("2030-01-15T08:59:59Z");
    assertThat(meter.rig.alerts).isEmpty();
    meter.rig.runUntil("2030-01-15T09:01:00Z");

    String[] expected = names.split(" ", -1);
    assertThat(meter.rig.alerts).hasSameSizeAs(expected);
    for (int i = 0; i < expected.length; i++) {
      assertSameAlert(
          meter, i, useCase + "_8F66_FUTURE_DATED_TOU_BLOCK_SUCCESS_ALERT_" + expected[i]);
    }
  }

  @Test
  void theAlertForNoAuthorityMatches() throws IOException {
    ReferenceMeter meter = new ReferenceMeter(Variant.SINGLE, ReferenceMeter.CLOCK);
    byte[] command = message("ECS82_4.18_SUCCESS_COMMAND");
    command[Rig.parse(command).signed.offset() + 16] = 2; // Now it is from the network operator.
    assertThat(meter.rig.ask(command)).isEmpty();
    assertSameAlert(meter, 0, "GCA-DLMS_NA_8F30_ALERT");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ECS04b_1.5",
        "ECS05_1.7",
        "ECS17b_4.1.1",
        "ECS17d_4.1.2",
        "ECS17e_4.1.3",
        "ECS22b_4.8.1",
        "ECS24_4.11.1",
        "ECS35b_6.13",
        "ECS52_11.2",
        "ECS70_6.11",
        "ECS82_4.18"
      })
  void theCommandsOfTheErrorCasesVerifyToo(String name) throws IOException {
    ReferenceMeter meter = new ReferenceMeter(Variant.SINGLE, ReferenceMeter.CLOCK);
    assertThat(meter.rig.ask(message(name + "_ERROR_COMMAND"))).isPresent();
  }

  /** Only the counter, which is the meter's own, may differ. */
  private static void assertSameAlert(ReferenceMeter meter, int index, String name)
      throws IOException {
    Message actual = meter.rig.alerts.get(index);
    byte[] expected = Rig.parse(message(name)).signed.toArray();
    Bytes.put(expected, 2, 8, index + 1);
    Bytes.put(expected, expected.length - actual.payload.length() + 2, 3, index + 1);
    assertThat(actual.signed.toArray()).isEqualTo(expected);
    assertThat(meter.isSignedByUs(actual)).isTrue();
  }

  private static byte[] headerOf(Message message) {
    ByteWriter out = new ByteWriter(100);
    message.header.write(out);
    // A supplementary originator counter comes last, and is the meter's own.
    return Arrays.copyOf(
        out.toArray(), out.position() - (message.header.hasSupplementaryOriginatorCounter ? 8 : 0));
  }

  private static List<String> shapeOf(Message message, ReferenceMeter meter) {
    UnaryOperator<ByteView> decrypt = bytes -> ByteView.of(meter.decrypt(message.header, bytes));
    boolean encrypted =
        EsmeUseCase.withMessageCode(message.header.messageCode).is(UseCase.ENCRYPTED);
    return AccessResponse.parse(message.payload).orElseThrow().outcomes().stream()
        .map(
            outcome ->
                outcome.service()
                    + " "
                    + outcome.result()
                    + " "
                    + shapeOf(outcome.value())
                    + (encrypted
                        ? shapeOf(
                            Value.parse(decrypt.apply(outcome.value().get(1).bytes()))
                                .orElseThrow())
                        : ""))
        .toList();
  }

  /**
   * A list's length follows the meter's history, unless it is one of the fixed sets of registers.
   */
  private static String shapeOf(Value value) {
    Stream<String> parts = value.elements().stream().map(ReferenceMessagesTest::shapeOf);
    boolean fixed =
        value.type() == DataType.STRUCTURE
            || (value.type() == DataType.ARRAY && value.elements().size() >= 48);
    return value.type() + (fixed ? parts : parts.distinct()).toList().toString();
  }
}
