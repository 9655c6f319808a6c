package org.refmeter.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class ScenarioCommandTest {
  private static final Path SHIPPED =
      Path.of(System.getProperty("refmeter.root"), "docs", "scenarios");

  @TempDir Path directory;

  static List<Path> shipped() throws IOException {
    try (Stream<Path> files = Files.list(SHIPPED)) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("shipped")
  void aShippedScenarioPasses(Path file) {
    assertThat(Cli.run("scenario", file.toString()).succeeds()).contains("1 of 1 passed");
  }

  @Test
  void anImageCrossesTheHanInNoTimeUnlessItIsToGoSlowly() throws IOException {
    String steps =
        """
        lose 100%
        offer image
        expect alert 8F72
        expect display time 00:00:00
        lose 0%
        offer image forged slowly
        advance 10 minutes
        expect alert 8F1C
        """;
    Cli.run("scenario", write("a", steps).toString()).failsNaming("line 8: expect alert 8F1C");
  }

  @Test
  void aBlankInALoadFileIsToldOf() throws IOException {
    write("load.csv", "Time,kWh\n2026-01-01 00:00,1\n2026-01-01 00:30,\n2026-01-01 01:00,1\n");
    assertThat(Cli.run("scenario", write("a", "load load.csv").toString()).succeeds())
        .contains("Gaps: 1, 30 min in all");
  }

  @Test
  void twoRunsPrintTheSameThoughTheirKeysDiffer() {
    String file = SHIPPED.resolve("prepayment.scenario").toString();
    assertThat(Cli.run("scenario", file).succeeds())
        .isEqualTo(Cli.run("scenario", file).succeeds());
  }

  @Test
  void anUnmetExpectationFailsItsChapterAndSkipsTheRest() throws Exception {
    Path xml = directory.resolve("junit.xml");
    Path file =
        write(
            "<b>&.scenario",
            """
            chapter <i>Good</i> & "well"
            load 1kW
            advance 1 hour
            expect import 1 kWh
            chapter Bad
            expect import 999 Wh
            chapter Never
            expect supply on
            """);
    Cli.run("scenario", file.toString(), "--junit", xml.toString())
        .failsNaming("line 6: expect import 999 Wh: it is 1.000 kWh");

    NodeList cases =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(xml.toFile())
            .getElementsByTagName("testcase");
    assertThat(IntStream.range(0, cases.getLength()).mapToObj(i -> (Element) cases.item(i)))
        .allMatch(one -> one.getAttribute("classname").endsWith("<b>&.scenario"))
        .map(one -> one.getAttribute("name") + ": " + one.getFirstChild().getNodeName())
        .containsExactly("<i>Good</i> & well: system-out", "Bad: failure", "Never: skipped");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          send ECS43 --forge mac                    | line 1: send ECS43 --forge mac: the meter refused it: its MAC
          send ECS43 / expect refused               | the meter did it
          send ECS09 / expect refused               | the meter answered with a failure
          send ECS43 --forge mac / expect refused counter | its MAC
          send ECS26c / expect answer Longest delay: 60 | the answer has Longest delay: 600 s
          expect alert 8F1E                         | it has not come
          lose 100% / send ECS17b                   | the meter did not answer
          expect home Price                         | the in-home display shows nothing
          expect device 02524D000000D003 open       | not joined
          hub / send ECS17b                         | the meter did not answer
          hub / send CCS02 --device-dir meter       | the hub answered with a failure
          meters 2 / send ECS43 --to meter2 / expect supply off | the supply is on
          hub / send CCS01 --device-dir meter / lose 100% / send ECS17b / expect unanswered / advance 1 minute / expect alert 8F84 / expect alert 8F84 | line 8
          expect supply off                         | the supply is on
          expect switch 1 closed                    | it is open
          expect balance above 0p                   | it is £0.00000
          expect display supply armed               | it shows
          """)
  void everyKindOfExpectationCanFail(String lines, String message) throws IOException {
    Cli.run("scenario", write("a", lines.replace(" / ", "\n")).toString()).failsNaming(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sned ECS70                       | "sned" is not one of send
          send ECS99                       | "ECS99" is not a use case
          send ECS70 --amount £1           | ECS70 has no option "--amount"
          send ECS04a --amount             | expected a value after "--amount"
          send ECS04a --amount lots        | --amount
          send ECS01a --tariff bad.tariff  | bad.tariff: line 2:
          send CCS06                       | the ready-made hub
          replace hub                      | the ready-made hub
          send ECS52 --to meter2           | "meter2" is not a device
          meters 2                         | before the first step
          load bad.csv                     | line 3
          load 1,5kW                       | 1,5kW
          advance 2 fortnights             | "2 fortnights" is not written like
          advance to 2025-01-01            | time goes only forward
          advance 999999 weeks             | one step may take
          expect balance 5                 | "5"
          press enter                      | "enter" is not one of
          start 2026-02-01                 | "start" must come before the first step
          supplier nobody                  | nobody-ds
          replay                           | nothing has been sent
          """)
  void aMistakeIsReportedWithItsLine(String line, String cause) throws IOException {
    write("bad.tariff", "standing 50p\nrate day cheap\n");
    write("bad.csv", "time,kWh\n2026-01-01 00:00,1\n2026-13-41 00:30,1\n2026-01-01 01:00,1\n");
    Cli result = Cli.run("scenario", write("a", "# A title\npress next\n\n" + line).toString());
    result.failsNaming("a: line 4: ");
    result.failsNaming(cause);
  }

  static Stream<byte[]> savedInOtherWays() {
    String text =
        """
        send ECS04a --amount £5
        send ECS10 --text "Hello, #1"
        expect balance £5
        expect display message "Hello, #1"
        """;
    String oneColumn =
        text.lines()
            .map(
                line ->
                    (line.contains(",") ? '"' + line.replace("\"", "\"\"") + '"' : line) + ",,\r\n")
            .collect(Collectors.joining());
    return Stream.of(
        ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_8),
        text.getBytes(StandardCharsets.UTF_16),
        text.replace("--", "\u2013")
            .replace("\"H", "\u201CH")
            .replace("1\"", "1\u201D")
            .getBytes(Charset.forName("windows-1252")),
        text.toUpperCase(Locale.ROOT).replace("SEND ", "SEND\t").getBytes(StandardCharsets.UTF_8),
        oneColumn.getBytes(StandardCharsets.UTF_8),
        "send;ECS04a;--amount;£5\n;;;\nexpect;balance;£5;\n".getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @MethodSource("savedInOtherWays")
  void aFileIsReadAsPeopleSaveIt(byte[] bytes) throws IOException {
    Path file = Files.write(directory.resolve("a"), bytes);
    assertThat(Cli.run("scenario", file.toString()).succeeds())
        .contains("Adjust Meter Balance: done");
  }

  @Test
  void aReportNeverReplacesAScenario() throws IOException {
    Path file = write("a", "press next");
    Cli.run("scenario", file.toString(), "--junit", file.toString())
        .failsNaming("not an earlier report");
    assertThat(file).hasContent("press next");
  }

  @Test
  void everyRunPrintsTheSame() throws IOException {
    String file =
        write(
                "a",
                """
                hub
                send CCS01 --device-dir meter
                show answer
                advance 2 minutes
                send ECS17b
                show answer
                send CS02c --key ds
                show answer
                send CS02e --key ds
                show answer
                """)
            .toString();
    assertThat(Cli.run("scenario", file).succeeds())
        .contains("MAC")
        .isEqualTo(Cli.run("scenario", file).succeeds());
  }

  @Test
  void aHashThatMayBeTextIsPointedOut() throws IOException {
    String steps =
        """
        send ECS10 --text Call us on #1 today
        send ECS10 --text "Call us on #2 today" # Quotes keep it.
        expect display message "on #2"
        """;
    assertThat(Cli.run("scenario", write("a", steps).toString()).succeeds())
        .containsOnlyOnce("Warning")
        .contains("line 1: \"#1 today\" is taken as a comment");
  }

  @Test
  void aTariffInClockTimeKeepsTheCheapNightInMarch() throws IOException {
    String steps =
        """
        start 2026-03-28
        send ECS01a --tariff %s
        advance to 2026-03-29T03:00
        expect price 13.2p
        advance to 2026-03-29T06:40
        expect price 28.5p
        """
            .formatted(SHIPPED.resolveSibling("tariffs/clock-time.tariff"));
    assertThat(Cli.run("scenario", write("a", steps).toString()).succeeds())
        .contains("until 2099-12-31");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }
}
