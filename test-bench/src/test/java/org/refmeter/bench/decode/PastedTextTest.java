package org.refmeter.bench.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.refmeter.bench.decode.Captures.decode;

import java.io.ByteArrayInputStream;
import java.util.Base64;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.refmeter.bench.decode.xdlms.DlmsKeys;
import org.refmeter.board.host.UserError;

/** The ways in which people paste bytes. */
public class PastedTextTest {
  /** Its last row, as text, looks like hex. */
  private static final String BYTES = "C401C100090D2327205C000102030405616263";

  public static Stream<String> forms() {
    return Stream.of(
        "00000000: c401 c100 090d 2327 205c 0001 0203 0405  ......#' \\......\n00000010: 6162 63                                  abc",
        "$ hexdump -C x\n00000000  c4 01 c1 00 09 0d 23 27  20 5c 00 01 02 03 04 05  |......#' \\......|\n00000010  61 62 63                                          |abc|\n00000013",
        "0000000 01c4 00c1 0d09 2723 5c20 0100 0302 0504\n0000010 6261 0063\n0000013",
        "0000000 01c4 00c1 0d09 2723 5c20 0100 0302 0504\n0000020 6261 0063\n0000023",
        "00000000: 00c101c4 27230d09 01005c20 05040302  ......#' \\......\n00000010:   636261                             abc",
        "00000000: 01c4 00c1 0d09 2723 5c20 0100 0302 0504\n00000010: 6261   63",
        "0000000 c401 c100 090d 2327 205c 0001 0203 0405\n0000020 6162 6300\n0000023",
        "C4:01:C1 00:09:0D 23:27:20 5C:00:01\n02:03:04 05\n61:62:63",
        "RX: C4:01:C1 00:09:0D 23:27:20 5C:00:01 02:03:04 05:61:62 63",
        "12:00:00 C4:01:C1 00:09:0D 23:27:20 5C:00:01\n12:00:01 02:03:04 05:61:62 63",
        "0000000 c4 01 c1 00 09 0d 23 27 20 5c 00 01 02 03 04 05\n0000020 61 62 63\n0000023",
        "000000 c4 01 c1 00 09 0d 23 27 20 5c 00 01 02 03 04 05  >......#' \\......<\n000010 61 62 63                                         >abc<\n000013",
        "0030   c4 01 c1 00 09 0d 23 27 20 5c 00 01 02 03 04 05   ......#' \\......\n0040   61 62 63   abc",
        "\t0x0000:  c401 c100 090d 2327 205c 0001 0203 0405\n\t0x0010:  6162 63",
        "   Path: x\n\n           00 01 02 03 04 05 06 07\n00000000   C4 01 C1 00 09 0D 23 27 20 5C 00 01 02 03 04 05  \u00c4.\u00c1...#' \\......\n00000010   61 62 63    abc",
        "data = (b'\\xc4\\x01\\xc1\\x00\\t\\r#\\' \\\\\\x00\\x01\\x02\\x03\\x04\\x05'  # head\n  b'abc')",
        "[20:41:49][D][uart_debug:152]: <<< \"\\xC4\\x01\\xC1\\x00\\t\\r#\\' \\\\\\x00\\x01\\x02\\x03\\x04\\x05abc\"\n[20:41:50][E][x:1]: It's \"bad\"",
        "const uint8_t frame[19] = { // get\n 0xC4, 0x01, 0xC1, 0x00, /* string */ 0x09, 0x0D, 0x23, 0x27, 0x20, 0x5C,\n 0, 1, 2, 3, 4, 5, 0x61, 0x62, 0x63,\n};",
        "new byte[] {(byte) 0xC4, 1, -63, 0, 9, 13, 35, 39, 32, 92, 0, 1, 2, 3, 4, 5, 97, 98, 99};",
        "C4 1 C1 0 9 D 23 27 20 5C 0 1 2 3 4 5 61 62 63",
        "```\nb'" + BYTES + "'\n```",
        "2026-01-31 18:00:00;C4 01 C1 00 09 0D 23 27 20 5C\n2026-01-31 18:00:01,000102030405616263",
        "RX: C4 01 C1 00 09 0D 23 27 20 5C (checksum good)\nRX: 00 01 02 03 04 05 61 62 63 timeout",
        "1700000000.123 " + BYTES,
        "C4 01 C1\tthe header\n00 09 0D 23 27 20 5C 00 01 02 03 04 05 61 62 63   Value",
        "C4 01 C1 - the header\n00 09 0D 23 27 20 5C 00 01 02   03 04 05 61 62 63 - L1 (A+) value",
        "196 1 193 0 9 13 35 39 32 92 0 1 2 3 4 5 97 98 99",
        "[C4, 01, C1, 00, 09, 0D, 23, 27, 20, 5C, 00, 01, 02, 03, 04, 05, 61, 62, 63]",
        "<Buffer c4 01 c1 00 09 0d 23 27 20 5c 00 01 02 03 04 05 61 62 63>",
        "key = \"000102030405060708090A0B0C0D0E0F\"\napdu = bytes.fromhex(\"c401c100090d2327\"\n  \"205c000102030405616263\")",
        "DATA = \"\"\"\nC4 01 C1 00 09 0D 23 27 20 5C 00 01 02 03 04 05 61 62 63\n\"\"\"",
        "{\"Time\":\"2026-01-31T18:00:00\",\"SerialReceived\":\"" + BYTES + "\"}",
        "12:00:00 C4 01 C1 00 09 0D 23 27 20 5C\n12:00:01 00 01 02 03 04 05 61 62 63",
        "13:18:36.395 : c4 01 c1 00 09 0d 23 27 20 5c \n13:18:36.401 WIF: Checking connection...\n13:18:37.320 : 00 01 02 03 04 05 61 62 63 ",
        "[21:35:03][C][wifi:352]:   Local MAC: 2C:F4:32:4B:23:DA\n[21:35:04][D][uart_debug:114]: <<< C4:01:C1:00:09:0D:23:27:20:5C:00:01:02:03:04:05\n[21:35:04][C][wifi:363]:   Channel: 11\n[21:35:05][D][uart_debug:114]: <<< 61:62:63",
        "[21:35:04][V][dlms:040]: Frame: C4.01.C1.00.09.0D.23.27.20.5C.00.01.02.03.04.05.61.62.63 (19)",
        "(V) DLMS frame:\n(V) C4 01 C1 00  09 0D 23 27  20 5C 00 01  02 03 04 05\n(V) 61 62 63",
        "2026-01-31 18:00:00,123 DEBUG Received " + BYTES,
        "Read clock\nRX:\t6:00:00 PM\tC4 01 C1 00 09 0D 23 27 20 5C 00 01 02 03 04 05 61 62 63\nDone in 12 ms",
        "C4 01 C1 // get\n00\n// the value\n090D 2327205C // and so on\n000102030405616263");
  }

