package org.refmeter.bench.gas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.bench.gas.Gbz.at;
import static org.refmeter.bench.gas.Gbz.le;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS07;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS23;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS24;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS25a;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS36;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS41;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS44;
import static org.refmeter.zse.gsme.GsmeUseCase.GCS60;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.refmeter.bench.headend.HeadEnd;
import org.refmeter.bench.hub.BareHub;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.pki.TestPki;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.core.billing.payment.Utrn;
import org.refmeter.core.gas.Gsme;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.message.MessageCipher;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.zse.gsme.GsmeUseCase;

/** A gas meter, and a supplier whose commands are written out from the message templates. */
final class GasSupplier {
  static final String NOW = "00000000";
  static final String IDS = "00000000 00000000";
  static final TestPki PKI = TestPki.random();
  static final BigInteger AGREEMENT_KEY = TestPki.newKey();

  private static final BigInteger SIGNING_KEY = TestPki.newKey();

  final HeadEnd headEnd =
      new HeadEnd(
          new KnownDevice(
              BareGasMeter.ID, TestPki.pointOf(SIGNING_KEY), TestPki.pointOf(AGREEMENT_KEY)),
          PKI::party);
  final BareGasMeter meter =
      new BareGasMeter(
          "2026-01-01T00:00:00Z",
          SoftwareSecureElement.holding(SIGNING_KEY, AGREEMENT_KEY, new SystemEntropy()),
          PKI.anchors(Gsme.KIND)::get);

  long counter;

  byte[] build(GsmeUseCase useCase, String... components) {
    return protect(useCase, Gbz.payload(components));
  }

  byte[] protect(GsmeUseCase useCase, byte[] payload) {
    Role sender =
        (useCase.roles() & Role.SUPPLIER.bit()) != 0 ? Role.SUPPLIER : Role.ACCESS_CONTROL_BROKER;
    return headEnd.protect(
        headEnd.header(sender, useCase.messageCode(), ++counter, false),
        payload,
        useCase.is(UseCase.CRITICAL) ? sender : null);
  }

  List<Gbz.Answer> send(GsmeUseCase useCase, String... components) {
    return read(meter.ask(build(useCase, components)).orElseThrow());
  }

  List<Gbz.Answer> read(Message message) {
    assertThat(headEnd.isAuthentic(message)).isTrue();
    return Gbz.answers(
        message, ciphered -> headEnd.decrypt(message.header, ciphered).orElseThrow());
  }

  List<Integer> statuses(GsmeUseCase useCase, String... components) {
    return send(useCase, components).stream().map(Gbz.Answer::status).toList();
  }

  void order(GsmeUseCase useCase, String... components) {
    assertThat(statuses(useCase, components)).hasSize(components.length).containsOnly(0);
  }

  /** The fields of the first answer. */
  String ask(GsmeUseCase useCase, String... components) {
    return send(useCase, components).get(0).fields();
  }

  /** One attribute that is a number. */
  long attribute(GsmeUseCase useCase, String cluster, int id) {
    Gbz.Answer answer = send(useCase, cluster + "00 00" + le(2, id)).get(0);
    assertThat(answer.fields()).startsWith(le(2, id) + "00");
    long value = answer.number(4, answer.fields().length() / 2 - 4);
    return answer.number(3, 1) == 0x2B ? (int) value : value;
  }

  long due() {
    return attribute(GCS60, "0702", 0x0A00);
  }

  long credit() {
    return attribute(GCS60, "0705", 0x0001);
  }

  /** The payload of the answer to an ASN.1 command, or nothing if there is none. */
  String asn1(int messageCode, boolean signed, String payload) {
    Header header = headEnd.header(Role.SUPPLIER, messageCode, ++counter, false);
    return meter
        .ask(
            headEnd.protect(
                header, BareHub.bytes(payload).toArray(), signed ? Role.SUPPLIER : null))
        .map(response -> HexFormat.of().formatHex(response.payload.toArray()))
        .orElse("");
  }

  /** Rate 1 on weekdays, 2 at weekends and 3 on Christmas Day. With thresholds, blocks instead. */
  static String[] tariff(String start, long standing, long[] prices, long... thresholds) {
    boolean blocks = thresholds.length > 0;
    String ids = IDS + "07000000";
    List<String> parts =
        new ArrayList<>(
            List.of(
                "0707 09 00" + ids + start + "00 00 00 01 01 03",
                "0707 09 01" + ids + "01 01 00 01 00 0000 01",
                "0707 09 01" + ids + "02 01 00 01 00 0000 02",
                "0707 09 01" + ids + "03 01 00 01 00 0000 03",
                "0707 09 02" + ids + "01 01010101010202",
                "0707 09 03" + ids + "00 01 ff0101ff 01",
                "0707 09 04" + ids + start + "00 01 00 01 ff0c19ff 03",
                information(start, standing, thresholds.length)));
    if (blocks) {
      parts.add(
          "0700 09 06"
              + IDS
              + start
              + "01000000 00 01 01"
              + le(1, thresholds.length)
              + Arrays.stream(thresholds).mapToObj(wh -> le(6, wh)).collect(Collectors.joining()));
    }
    parts.add(matrix(start, blocks, prices));
    return parts.toArray(String[]::new);
  }

