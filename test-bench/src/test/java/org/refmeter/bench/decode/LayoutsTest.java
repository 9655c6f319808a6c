package org.refmeter.bench.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.bench.decode.Vectors.bytes;
import static org.refmeter.bench.decode.Vectors.message;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.refmeter.bench.data.Value;
import org.refmeter.bench.dlms.Member;
import org.refmeter.bench.text.Outline;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.cosem.esme.EsmeObject;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.cosem.gbcs.Instruction;

/** Values written by hand, for what the reference messages do not show. */
class LayoutsTest {
  private static List<String> describe(EsmeObject object, int attribute, String hex) {
    Outline out = new Outline();
    Layouts.describe(
        Member.attribute(object, attribute),
        Value.parse(ByteView.of(bytes(hex))).orElseThrow(),
        new Context(new Header(), new KnownParties(null), Map.of()),
        out);
    return out.lines().stream().map(String::strip).toList();
  }

  private static List<String> explain(String hex) {
    return new Explainer().explain(bytes(hex)).stream().map(String::strip).toList();
  }

  @ParameterizedTest
  @EnumSource(EsmeUseCase.class)
  void hasALayoutForEveryInstruction(EsmeUseCase useCase) {
    List<Member> members = new ArrayList<>();
    for (int i = 0; i < useCase.instructions(); i++) {
      Instruction instruction = useCase.instruction(i);
      members.add(Member.of(instruction));
      for (int source = 0; source < instruction.object.sources(); source++) {
        members.add(Member.attribute(instruction.object.source(source), 2));
      }
    }
    assertThat(members).isNotEmpty().allMatch(Layouts::has);
  }

  @Test
  void namesWhatCanBeKnownOfAResponseWithInstructionsLeftOut() {
    // ECS61a: one label, the special days, the calendar and one state.
    String response = "DA 20000007 00 00 04 0A024857 0100 0100 03FF 04 0100 0100 0100 0100";
    assertThat(explain(message(2, "00BB", response)))
        .containsSubsequence(
            "Label: \"HW\"",
            "2. Get AuxiliaryLoadControlSwitchesCalendar(SpecialDays): success",
            "3. Get AuxiliaryLoadControlSwitchesCalendar: success",
            "4. Get one of ALCS[1]State, ALCS[2]State, ALCS[3]State, ALCS[4]State, ALCS[5]State: success",
            "Switch: closed");
  }

  @Test
  void theResponseToATimedSettingDoesNotSayWhichControllerItWasFor() {
    assertThat(explain(message(2, "011E", "DA 20000007 00 00 03 00 00 00 03 0200 0200 0300")))
        .containsSubsequence(
            "1. Set AuxiliaryController[n]SettingStart: success",
            "2. Set AuxiliaryController[n]SettingEnd: success");
  }

