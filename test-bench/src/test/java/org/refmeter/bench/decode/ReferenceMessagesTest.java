package org.refmeter.bench.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.refmeter.bench.text.AlertCodes;
import org.refmeter.bench.text.MessageCodes;
import org.refmeter.board.Shared;

class ReferenceMessagesTest {
  private static final Pattern TROUBLE =
      Pattern.compile(
          "expected shape|malformed DLMS|not DLMS|These are not|NOT AUTHENTIC|only that party"
              + "|(MAC|signature) is wrong|WRONG|not checked|[Uu]nknown|not a known|no such date");
  private static final Pattern UNNAMED =
      Pattern.compile(
          "^ *(structure|array|compact-array|[\\w-]+-string|double-long|long|unsigned|integer"
              + "|boolean|enum|null-data|Access selector|\\d+\\. \\w+:)");

  private static List<String> explain(String name) {
    return new Explainer(Rtds.headEnd())
        .explain(Rtds.message(name)).stream().map(String::strip).toList();
  }

  @Test
  void explainsVerifiesAndDecryptsEveryOne() throws IOException {
    Explainer explainer = new Explainer(Rtds.headEnd());
    List<Path> files = Rtds.files();
    assertThat(files).hasSizeGreaterThan(500);
    int dlms = 0;
    for (Path file : files) {
      String name = file.getFileName().toString();
      List<String> lines = explainer.explain(MessageFile.read(file));
      assertThat(lines).as(name).noneMatch(TROUBLE.asPredicate());
      String kind = name.replaceAll(".*_(PRECOMMAND|COMMAND|RESPONSE|ALERT).*", "$1");
      assertThat(lines.get(0).replace("-", "")).as(name).endsWithIgnoringCase(kind);
      if (lines.stream().anyMatch(line -> line.contains("Payload: DLMS"))) {
        dlms++;
        assertThat(lines).as(name).noneMatch(UNNAMED.asPredicate());
      }
    }
    assertThat(dlms).isGreaterThan(400);
  }

  @Test
  void namesEveryFieldOfEveryMessageOfEveryDeviceAndVersion() throws IOException {
    List<Path> files = Stream.concat(Rtds.files().stream(), Rtds.moreFiles().stream()).toList();
    assertThat(files).hasSizeGreaterThan(1000);
    Pattern unexplained =
        Pattern.compile(
            "expected shape|malformed DLMS|not DLMS|These are not|[Uu]nknown|not a known|Note:|Attribute \\(|^ *(SEQUENCE|INTEGER|OCTET STRING|NULL)");
    SoftAssertions all = new SoftAssertions();
    for (Path file : files) {
      List<String> lines = new Explainer().explain(MessageFile.read(file));
      boolean isDlms = lines.stream().anyMatch(line -> line.contains("Payload: DLMS"));
      all.assertThat(lines)
          .as("%s", file.getFileName())
          .filteredOn(
              line -> unexplained.matcher(line).find() || (isDlms && UNNAMED.matcher(line).find()))
          .isEmpty();
      all.assertThat(lines.get(lines.size() - 1))
          .as("%s", file.getFileName())
          .doesNotEndWith("ASN.1");
    }
    all.assertAll();
  }

  @Test
  void explainsThoseOfGbcs4() {
    assertThat(explainMore("CCS08_NA_NA_ALERT"))
        .endsWith(
            "Device: 00DB1234567890A4",
            "Firmware version: 0123ABCD",
            "Result: fileTransferSuccess");
    assertThat(explainMore("CS09_NA_8F8B_ALERT"))
        .endsWith("Firmware version: 1234ABCD", "Result: success");
    assertThat(explainMore("CS08_11.2_ERROR_RESPONSE")).endsWith("Result: readFailure");
    assertThat(explainMore("GCS60a_4.18_SUCCESS_RELIABLE_GSME_RESPONSE"))
        .contains("Clock status: reliable, and the time is the gas meter's");
    assertThat(explainMore("GCS60a_4.18_SUCCESS_UNRELIABLE_GSME_RESPONSE"))
        .contains("Clock status: unreliable");
    assertThat(explainMore("ECS100_NA_8F85_SUPPLEMENTARY_REMOTE_PARTY_ALERT"))
        .contains("Its counter: 200000")
        .anyMatch(line -> line.matches("Command: CS06 .* counter 100000"));
    assertThat(explainMore("ECS47a_7.13_APC_INPUT_SUCCESS_COMMAND"))
        .containsSubsequence(
            "1. Set AuxiliaryController[3]SettingStart",
            "Starts: 2015-01-03T00:00:00Z",
            "Script: set the input of controller 3 to 50% (selector 0x2332)");
  }

  private static List<String> explainMore(String name) {
    return new Explainer()
        .explain(MessageFile.read(Shared.file("rtds/more-messages/" + name + ".hex"))).stream()
            .map(String::strip)
            .toList();
  }

  @Test
  void knowsEveryMessageCodeOfAnEsme() throws IOException {
    String index = Files.readString(Shared.file("spec/gbcs/use-cases/INDEX.txt"));
    List<MatchResult> rows =
        Pattern.compile("\\[(0x\\w+)] \\| ([PH]?ECS\\w+)").matcher(index).results().toList();
    assertThat(rows).hasSizeGreaterThan(100);
    for (MatchResult row : rows) {
      assertThat(MessageCodes.name(Integer.decode(row.group(1)))).startsWith(row.group(2) + " ");
    }
    for (String[] row : Rtds.table("rtds/cases.tsv")) {
      assertThat(MessageCodes.name(Integer.decode(row[1]))).startsWith(row[0].substring(0, 4));
    }
  }

