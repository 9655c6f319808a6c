package org.refmeter.bench.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.refmeter.bench.text.AlertCodes;
import org.refmeter.board.Shared;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;

/** The DCC's GBZ messages. The expected values are those of the DUIS request of the same name. */
class GbzReferenceTest {
  private static final long GAS_PROXY = 0x00DB1234567890A3L;
  private static final long SECOND_SUPPLIER = 0x90B3D51F30030000L;

  private static byte[] message(String name) {
    return MessageFile.read(Shared.file("rtds/more-messages/" + name + ".hex"));
  }

  private static List<String> explain(String name) {
    return explain(message(name));
  }

  private static List<String> explain(byte[] bytes) {
    Message message = new Message();
    assertThat(message.parse(ByteView.of(bytes))).isTrue();
    Header header = message.header;
    String device = header.originator == GAS_PROXY ? "gpf" : "gsme";
    String supplier = header.encryptionParty() == SECOND_SUPPLIER ? "supplier2" : "supplier";
    return new Explainer(Rtds.headEnd(device, supplier))
        .explain(bytes).stream().map(String::strip).toList();
  }

  @Test
  void namesEveryFieldOfEveryOne() throws IOException {
    List<Path> files = Stream.concat(Rtds.files().stream(), Rtds.moreFiles().stream()).toList();
    int explained = 0;
    int decrypted = 0;
    for (Path file : files) {
      byte[] bytes = MessageFile.read(file);
      Message message = new Message();
      if (message.parse(ByteView.of(bytes))
          && org.refmeter.bench.zcl.Gbz.startsLikeOne(message.payload)) {
        List<String> lines = explain(bytes);
        assertThat(lines).as(file.toString()).noneMatch(Gbz.TROUBLE.asPredicate());
        String name = file.getFileName().toString();
        if (!name.contains("_ALERT")) {
          assertThat(lines.get(0)).startsWith(name.substring(0, name.indexOf('_')) + " ");
        }
        explained++;
        decrypted += (int) lines.stream().filter(line -> line.endsWith("decrypted here")).count();
      }
    }
    assertThat(explained).isGreaterThanOrEqualTo(295);
    assertThat(decrypted).isGreaterThanOrEqualTo(40);
  }

  @Test
  void namesTariffs() {
    assertThat(explain("GCS01a_1.1.1_FUTURE_DATED_BLOCK_SUCCESS_COMMAND"))
        .containsSubsequence(
            "Takes effect: 2030-01-15T09:00:00Z",
            "From 20 March every year: week profile 1",
            "Special days: none",
            "Currency: pounds (826)",
            "Standing charge per day: 54794 millipence (0.54794 pounds)",
            "Block 1 ends at: 1000000 Wh (1000 kWh)",
            "Block 2 ends at: 2000000 Wh (2000 kWh)",
            "Block 1, per kWh: 9600 millipence (0.096 pounds)",
            "Block 4, per kWh: 11000 millipence (0.11 pounds)");
    assertThat(explain("GCS01a_1.1.1_IMMEDIATE_TOU_SUCCESS_COMMAND"))
        .containsSubsequence(
            "Takes effect: at once",
            "Day profile: 4",
            "From 00:00: TOU rate 4",
            "Week profile: 2",
            "Friday: day profile 3",
            "Saturday: day profile 4",
            "From 21 June every year: week profile 2",
            "On 2015-03-17: day profile 2",
            "TOU rate 3, per kWh: 10750 millipence (0.1075 pounds)");
    assertThat(explain("GCS25a_6.8_SUCCESS_COMMAND"))
        .containsSequence(
            "First period starts: 2015-01-01T00:00:00Z",
            "Length of a period: 6",
            "Counted in: months, from the given time (0x23)");
  }

  @Test
  void takesBothOfZigBeesWaysToCancel() {
    assertThat(explain("GCS01a_1.1.1_CANCELLATION_BLOCK_SUCCESS_COMMAND"))
        .filteredOn(line -> line.startsWith("Takes effect"))
        .hasSize(5)
        .containsOnly("Takes effect: never, which cancels one that waits");
  }

  @Test
  void namesPrepayment() {
    assertThat(explain("GCS03_1.6_IMMEDIATE_SUCCESS_COMMAND"))
        .endsWith(
            "Payment mode: prepayment, with debt never suspended (0x0897)",
            "Supply is disabled under: 0 millipence (0 pounds)");
    assertThat(explain("GCS04_2.3_SUCCESS_COMMAND"))
        .containsSubsequence(
            "Add to the debt: 1000000 millipence (10 pounds)",
            "Debt: time-based debt 1 (1)",
            "Period: day (1)",
            "Recovery per period: 50000 millipence (0.5 pounds)",
            "Add to the debt: 500000 millipence (5 pounds)",
            "Period: hour (0)",
            "Debt: payment-based debt (5)",
            "Share of each top-up: 1%");
    assertThat(explain("GCS05_2.1_IMMEDIATE_SUCCESS_COMMAND"))
        .containsSubsequence(
            "Emergency credit: 10000000 millipence (100 pounds)",
            "On offer under a balance of: 100000 millipence (1 pounds)",
            "Most debt to take from a week's top-ups: 100000 millipence (1 pounds)",
            "Credit is low under: 5000000 millipence (50 pounds)",
            "Highest balance after a top-up: 25000000 millipence (250 pounds)",
            "From 08:00: the supply may be disabled (0)",
            "From 18:00: a non-disablement period (1)",
            "From 2014-10-27: week profile 1",
            "On 25 December every year: day profile 1");
    assertThat(explain("GCS40c_1.5_SUCCESS_COMMAND"))
        .endsWith("Add: 5000000 millipence (50 pounds)");
    assertThat(explain("CS01b_2.2_SUCCESS_COMMAND"))
        .containsSubsequence("UTRN: \"73950067887105178605\"", "Check digit: right");
  }

