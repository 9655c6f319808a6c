package org.refmeter.bench.headend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.bench.decode.MessageFile;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.tariff.DayCalendar;
import org.refmeter.bench.tariff.DayCalendar.Day;
import org.refmeter.bench.tariff.DayCalendar.Season;
import org.refmeter.bench.tariff.DayCalendar.Switch;
import org.refmeter.bench.tariff.DayCalendar.Week;
import org.refmeter.bench.tariff.Line;
import org.refmeter.bench.tariff.TariffFile;
import org.refmeter.bench.tariff.TariffPlan.CosemDate;
import org.refmeter.bench.tariff.TariffPlan.SpecialDay;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.MeterItems;
import org.refmeter.bench.zcl.gas.GasInputs;
import org.refmeter.board.Shared;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.zse.gsme.GsmeUseCase;

/** The head end's payloads against the DCC's, from the values in the DUIS requests for them. */
class GasCommandsTest {
  private static final long ISSUED = Utc.parse("", "2015-01-01");

  private static final String BLOCKS =
      """
      standing 54.794p
      band all 9.6p after 1000kWh 10.2p after 2000kWh 10.75p after 3000kWh 11p
      week w mon-sun all
      day all all
      season s w from 20 March
      """;

  private static final String RATES =
      """
      standing 22.465p
      rate a 9.6p
      rate b 10.2p
      rate c 10.75p
      rate d 11p
      day 1 a
      day 2 b
      day 3 00:00 c
      day 4 d
      week spring mon-fri 1 sat-sun 2
      week summer mon-fri 3 sat-sun 4
      season 1 spring from 20 March
      season 2 summer from 21 June
      """
          + Stream.of(
                  "01-01", "01-02", "03-01", "03-17", "04-03", "04-06", "04-23", "05-04", "05-09",
                  "05-25")
              .map(date -> "special 2 on 2015-" + date + "\n")
              .collect(Collectors.joining());

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      CS10a_6.13_SUCCESS | --from 2014-12-31 --until 2030-01-01
      CS11_3.3_SUCCESS |
      GCS02_1.6_CANCELLATION_SUCCESS | --at never
      GCS02_1.6_FUTURE_DATED_SUCCESS | --at 2030-01-15T09:00
      GCS03_1.6_FUTURE_DATED_SUCCESS | --at 2030-01-15 --suspend-debt emergency
      GCS03_1.6_IMMEDIATE_SUCCESS |
      GCS04_2.3_SUCCESS | --time-debt-1 £10 --time-debt-2 £5 --payment-debt £10 --recovery-share 1% --recovery-1 50p/day --recovery-2 50p/hour
      GCS06_2.5_SUCCESS |
      GCS07_3.1_SUCCESS | --text Reset
      GCS09_3.2_SUCCESS | --time 2016-11-22T02:46:56
      GCS11_3.5_SUCCESS |
      GCS13a_4.1.1_SUCCESS_UNRELIABLE |
      GCS13b_4.1.4_SUCCESS_UNRELIABLE |
      GCS14_4.3_SUCCESS_UNRELIABLE |
      GCS15b_4.4.2_SUCCESS | --from 2014-12-01 --until 2015-11-01
      GCS15c_4.4.3_SUCCESS | --from 2015-01-01T00:00:01 --until 2016-01-01T00:00:01
      GCS15d_4.4.4_SUCCESS | --from 2014-12-01 --until 2020-12-31
      GCS16a_4.6.1_SUCCESS | --from 2014-12-30T00:00:04 --until 2016-01-01T00:00:03
      GCS16b_4.14_KRP_SUCCESS | --from 2014-12-29T23:00 --until 2015-01-01
      GCS17_4.8.1_SUCCESS | --from 2014-12-30 --until 2015-01-01
      GCS18_4.10_SUCCESS |
      GCS20_6.22_SUCCESS | --event 81AA,81AB,81C4=wan,han,log,alarm --event 810E=wan --event 81BD,81BE,81BF,81C0=wan,log,alarm --event 8161,8162,81C6=log,alarm
      GCS20r_6.2.10_SUCCESS |
      GCS21a_6.2.8_SUCCESS |
      GCS21b_4.13_SUCCESS |
      GCS21f_4.11.1_SUCCESS |
      GCS21k_6.2.3_SUCCESS |
      GCS21m_6.2.4_SUCCESS |
      GCS23_6.6_SUCCESS | --calorific-value 40 MJ/m³
      GCS24_6.7_SUCCESS | --flow-limit 61680 --settle-for 6 --measure-for 300
      GCS25a_6.8_SUCCESS | --time 2015-01-01 --every half-year
      GCS28_6.11_SUCCESS | --time 2014-12-31T23:30 --tolerance 3600
      GCS31_14.1_SUCCESS |
      GCS32_7.2_SUCCESS |
      GCS33_7.4_SUCCESS |
      GCS36_9.1_SUCCESS | --number 1234
      GCS38_11.2_SUCCESS |
      GCS39_7.3_SUCCESS |
      GCS40a_1.5_SUCCESS | --amount 23.13p
      GCS40b_1.5_SUCCESS |
      GCS40c_1.5_SUCCESS | --amount £50
      GCS59_8.12.2_SUCCESS | --joined 0011223344556677=ppmid --joined 8899AABBCCDDEEFF=type-2
      GCS60_4.18_SUCCESS |
      GCS61_4.17_SUCCESS | --from 2014-12-22
      """)
  void optionsGiveTheReferencePayload(String name, String options) {
    assertPayload(name, Options.parse(options == null ? "" : options));
  }

  @Test
  void tariffFilesGiveTheReferencePayloads() {
    assertPayload("GCS01a_1.1.1_IMMEDIATE_TOU_SUCCESS", tariff(RATES, ""));
    assertPayload("GCS01b_1.2.1_IMMEDIATE_TOU_SUCCESS", tariff(RATES, ""));
    assertPayload("GCS01a_1.1.1_CANCELLATION_BLOCK_SUCCESS", tariff(BLOCKS, "--at never"));
    assertPayload(
        "GCS01a_1.1.1_FUTURE_DATED_BLOCK_SUCCESS", tariff(BLOCKS, "--at 2030-01-15T09:00"));
    assertPayload(
        "GCS01b_1.2.1_FUTURE_DATED_BLOCK_SUCCESS",
        tariff(BLOCKS.replace("54.794", "22.465"), "--at 2030-01-15T09:00"));
  }

  @Test
  void typedValuesGiveTheReferencePayloads() {
    DayCalendar calendar =
        new DayCalendar(
            List.of(night(1, 18, 8), night(2, 17, 7), new Day(3, List.of(new Switch(0, 1)))),
            List.of(
                new Week(1, List.of(1, 1, 1, 1, 1, 3, 3)),
                new Week(2, List.of(2, 2, 2, 2, 2, 3, 3))),
            List.of(new Season(date("2014-10-27"), 1), new Season(date("2015-03-29"), 2)),
            List.of(
                new SpecialDay(date("2015-04-05"), 1),
                new SpecialDay(date("2015-08-31"), 2),
                new SpecialDay(date("1 January"), 3),
                new SpecialDay(date("25 December"), 1)));
    Arguments typed =
        new Arguments()
            .with(GasInputs.NON_DISABLEMENT, calendar)
            .with(GasInputs.EMERGENCY_LIMIT, 10_000_000L)
            .with(GasInputs.EMERGENCY_THRESHOLD, 100_000L)
            .with(GasInputs.DEBT_CAP, 100_000L)
            .with(GasInputs.LOW_CREDIT, 5_000_000L)
            .with(GasInputs.HIGHEST_BALANCE, 25_000_000L)
            .with(GasInputs.LARGEST_TOP_UP, 25_000_000L);
    assertPayload("GCS05_2.1_IMMEDIATE_SUCCESS", typed);
    assertPayload(
        "GCS05_2.1_FUTURE_DATED_SUCCESS",
        typed.with(GasInputs.AT, Utc.parse("", "2030-01-15T09:00")));
    assertPayload(
        "CS01b_2.2_SUCCESS",
        new Arguments()
            .with(
                MeterItems.TOP_UP_CODE,
                ByteView.of("73950067887105178605".getBytes(StandardCharsets.US_ASCII))));
    UserError tooMuch =
        assertThrows(
            UserError.class,
            () ->
                GasCommands.payload(GsmeUseCase.GCS05, typed.with(GasInputs.LOW_CREDIT, 1L << 32)));
    assertTrue(tooMuch.getMessage().contains("Credit is low under"), tooMuch.getMessage());
  }

  @Test
  void aScheduleCarriesItsStateOverMidnightAndIntoSeasons() {
    DayCalendar calendar =
        Options.parse(
                "--schedule start 18:00 mon-fri --schedule end 08:00 mon-fri from 1 October to 31 March --schedule end 07:00 mon-fri from 1 April to 30 September --special-day 25 December")
            .get(GasInputs.NON_DISABLEMENT);
    assertEquals(
        new DayCalendar(
            List.of(night(1, 18, 7), new Day(2, List.of(new Switch(0, 1))), night(3, 18, 8)),
            List.of(
                new Week(1, List.of(1, 1, 1, 1, 1, 2, 2)),
                new Week(2, List.of(3, 3, 3, 3, 3, 2, 2))),
            List.of(new Season(date("1 April"), 1), new Season(date("1 October"), 2)),
            List.of(new SpecialDay(date("25 December"), 2))),
        calendar);
  }

  @Test
  void aBackupGivesTheDevicesToRestore() {
    Path alert = Shared.file("rtds/more-messages/GCS62_NA_8071_ALERT.hex");
    List<GasCommands.Joined.Entry> entries =
        Options.parse("--backup " + alert).get(GasCommands.JOINED).entries();
    assertThat(entries)
        .hasSize(6)
        .startsWith(new GasCommands.Joined.Entry(0x0102030405060708L, DeviceType.TYPE_2));
  }

  @Test
  void eachReferenceResponseIsJudgedAsItsNameSays() throws IOException {
    try (Stream<Path> files = Files.list(Shared.file("rtds/more-messages"))) {
      List<Path> responses =
          files
              .filter(file -> file.getFileName().toString().matches("GCS.*_RESPONSE.hex"))
              .toList();
      assertThat(responses).hasSizeGreaterThan(100);
      for (Path file : responses) {
        Message response = new Message();
        if (response.parse(ByteView.of(MessageFile.read(file)))
            && GasCommands.isAnsweredBy(response)) {
          boolean isError = file.getFileName().toString().contains("ERROR");
          // A failure may be in an encrypted part, which is not opened here.
          if (!isError
              || !Product.useCase(response.header.messageCode)
                  .orElseThrow()
                  .is(UseCase.ENCRYPTED)) {
            assertThat(GasCommands.succeeded(response, ciphered -> Optional.empty()))
                .as("%s", file)
                .isEqualTo(!isError);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      GCS23 | --calorific-value 39.55 | in steps of 0.1
      GCS17 | --until 2026-01-01 | --until needs --from
      GCS25a | --every never | always recur
      GCS41 | --mprn 12345678901 | at most 10
      GCS20 | --event 8161 | --event
      GCS05 | --schedule start 01:00 --schedule end 02:00 --schedule start 03:00 --schedule end 04:00 | 3 entries in a day
      GCS05 | --special-day last Monday of May | cannot count to this date
      """)
  void aMistakeIsNamed(String useCase, String options, String problem) {
    Arguments arguments =
        Options.parse(options + " --emergency-credit £5 --emergency-threshold £1 --low-credit £1");
    assertThatThrownBy(() -> GasCommands.payload(GsmeUseCase.valueOf(useCase), arguments))
        .isInstanceOf(UserError.class)
        .hasMessageContaining(problem);
  }

  private static Day night(int id, int from, int until) {
    return new Day(
        id, List.of(new Switch(0, 1), new Switch(60 * until, 0), new Switch(60 * from, 1)));
  }

  private static CosemDate date(String text) {
    return DayCalendar.takeDate(Line.of("", text));
  }

  private static Arguments tariff(String text, String options) {
    return Options.parse(options).with(GasInputs.TARIFF, TariffFile.parseGas("gas.tariff", text));
  }

  private static void assertPayload(String name, Arguments arguments) {
    Message reference = new Message();
    assertTrue(
        reference.parse(
            ByteView.of(
                MessageFile.read(Shared.file("rtds/more-messages/" + name + "_COMMAND.hex")))));
    UseCase useCase = Product.useCase(reference.header.messageCode).orElseThrow();
    assertEquals(
        HexFormat.of().formatHex(reference.payload.toArray()),
        HexFormat.of()
            .formatHex(GasCommands.payload(useCase, arguments.with(GasInputs.ISSUED, ISSUED))),
        name);
  }
}