  @Test
  void namesTheLogsThatNoReferenceMessageHas() {
    assertThat(
            describe(EsmeObject.EXPORT_PROFILE, 2, "13 0203060606 0C 1C35F900 00000002 00000003"))
        .endsWith("2014-12-31T00:00:00Z      2 Wh      3 varh");
    assertThat(describe(EsmeObject.POWER_LOG, 2, "13 0203061206 0A 1C35F93C 8F37 1C35F900"))
        .endsWith(
            "2014-12-31T00:01:00Z  0x8F37, power is back, on phase 1",
            "Other information: 473299200 (2014-12-31T00:00:00Z)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          METER_BALANCE   | 2  | 05 FFFE1DC0                      | Amount: -123456 millipence (-1.23456 pounds)
          CLOCK           | 4  | 11 03                            | Status: invalid (0x03)
          CLOCK           | 4  | 11 82                            | Status: unreliable (0x82)
          CLOCK           | 2  | 090C 07EA0701FF0C0000 00FFC480   | Time: 2026-07-01T11:00:00Z
          PRICES          | 7  | 090C 0000000000000000 008000FF   | Takes effect: at once
          TARIFF_CALENDAR | 10 | 090C FFFFFFFFFFFFFFFF FF8000FF   | Takes effect: never, which cancels one that waits
          TENANCY_DATE    | 2  | 090C FFFFFFFFFFFFFFFF FF8000FF   | Withhold data from before: the end of time
          CURRENCY        | 4  | 03 00                            | Currency: euros
          PAYMENT_DEBT    | 13 | 12 04E2                          | Share of each top-up: 12.5%
          SUPPLY_STATE    | 3  | 16 02                            | Supply: armed (2)
          SWITCH_ID_2     | 2  | 0908 00DB123456789097            | The switch is: on the HAN, with id 00DB123456789097
          SPECIAL_DAYS    | 2  | 01 00                            | No entries
          """)
  void namesAValue(EsmeObject object, int attribute, String hex, String line) {
    assertThat(describe(object, attribute, hex)).containsExactly(line);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          FFFF03FE07 | the last Sunday of March every year
          FFFF050101 | the first Monday from day 1 of May every year
          FFFFFFFF06 | every Saturday
          FFFFFFFFFF | every day
          07EAFF0FFF | day 15 of every month in 2026
          07EA08FFFF | every day of August in 2026
          FFFFFDFDFF | the second last day of the month when summer time ends every year
          07EA0C1905 | 2026-12-25
          07EA021EFF | no such date (year 2026, month 2, day 30, weekday 255)
          """)
  void putsDatesIntoWords(String hex, String words) {
    assertThat(describe(EsmeObject.SPECIAL_DAYS, 2, "0101 0203 120009 0905" + hex + "1102"))
        .containsExactly("Special day 9: day profile 2 on " + words);
  }

  @Test
  void showsOnlyPrintableNamesAsText() {
    String season = "0101 0203 0903 1B5B41 090C FFFF0AFE07 0100FFFF 8000FF 0902 5731";
    assertThat(describe(EsmeObject.TARIFF_CALENDAR, 7, season))
        .containsExactly(
            "Season 0x1B5B41: week \"W1\", from the last Sunday of October every year at 01:00:**");
  }

  @Test
  void readsBlockRegistersInTheOrderOfEcs17e() {
    // Entry 18 is the register of block 2 in band 2, and entry 26 is its counter.
    String zero = "0600000000";
    String all = zero.repeat(17) + "0600003039" + zero.repeat(7) + "06000007D0" + zero.repeat(38);
    assertThat(describe(EsmeObject.BLOCK_REGISTERS, 2, "0201 0140" + all))
        .containsExactly(
            "Band 1 block 1 to Band 2 block 1: all 5 are zero",
            "Band 2 block 2: 12345 Wh (12.345 kWh), block counter 2000 Wh (2 kWh)",
            "Band 2 block 3 to Band 8 block 4: all 26 are zero");
  }

  @Test
  void appliesEachRegistersOwnScale() {
    String registers = "0204 0600000007 02020F03161E 0600000019 02020FFF1620";
    assertThat(describe(EsmeObject.IMPORT_REGISTERS, 2, registers))
        .containsExactly(
            "Active import: 7000 Wh (7 kWh)", "Reactive import: 2.5 varh (0.0025 kvarh)");
  }

  @Test
  void takesTheCurrencyFromTheSameMessage() {
    String charge = "0203 02020F000FFD 0203120000 0906000000000000 0F00 0101 0202 0900 10FE0C";
    String request = "D9 20000007 00 02 02 0071 0000131404FF 06 02 2328 00005E2C0200 04 02";
    assertThat(explain(message(1, "0019", request + charge + "0300")))
        .contains("Charge: -50 cents per day");
    assertThat(describe(EsmeObject.STANDING_CHARGE, 6, charge))
        .contains("Charge: -50 pence or cents per day");
  }

  @Test
  void fallsBackToTypesAndDropsWhatItHadBegun() {
    assertThat(describe(EsmeObject.SPECIAL_DAYS, 2, "0102 0203120001 0905FFFF0C19FF 1102 0A02410A"))
        .containsExactly(
            "Not in the expected shape:",
            "array of 2",
            "structure {long-unsigned 1, octet-string FFFF0C19FF, unsigned 2}",
            "visible-string 0x410A");
  }

  @Test
  void doesNotNameAResponseThatDoesNotFitItsUseCase() {
    assertThat(explain(message(2, "0069", "DA 20000007 00 00 01 0500000001 01 0200")))
        .endsWith("These are not the instructions of ECS82:", "1. Set: success", "double-long 1");
  }

  @Test
  void showsTheLargestProfileWhole() {
    String rows = Vectors.withLength("1C35F900 00000002".repeat(19_056));
    assertThat(describe(EsmeObject.IMPORT_PROFILE, 2, "13 02020606" + rows))
        .hasSize(19_058)
        .endsWith("2014-12-31T00:00:00Z      2 Wh", "Their sum: 38112 Wh (38.112 kWh)");
  }

  @Test
  void namesTheInstructionThatFailedLater() {
    String body = "0203 128F67 090C07EE010FFF090000008000FF";
    String detail = "0913 00A2 FFFFFFFFFFFFFFFF 0071 0000131400FF 07";
    assertThat(explain(message(3, "00CC", "0F 20000007 00" + body + detail)))
        .endsWith(
            "Alert: 0x8F67, a future-dated instruction failed",
            "Raised: 2030-01-15T09:00:00Z",
            "Command: ECS01b Set Price, originator counter 18446744073709551615",
            "Instruction: Set TariffBlockPriceMatrixTOU",
            "class 113 (Charge), 0-0:19.20.0.255, attribute 7 (unit_charge_activation_time)");
  }
}