  @Test
  void knowsWhichPhaseEachAlertIsAbout() {
    Pattern phase = Pattern.compile("(?:Phase |L)([123])\\b");
    List<String[]> rows =
        Rtds.table("reference/alert-codes.tsv").stream()
            .filter(row -> phase.matcher(row[1]).find())
            .toList();
    assertThat(rows).hasSizeGreaterThan(40);
    for (String[] row : rows) {
      String number = phase.matcher(row[1]).results().findFirst().orElseThrow().group(1);
      assertThat(AlertCodes.name(Integer.decode(row[0]))).endsWith("on phase " + number);
    }
  }

  @Test
  void namesPricesAndBalances() {
    // At scale 0xFB: a standing charge of 0x4E20, and rates 0x0C95, 0x10E7 and 0x1670.
    assertThat(explain("ECS01b_1.2.1_IMMEDIATE_TOU_SUCCESS_COMMAND"))
        .containsSubsequence(
            "Charge: 20 pence or cents per day",
            "TOU rate 1: 3.221 pence or cents per kWh",
            "TOU rate 2: 4.327 pence or cents per kWh",
            "TOU rate 3: 5.744 pence or cents per kWh",
            "TOU rate 4 to Band 8 block 4: all 77 are zero",
            "Takes effect: at once");
    // 0x0003D090.
    assertThat(explain("ECS82_4.18_SUCCESS_RESPONSE"))
        .contains("Amount: 250000 millipence (2.5 pounds)");
    assertThat(explain("ECS82_4.18_ERROR_RESPONSE"))
        .contains("1. Get MeterBalance: FAILED, hardware-fault (1)");
  }

  @Test
  void namesPrepayment() {
    // 7394614433204021731 less 7394156990786306048 is 0x0001A00A_9CD029E3.
    assertThat(explain("CS01a_2.2_SUCCESS_COMMAND"))
        .containsSubsequence(
            "Value: 1000000 millipence (10 pounds)",
            "Lowest ten bits of its counter: 3",
            "Supplier's MAC: 9CD029E3");
    assertThat(explain("ECS19_4.3_SUCCESS_RESPONSE"))
        .contains("Accumulated debt: 187000 millipence (1.87 pounds)"); // The third, 0x0002DA78.
    assertThat(explain("ECS08a_2.1_IMMEDIATE_SUCCESS_COMMAND"))
        .containsSequence(
            "Entry 2: at 09:30:00, end a non-disablement period (selector 0x0021)",
            "On: Saturday, Sunday",
            "From: 2014-10-27 to 2015-03-28");
  }

  @Test
  void namesEachLogBehindOneProtectedObject() {
    assertThat(explain("ECS20c_4.4.3_SINGLE_SUCCESS_RESPONSE"))
        .containsSubsequence(
            "BillingDataLog(BillingCalendar)",
            "Active import: 10387 Wh (10.387 kWh)", // 0x2893.
            "BillingDataLog(BillingCalendarFinancial)",
            "Emergency credit: 248 millipence (0.00248 pounds)");
    assertThat(explain("ECS68_NA_8F0A_TWIN_ALERT"))
        .contains("Secondary active import: 512000 Wh (512 kWh)"); // 0x0007D000.
  }

  @Test
  void namesEventSettingsByTheirCodes() {
    // The third last byte is 0x30 in the mask, and 0x10 in the settings.
    assertThat(explain("ECS25b_6.22_SUCCESS_COMMAND"))
        .endsWith(
            "Turn on: 1 event",
            "0x8014, the power factor is under its threshold",
            "Turn off: 1 event",
            "0x8015, the power factor has recovered");
  }

  @Test
  void namesATariff() {
    assertThat(explain("ECS01a_1.1.1_FUTURE_DATED_TOU_BLOCK_SUCCESS_COMMAND"))
        .containsSubsequence(
            "Season \"winter\": week 0x01, from 2014-10-27T00:00:00Z",
            "Monday to Friday: day profile 1",
            "From 00:00:00: block band 2 (selector 0x0066)",
            "From 00:00:00: TOU rate 1 (selector 0x0001)",
            "Special day 2: day profile 3 on 25 December every year",
            "Block 1 ends: at 10000 Wh (10 kWh)",
            "Block 2 ends: never",
            "Band 1 block 2: 3.546 pence per kWh", // Index 0xB1.
            "Band 2 block 1: 4.002 pence per kWh", // Index 0xA2.
            "Takes effect: 2030-01-15T09:00:00Z");
  }

  @Test
  void namesSecurityLogEntries() {
    // 198 bytes of six each, of which the third is 1C361064 8F1E.
    assertThat(explain("ECS35b_6.13_SUCCESS_RESPONSE"))
        .contains(
            "Entries: 33",
            "2014-12-31T01:39:48Z  0x8F1E, a command's content or format failed its check");
  }

  @Test
  void decryptsOnlyWithTheKeyAndOnlyWhatIsAuthentic() {
    String name = "ECS17b_4.1.1_SINGLE_SUCCESS_RESPONSE";
    String encrypted = "      Encrypted for 90B3D51F30010000%s: 43 bytes, %s";
    // OpenSSL makes the plaintext 0201 0204 060000000A 02020F00161E 060000000A 02020F001620.
    assertThat(explain(name))
        .endsWith("Active import: 10 Wh (0.01 kWh)", "Reactive import: 10 varh (0.01 kvarh)");

    byte[] message = Rtds.message(name);
    assertThat(new Explainer().explain(message))
        .contains(encrypted.formatted("", "which only that party's key opens"))
        .noneMatch(line -> line.contains("Wh"));

    message[message.length - 35] ^= 1;
    assertThat(new Explainer(Rtds.headEnd()).explain(message))
        .contains(encrypted.formatted(" (supplier)", "NOT AUTHENTIC, so not shown"))
        .noneMatch(line -> line.contains("Wh"));
  }
}
