package org.refmeter.bench.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.refmeter.bench.decode.Vectors.bytes;
import static org.refmeter.bench.decode.Vectors.message;
import static org.refmeter.bench.decode.Vectors.withLength;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.board.host.UserError;

/** The envelope: headers, protection, blocks, and what is wrong with damaged bytes. */
class ExplainerTest {
  private static List<String> explain(String hex) {
    return new Explainer().explain(bytes(hex)).stream().map(String::strip).toList();
  }

  private static List<String> verify(String hex) {
    return new Explainer(Vectors.headEnd()).explain(bytes(hex));
  }

  private static String block(int craFlag, String control, String numbers, String data) {
    String gbt = "01 00000000 E0" + control + numbers + withLength(data);
    return "DD" + Vectors.header(craFlag, "0022") + "00" + withLength(gbt);
  }

  @Test
  void explainsTheCommandsOfGbcs18() {
    assertThat(String.join("\n", new Explainer().explain(bytes(Vectors.TENANCY))))
        .isEqualTo(
            """
            ECS12 Set Change of Tenancy Date: command
              Service request variant: 3.2
              Message code: 0x0022
              From: 123456789ABCDEF0
              To: FFFFFFFFFFFFFFFE
              Originator counter: 2
              Protection: MAC 0F1DD00D6745EBD8E0A663A4
              Payload: DLMS access request, invoke id 2, break on error
                1. Set RestrictDataDateTime
                  class 1 (Data), 0-0:94.44.3.2, attribute 2 (value)
                  Withhold data from before: 2015-01-05T00:00:00Z\
            """);
    assertThat(explain(Vectors.RESET_BALANCE))
        .containsSubsequence(
            "ECS04b Reset Meter Balance: command",
            "Protection: signature and MAC 5D832D15B57A56D620F198B3",
            "3. Action AccumulatedDebtRegister",
            "class 112 (Credit), 0-0:19.10.2.255, method 2 (set_amount_to_value)",
            "Amount: 0 millipence (0 pounds)");
  }

  @Test
  void verifiesTheResponsesOfGbcs18() {
    assertThat(verify(Vectors.RESET_BALANCE_RESPONSE))
        .contains(
            "  From: FFFFFFFFFFFFFFFE (meter)",
            "  To: 123456789ABCDEF0 (supplier)",
            "  Authentic: yes",
            "    2. Action EmergencyCreditBalance: success");
    assertThat(verify(Vectors.TENANCY_RESPONSE)).contains("  Authentic: yes");
    assertThat(explain(Vectors.TENANCY_RESPONSE))
        .contains("Authentic: not checked, for want of keys");
  }

  @Test
  void saysWhyAResponseIsNotAuthentic() {
    assertThat(verify(Vectors.RESET_BALANCE_RESPONSE.replace("030040A0", "03FA40A0")))
        .contains(
            "  Authentic: NO, the signature is wrong",
            "    3. Action AccumulatedDebtRegister: FAILED, other-reason (250)");
    assertThat(verify(Vectors.TENANCY_RESPONSE.replace("0E29", "0E28")))
        .contains("  Authentic: NO, the MAC is wrong");
    assertThat(verify(message(2, "0022", ""))).contains("  Authentic: NO, nothing protects it");
    assertThat(verify(Vectors.TENANCY_RESPONSE.replace("FFFE", "FFFD")))
        .contains("  Authentic: NO, it is not from FFFFFFFFFFFFFFFE (meter)");
    assertThat(verify(Vectors.TENANCY_RESPONSE.replace("DEF0", "DEF1")))
        .contains("  Authentic: not checked, for want of the key of 123456789ABCDEF1");
  }

  @Test
  void tellsPreCommandsFromCommands() {
    String signed = Vectors.RESET_BALANCE.substring(28, Vectors.RESET_BALANCE.length() - 24);
    assertThat(explain(signed)).startsWith("ECS04b Reset Meter Balance: signed pre-command");
    assertThat(explain(signed.substring(0, signed.length() - 130)))
        .startsWith("ECS04b Reset Meter Balance: pre-command");
  }