  private static String read(String text) {
    return Captures.hex(MessageFile.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "input"));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void eachFormGivesTheSameBytes(String text) {
    assertThat(read(text)).isEqualTo(BYTES);
    assertThat(read("From my meter\r\n\r\n" + text.replace("\n", "\r\n") + "\r\n"))
        .isEqualTo(BYTES);
  }

  @Test
  void aColumnOfTextIsNotDataHoweverItLooks() {
    assertThat(read("00000000: 6162 6364  abcd")).isEqualTo("61626364");
  }

  @Test
  void theColumnOfTextShowsThatWordsAreReversed() {
    assertThat(read("00000000: 64636261 00666500  abcd.ef.")).isEqualTo("6162636400656600");
  }

  /** Small bytes, since those are what look like times and dates. */
  @Test
  void hexIsReadHoweverItIsGrouped() {
    Random random = new Random(1);
    for (int run = 0; run < 3000; run++) {
      StringBuilder hex = new StringBuilder(pick(random, "DD0000", "DF0901", "7EA007", "000100"));
      random.ints(4 + random.nextInt(30), 0, 30).forEach(n -> hex.append("%02d".formatted(n)));
      String within = pick(random, ":", ":", "-", "", " ", ",");
      String between = pick(random, " ", " ", ", ", ";", "\t");
      int group = 1 + random.nextInt(4);
      int row = random.nextBoolean() ? group * (1 + random.nextInt(5)) : 16;
      StringBuilder text = new StringBuilder(hex.substring(0, 2));
      for (int i = 1; i < hex.length() / 2; i++) {
        text.append(i % row == 0 ? "\n" : i % row % group == 0 ? between : within);
        text.append(hex, 2 * i, 2 * i + 2);
      }
      assertThat(read(text.toString())).as(text.toString()).isEqualTo(hex.toString());
    }
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Test
  void aStarInADumpRepeatsARow() {
    assertThat(read("0000  01 02 03 04 05 06 07 08\n*\n0018  09"))
        .isEqualTo("0102030405060708".repeat(3) + "09");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          0000  01 02 03 04 05 06 07 08~0010  09 | line 2: the offset 0010 does not follow
          0000  01 02 O3 04                      | line 1: 'O' is not a hex digit
          0000  01 02~*~FFFFFFFF  03             | more than the limit of 256 KiB
          0000000 000704 000301                  | this dump is in octal
          ` a07e 0307 9321 010f 007e`            | each word swapped
          000000 0307a07e 010f9321 0000007e      | each word swapped
          TX: 7E A0 07 03 21 93 OF 01 7E         | line 1: 'O' is not a hex digit
          TX: 7E A0 07 03 21 93 lost 01 7E        | line 1: 'l' is not a hex digit
          7E A0~2 - 7E A0 07 03 21 93 0F 01 7E good | line 2: 'g' is not a hex digit
          [126, 160, 700, 3]                     | item 3 of the list that starts here is not a byte
          b'\\x7e\\xa0\\x0                          | it has no closing quote
          /XYZ5 TEST~~1-0:1.8.0(000001.234*kWh)~! | P1 or IEC 62056-21 text telegram
          1.8.0(000001.234*kWh)                  | P1 or IEC 62056-21 text telegram
          2F58595A3520544553540D0A               | P1 or IEC 62056-21 text telegram
          D4C3B2A102000400                       | a pcap file
          1E442D2C0102030401027A0000             | wireless M-Bus
          77070100010800FF0101621E52FF           | a piece of SML
          <Request><Body/></Request>             | XML with no GBCSPayload
          <a>~<GBCSPayload>3Q*</GBCSPayload></a> | line 2: GBCSPayload is not base64
          <a>~<GBCSPayload>3QAA                  | line 2: the XML is cut short
          <!DOCTYPE a [<!ENTITY b "3QAA">]><GBCSPayload>&b;</GBCSPayload> | XML with a DOCTYPE
          """)
  void namesWhatItCannotRead(String text, String problem) {
    assertThatThrownBy(() -> decode(text.replace('~', '\n')))
        .isInstanceOf(UserError.class)
        .hasMessageContaining(problem);
  }

  @Test
  void aP1TelegramIsNamed() {
    assertThatThrownBy(() -> decode(Captures.file("p1-telegram.txt"), DlmsKeys.NONE))
        .hasMessageContaining("P1");
  }

  @Test
  void xmlMayNestOnlySoDeep() {
    String payload = "<sr:GBCSPayload>\n3Q\n AA </sr:GBCSPayload>";
    assertThat(read("<a>".repeat(64) + payload + "</a>".repeat(64))).isEqualTo("DD0000");
    assertThatThrownBy(() -> read("<a>".repeat(66))).hasMessageContaining("limit of 64 levels");
  }

  @Test
  void severalMessagesAreEachExplained() {
    String one = Vectors.TENANCY;
    String other = Vectors.RESET_BALANCE_RESPONSE;
    String both = decode(one) + "\n" + decode(other);
    assertThat(decode(one + other)).isEqualTo(both);
    assertThat(decode((one + other).replaceAll(".{32}", "$0\n"))).isEqualTo(both);
    assertThat(decode(base64(one) + "\n" + base64(other))).isEqualTo(both);
    assertThat(decode("sent: " + base64(one) + "\n{\"got\":\"" + base64(other) + "\"}"))
        .isEqualTo(both);
    assertThat(decode(one.substring(0, 100) + "\n" + other))
        .startsWith("Note: stepped over 50 bytes")
        .endsWith(decode(other));
  }

  private static String base64(String hex) {
    return Base64.getEncoder().encodeToString(Vectors.bytes(hex));
  }
}
