package org.refmeter.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.RemoteMeter;
import org.refmeter.bench.page.RunningBench;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.scenario.AttachedPlayer;
import org.refmeter.bench.scenario.Outcome;
import org.refmeter.bench.scenario.Scenario;
import org.refmeter.bench.scenario.ScenarioFile;
import org.refmeter.bench.scenario.Sources;
import org.refmeter.board.esme.Firmware;

/** What a test engineer is told, by a device that shows nothing but its WAN port. */
class SomeoneElsesDeviceTest {
  private static RunningBench bench;

  @TempDir Path directory;

  @BeforeAll
  static void start() throws IOException {
    bench = new RunningBench();
  }

  @AfterAll
  static void stop() {
    bench.close();
  }

  @Test
  void sendEndsWithAVerdict() {
    assertThat(run("send ECS52").succeeds().lines())
        .last()
        .asString()
        .startsWith("Verdict: done. ECS52 to meter ");

    Cli forged = run("send ECS43 --forge mac");
    forged.failsNaming("no response: the meter sent alert 0x8F3D");
    assertThat(forged.out().lines()).last().asString().startsWith("Verdict: refused. ECS43");
    run("send ECS52 --forge unsigned").failsNaming("has no signature");
  }

  @Test
  void jsonIsOneLineInWhichTextStaysText() {
    String out = run("send ECS10 --json --counter 0xFFFFFFFFFFFFFFF1 --text \"},<b>\\").succeeds();

    assertThat(out).hasLineCount(1).doesNotContain("<b>");
    JsonObject json = JsonParser.parseString(out).getAsJsonObject();
    assertThat(json.keySet())
        .containsExactly(
            "format",
            "verdict",
            "detail",
            "useCase",
            "device",
            "command",
            "response",
            "alerts",
            "others");
    assertThat(json.get("verdict").getAsString()).isEqualTo("done");
    JsonObject response = json.getAsJsonObject("response");
    assertThat(response.get("counter").getAsString()).isEqualTo("18446744073709551601");
    assertThat(response.get("authentic").getAsBoolean()).isTrue();
    assertThat(json.get("command").toString()).contains("\"value\":\"\\\"\\\"},<b>\\\\\\\"\"");
  }

  @Test
  void aSilentPeerIsNotSaidToHaveRefused() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Cli send = run("send ECS52 --json --timeout 1", silent.getLocalPort());

      send.failsNaming("no response: in 1 s the connection brought no message at all");
      assertThat(send.out())
          .contains("\"verdict\":\"no-answer\"", "\"response\":null,\"alerts\":[]");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lose 10%                  | it needs the simulated world
          show bill                 | it needs the simulated world
          send CS06 --image offered | it needs the simulated world
          tamper magnet start       | it needs the simulated world, or an operator
          expect display time 12    | it needs the simulated world, or an operator
          advance to 2001-01-01     | time is real here
          send GCS38                | no --meter or --hub gives a device "gas"
          """)
  void aStepThatCannotBePlayedStopsTheRunBeforeItConnects(String step, String cause)
      throws IOException {
    Files.writeString(directory.resolve("steps"), "send ECS43\n" + step);
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      run("scenario @/steps", silent.getLocalPort()).failsNaming("line 2: " + step + ": " + cause);
    }
  }

  @Test
  void anOperatorActsAndLooks() {
    Scenario scenario =
        ScenarioFile.parse(
            "steps",
            "tamper magnet start\nchapter A\nchapter B\nexpect display time 12",
            Sources.in(directory));
    StringWriter out = new StringWriter();
    Path meter = bench.meter.directory();
    try (RemoteMeter link =
        new RemoteMeter(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), bench.wan),
            Duration.ofSeconds(30))) {
      AttachedPlayer player =
          new AttachedPlayer(
              new PrintWriter(out),
              link,
              new Parties(link, meter, bench.meter.pki(), Counters.fromTheClock()),
              Map.of(meter, Product.ESME),
              directory,
              new BufferedReader(new StringReader("what\nY\nno\n")));

      assertThat(player.obstaclesTo(scenario)).isEmpty();
      assertThat(player.play(scenario))
          .map(Outcome::problem)
          .containsExactly(
              "", "steps: line 4: expect display time 12: the operator says that it does not hold");
    }
    assertThat(out.toString()).contains("The operator did this: tamper magnet start");
  }

  @Test
  void conformanceNamesTheDeviceAndWhatWasChecked() {
    run("conformance --only ECS38,ECS43 --report @/html --junit @/xml").succeeds();

    assertThat(directory.resolve("html"))
        .content()
        .contains(
            "meter 02524D0000001001", "Firmware: %08X".formatted(Firmware.VERSION), "GBCS: 3");
    assertThat(directory.resolve("xml"))
        .content()
        .contains(
            "tests=\"2\" failures=\"0\" errors=\"0\" skipped=\"1\"",
            "ECS26c read back \"Longest delay: 100 s\"",
            "<skipped message=\"it needs --allow cut-supply\"");
  }

  @Test
  void aReportThatCannotBeWrittenIsFoundBeforeTheChecks() throws IOException {
    Files.createSymbolicLink(directory.resolve("xml"), directory.resolve("gone/xml"));

    Cli run = run("conformance --report @/html --junit @/xml");

    run.failsNaming("xml");
    assertThat(run.out()).isEmpty();
    assertThat(directory.resolve("html")).doesNotExist();
  }

  private Cli run(String command) {
    return run(command, bench.wan);
  }

  private Cli run(String command, int port) {
    return Cli.runIn(
        directory,
        "%s --to %s --meter %s --pki %s"
            .formatted(command, port, bench.meter.directory(), bench.meter.pki()));
  }
}