  static String information(String start, long standing, int thresholds) {
    return "0700 09 04"
        + IDS
        + "01000000"
        + start
        + (thresholds > 0 ? "10 00 00" : "00 00 04")
        + le(1, thresholds)
        + "00 3a03 50"
        + le(4, standing)
        + "ff 010000 e80300";
  }

  static String matrix(String start, boolean blocks, long... prices) {
    return "0700 09 05"
        + IDS
        + start
        + "01000000 00 01"
        + (blocks ? "00" : "01")
        + IntStream.range(0, prices.length)
            .mapToObj(i -> le(1, blocks ? i : i + 1) + le(4, prices[i]))
            .collect(Collectors.joining());
  }

  /** £5 of emergency credit under £1, 30p a week of debt, and no disablement until 08:00. */
  static String[] prepaymentSettings(String start) {
    String ids = IDS + "09000000";
    return new String[] {
      "0705 01 03 00000000" + start + le(4, 500_000) + le(4, 100_000),
      "0705 01 0c" + IDS + start + le(4, 30_000),
      "0705 01 09"
          + le(4, 50_000)
          + "@"
          + "%08x".formatted(Integer.reverseBytes(HexFormat.fromHexDigits(start))),
      "0705 01 0b" + IDS + start + le(4, 9_000_000) + le(4, 5_000_000),
      "0707 09 00" + ids + start + "03 00 00 01 01 01",
      "0707 09 01" + ids + "01 02 00 01 03 0000 01 e001 00",
      "0707 09 02" + ids + "01 01010101010101",
      "0707 09 03" + ids + "00 01 ff0101ff 01",
      "0707 09 04" + ids + start + "03 00 00 01"
    };
  }

  static String mode(String start, int word, long cutOff) {
    return "0705 01 06" + IDS + start + le(2, word) + le(4, cutOff);
  }

  static String adjustment(int kind, long amount) {
    return "0705 01 05 00000000" + NOW + le(1, kind) + le(4, amount);
  }

  static String supply(int status) {
    return "0702 01 0b" + IDS + NOW + NOW + le(1, status) + "01";
  }

  static String debt(int type, long amount, int frequency, long rate, int share) {
    return "0705 01 02 00000000 00"
        + le(4, amount)
        + (type == 5 ? "01" : "00")
        + le(1, type)
        + NOW
        + "0000"
        + le(1, frequency)
        + le(4, rate)
        + le(2, share);
  }

  static String[] snapshots(String request, int count, int cause) {
    return IntStream.range(0, count)
        .mapToObj(i -> request + NOW + "feffffff" + le(1, i) + le(4, cause))
        .toArray(String[]::new);
  }

  void setGas(long factor, long calorificValue) {
    order(
        GCS23,
        "0700 09 02 00000000" + NOW + le(4, factor) + "50",
        "0700 09 03 00000000" + NOW + le(4, calorificValue) + "01 10");
  }

  void setBills(String start, int count, int unit) {
    String period = IDS + at(start) + le(3, count);
    order(
        GCS25a,
        "0700 09 09" + period + "2" + unit + "00",
        "0700 09 01" + period + "02 2" + unit + "00 01");
  }

  void setValve(int cubicMetresAnHour, String onTamperAndDepletion) {
    order(
        GCS24,
        "0702 01 0e" + IDS + le(2, cubicMetresAnHour) + "01 0100 0100 3c" + le(2, 300),
        "0702 01 0d 00000000" + onTamperAndDepletion + "00 03");
  }

  /** GBCS 14.3. The MAC is under the key that the supplier and the meter share. */
  String code(long number, int pounds) {
    Header command =
        new Header()
            .set(
                Header.COMMAND,
                number << 32,
                PKI.party(Role.SUPPLIER).entityId(),
                BareGasMeter.ID,
                0);
    long token = Utrn.token(number, true, pounds);
    MessageCipher cipher =
        new MessageCipher(PKI.party(Role.SUPPLIER).keys(), new BouncyCastleCryptography());
    ByteWriter digits = new ByteWriter(Utrn.DIGITS);
    Utrn.write(
        token | cipher.topUpMac(command, TestPki.pointOf(AGREEMENT_KEY), token),
        digits,
        new ByteView());
    return new String(digits.array(), StandardCharsets.US_ASCII);
  }

  byte[] topUp(long number, int pounds) {
    return headEnd.protect(
        headEnd.header(Role.SUPPLIER, 0x0097, number << 32, false),
        Gbz.payload("0705 01 04 00" + Gbz.text(code(number, pounds))),
        null);
  }

  /** CS03B. */
  void joinProxy(long id) {
    assertThat(asn1(0x000E, false, "3010 020102 0408%016x 020103".formatted(id)))
        .isEqualTo("020100");
  }

  void sendTexts() {
    order(GCS07, "0703 09 00 00000000 00" + NOW + "ffff" + Gbz.text("Hello"));
    order(
        GCS44,
        "0708 09 01"
            + IDS
            + "00 00000000"
            + NOW
            + "00180000"
            + Gbz.text("Gas Ltd")
            + Gbz.text("0800 1"));
    order(GCS41, "0708 09 03" + IDS + NOW + Gbz.text("1234567890"));
    order(GCS36, "0708 09 06" + IDS + NOW + Gbz.text("4321"));
  }
}
