package org.refmeter.bench.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.bench.meter.ReferenceMeter.message;

import java.io.IOException;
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
import org.junit.jupiter.params.provider.ValueSource;
import org.refmeter.bench.data.AccessResponse;
import org.refmeter.bench.data.Value;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.cosem.xdlms.AccessRequest;

/** The DCC's commands, unchanged, and its responses to compare ours with. */
class ReferenceMessagesTest {
  @TestFactory
  Stream<DynamicTest> everyDlmsCaseMatches() throws IOException {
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

  private static void check(String name, Variant variant, String compare) throws IOException {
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

  static byte[] headerOf(Message message) {
    ByteWriter out = new ByteWriter(100);
    message.header.write(out);
    // A supplementary originator counter comes last, and is the meter's own.
    return Arrays.copyOf(
        out.toArray(), out.position() - (message.header.hasSupplementaryOriginatorCounter ? 8 : 0));
  }

  static List<String> shapeOf(Message message, ReferenceMeter meter) {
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
  static String shapeOf(Value value) {
    Stream<String> parts = value.elements().stream().map(ReferenceMessagesTest::shapeOf);
    boolean fixed =
        value.type() == DataType.STRUCTURE
            || (value.type() == DataType.ARRAY && value.elements().size() >= 48);
    return value.type() + (fixed ? parts : parts.distinct()).toList().toString();
  }
}