  @Test
  void explainsAWrapperHeader() {
    assertThat(explain("0001 0010 0001 005C" + Vectors.TENANCY))
        .startsWith("ECS12 Set Change of Tenancy Date: command")
        .endsWith("IEC 62056-47 wrapper: from wPort 16 to wPort 1, 92 bytes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 | 46 | 00020000 | AABB | GBT block 2 of the command             | Data, 2 bytes: AABB
          2 | BF | 00400001 | AABB | GBT block 64 of the response, the last | Acknowledges: block 1
          2 | 3F | 0001003F | ''   | GBT acknowledgement for the response   | Asks for: any blocks from 64 to 126
          1 | 06 | 00010006 | ''   | GBT acknowledgement for the command    | Asks for: any blocks from 7 to 12
          1 | 01 | 00010002 | ''   | GBT resend request for the command     | Asks for: block 3
          """)
  void explainsBlocks(
      int craFlag, String control, String numbers, String data, String title, String line) {
    assertThat(explain(block(craFlag, control, numbers, data)))
        .startsWith("ECS12 Set Change of Tenancy Date: " + title)
        .contains(line);
  }

  @Test
  void opensASeriesOfOneBlock() {
    assertThat(explain(block(1, "86", "00010000", Vectors.TENANCY)))
        .contains("Withhold data from before: 2015-01-05T00:00:00Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ^.*$          | ''         | there are no bytes
          ^DD           | D9         | it starts with 0xD9, and not with 0xDD or 0xDF
          A663A4$       | ''         | truncated: the MAC header promises 84 bytes, and 81 are here
          $             | 00         | too long: the MAC header promises 84 bytes, and 85 are here
          5411          | 5431       | the MAC header does not end in 1100000000, with more to follow
          DF0901        | DF0907     | the CRA flag is 7, and not 1 (command), 2 (response) or 3 (alert)
          0812          | 0712       | the grouping header is cut short, or has a wrong length or date-time
          2220D9        | 227FD9     | truncated: the grouping header promises 127 bytes, and 45 are here
          FF000F1D      | FF200F1D   | the length of the signature is 32, and not 0 or 64
          ^             | 0001000100010060 | truncated: the wrapper header promises 96 bytes, and 92 are here
          """)
  void saysWhatIsWrong(String pattern, String replacement, String problem) {
    assertThatThrownBy(() -> explain(Vectors.TENANCY.replaceFirst(pattern, replacement)))
        .isInstanceOf(UserError.class)
        .hasMessage("not a GBCS message: " + problem);
  }

  @Test
  void refusesEveryTruncation() {
    for (String hex :
        List.of(
            Vectors.RESET_BALANCE_RESPONSE, Vectors.TENANCY, block(1, "46", "00020000", "AABB"))) {
      byte[] whole = bytes(hex);
      for (int length = 1; length < whole.length; length++) {
        byte[] cut = Arrays.copyOf(whole, length);
        assertThatThrownBy(() -> new Explainer().explain(cut))
            .isInstanceOf(UserError.class)
            .hasMessageFindingMatch("truncated|cut short|missing");
      }
    }
  }

  @Test
  void showsOtherPayloadsPlainly() {
    assertThat(explain(message(1, "7FFF", "0208")))
        .startsWith("Unknown use case 0x7FFF: pre-command")
        .endsWith("Payload: not DLMS, ASN.1 or GBZ, 2 bytes: 0208");
    assertThat(explain(message(2, "0012", "3082000F 0201FF 06032A0304 0C021B41 8101AA")))
        .endsWith(
            "Payload: ASN.1",
            "SEQUENCE",
            "INTEGER -1",
            "OBJECT IDENTIFIER 1.2.3.4",
            "UTF8String 1B41",
            "[1] AA");
    assertThat(explain(message(1, "0022", "D920")))
        .endsWith("Payload: malformed DLMS, 2 bytes: D920");
    assertThat(explain(message(1, "0012", "3005")))
        .endsWith("Payload: not DLMS, ASN.1 or GBZ, 2 bytes: 3005");
  }

  @Test
  void boundsTheDepthOfAsn1() {
    String nested = "0500";
    for (int i = 0; i < 30; i++) {
      nested = "30" + withLength(nested);
    }
    assertThat(explain(message(1, "0012", nested)))
        .contains("Payload: not DLMS, ASN.1 or GBZ, 152 bytes:");
  }
}