  @Test
  void readsTheTimeInAnExtendedHeaderHighByteFirst() {
    assertThat(explain("GCS15d_4.4.4_SUCCESS_COMMAND"))
        .containsSubsequence(
            "Entries from: 2014-12-01T00:00:00Z", "Entries up to: 2020-12-31T00:00:00Z");
    assertThat(explain("GCS05_2.1_FUTURE_DATED_SUCCESS_COMMAND"))
        .filteredOn(line -> line.startsWith("Takes effect"))
        .hasSize(6)
        .containsOnly("Takes effect: 2030-01-15T09:00:00Z");
  }

  @Test
  void namesWhatOnlyGasHas() {
    assertThat(explain("GCS23_6.6_SUCCESS_COMMAND"))
        .contains("Conversion factor: 1.02264", "Calorific value: 40 MJ/m3");
    assertThat(explain("GCS24_6.7_SUCCESS_COMMAND"))
        .contains(
            "Flow is uncontrolled over: 61680 m3/h",
            "Flow settles for: 6 s",
            "Flow is measured for: 300 s",
            "On tampering: leave the supply as it is (3)");
    assertThat(explain("GCS24a_6.7_SUCCESS_COMMAND"))
        .contains("Flow is uncontrolled over: 6.168 m3/h (61680 x 1 / 10000)");
  }

  @Test
  void namesEventSettings() {
    assertThat(explain("GCS20_6.22_SUCCESS_COMMAND"))
        .containsSubsequence(
            "Setting: not logged, alert over the WAN (0x08)",
            "0x810E, credit was added at the premises",
            "Setting: event log, sound the alarm (0x43)");
  }

  @Test
  void namesFailuresAndWhatTheyStop() {
    assertThat(explain("GCS01a_1.1.1_FUTURE_DATED_BLOCK_ERROR_RESPONSE"))
        .containsSequence("Answers: Publish Special Days (0x04)", "Status: success")
        .containsSequence(
            "Answers: Publish Block Thresholds (0x06)", "Status: FAILED, hardware failure (0xC0)")
        .endsWith(
            "Answers: a command that was not tried, since an earlier one failed (0xFF)",
            "Status: FAILED, failure (0x01)");
    assertThat(explain("CS10a_6.13_NOT_FOUND_RESPONSE"))
        .endsWith("Status: not found, which is not a failure");
    // This one has the wrong direction.
    assertThat(explain("GCS20r_6.2.10_ERROR_RESPONSE"))
        .contains("Answers: Get Event Configuration (0x05)");
  }

  @Test
  void namesTheInstructionOfEachFutureDatedAlertAsItsFileDoes() throws IOException {
    List<Path> alerts =
        Rtds.moreFiles().stream()
            .filter(file -> file.getFileName().toString().matches("GCS.*8F66.*"))
            .toList();
    assertThat(alerts).hasSizeGreaterThanOrEqualTo(15);
    for (Path file : alerts) {
      String name = file.toString().replaceAll(".*_ALERT_|\\.hex", "").replace('_', ' ');
      assertThat(explain(MessageFile.read(file)))
          .as(name)
          .anyMatch(line -> line.matches("(?i)Instruction: \\w+: " + name));
    }
  }

  @Test
  void decryptsOnlyWithTheKeyAndOnlyWhatIsAuthentic() {
    byte[] message = message("GCS13a_4.1.1_SUCCESS_RELIABLE_GPF_RESPONSE");
    assertThat(explain(message))
        .endsWith(
            "Unit (0x0300): m3 (1)", "Consumption register (0x0000): 12345 litres (12.345 m3)");
    assertThat(new Explainer().explain(message))
        .anyMatch(line -> line.endsWith("which only that party's key opens"))
        .noneMatch(line -> line.contains("m3"));
    message[message.length - 30] ^= 1;
    assertThat(explain(message))
        .anyMatch(line -> line.endsWith("NOT AUTHENTIC, so not shown"))
        .noneMatch(line -> line.contains("m3"));
  }

  @Test
  void namesEveryEventOfTheGasMeterAndItsProxy() {
    assertThat(Rtds.table("reference/alert-codes.tsv"))
        .filteredOn(row -> row[1].matches(".*(Gas|GPF|Valve|Tap Off).*|GSME.*"))
        .hasSizeGreaterThanOrEqualTo(9)
        .noneMatch(row -> AlertCodes.gasName(Integer.decode(row[0])).contains("not a known"));
  }
}
