package org.refmeter.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.refmeter.bench.meter.LondonBill;
import org.refmeter.bench.pki.Pki;
import org.refmeter.board.Shared;
import org.refmeter.core.electricity.Esme;
import org.refmeter.core.gbcs.credentials.AnchorCell;

class CommandLineTest {
  @TempDir static Path directory;

  @BeforeAll
  static void provision() throws IOException {
    Cli.provision(directory);
    Files.writeString(directory.resolve("junk"), "this is ^not^ anything\n");
    Files.createDirectories(directory.resolve("empty"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          frobnicate                                                       | frobnicate
          pki                                                              | DIR
          pki @/pki                                                        | never overwritten
          pki @/junk/below                                                 | junk
          provision @/new --id 12 --trust-anchors @/pki                    | 16 hex digits
          provision @/new --id 0000000000000001 --trust-anchors @/nowhere  | nowhere
          provision @/new --id 0000000000000001 --trust-anchors @/empty    | root.pem
          provision @/new --id 0000000000000001 --variant gas --trust-anchors @/pki | gas
          send ECS99 --to 1 KEYS                                           | ECS99
          send ECS01a --to 1 KEYS                                          | --tariff
          send ECS01a --tariff @/junk --to 1 KEYS                          | junk
          send ECS82 --at never --to 1 KEYS                                | --at is only for
          send ECS22b --from yesterday --to 1 KEYS                         | yesterday
          send ECS82 --to 99999 KEYS                                       | 99999
          send ECS82 KEYS                                                  | --to
          send ECS82 --to 1 --meter @/empty --pki @/pki                    | device-ds.pem
          send @/junk --to 1 KEYS                                          | junk
          decode @/nowhere                                                 | no such file
          decode @/junk                                                    | junk
          decode @/empty                                                   | directory
          demo --load @/nowhere                                            | nowhere
          demo --load-unit furlongs                                        | furlongs
          demo --colour                                                    | --colour
          """)
  void aMistakeGetsOneLineThatNamesIt(String command, String cause) {
    run(command).failsNaming(cause);
    assertThat(directory.resolve("new")).doesNotExist();
  }

  @Test
  void provisionNeverOverwritesAMeter() throws IOException {
    byte[] store = Files.readAllBytes(directory.resolve("meter/store"));
    run("provision @/meter --id 0000000000000002 --variant twin --trust-anchors @/pki")
        .failsNaming("already holds a meter");
    assertThat(directory.resolve("meter/store")).hasBinaryContent(store);
  }

  @Test
  void provisionNeedsOnlyCertificatesAndRefusesOneInTheWrongCell(@TempDir Path other)
      throws IOException {
    for (AnchorCell cell : Esme.KIND.cells()) {
      String name = Pki.nameOf(cell) + ".pem";
      Files.copy(directory.resolve("pki").resolve(name), other.resolve(name));
    }
    run("provision " + other + "/a --id 0000000000000002 --trust-anchors " + other).succeeds();
    Files.copy(
        other.resolve("supplier-ka.pem"),
        other.resolve("acb-ka.pem"),
        StandardCopyOption.REPLACE_EXISTING);
    run("provision " + other + "/b --id 0000000000000002 --trust-anchors " + other)
        .failsNaming("acb-ka.pem: its role");
  }

  @Test
  void aSavedCommandDecodes() {
    run("send ecs12 --time 2026-02-03 --save @/tenancy.hex KEYS").succeeds();
    assertThat(run("decode @/tenancy.hex").succeeds()).contains("ECS12", "2026-02-03T00:00:00Z");
  }

  @Test
  void theDemoNeedsNothing() {
    assertThat(run("demo --load 1000 --days 2").succeeds())
        .containsPattern("day +34.000 kWh +28.5p/kWh +£9.69")
        .containsPattern("night +14.000 kWh +13.2p/kWh +£1.85")
        .containsPattern("standing charge +2 days +53.35p/day +£1.07")
        .contains("-1,260,500 millipence, which agrees exactly")
        .containsPattern("gas meter's own balance is -[1-9].*agrees exactly")
        .contains("both fuels");
  }

  @Test
  void theDemoBillsTheLondonHouseholdAsItIsWorkedOutByOtherMeans() throws IOException {
    Map<String, Long> wh =
        new LondonBill("2011-12-10", "2012-01-10").byRate(300, LondonBill::economy7);
    long millipence = 31 * 53_350 + (wh.get("day") * 28_500 + wh.get("night") * 13_200) / 1000;
    assertThat(Cli.run("demo", "--load", Shared.file(LondonBill.FILE).toString()).succeeds())
        .containsPattern("day +" + BigDecimal.valueOf(wh.get("day"), 3) + " kWh")
        .containsPattern("night +" + BigDecimal.valueOf(wh.get("night"), 3) + " kWh")
        .contains(String.format(Locale.ROOT, "-%,d millipence", millipence));
  }

  private static Cli run(String command) {
    return Cli.run(
        Stream.of(command.replace("KEYS", "--meter @/meter --pki @/pki").split(" +", -1))
            .map(word -> word.replace("@", directory.toString()))
            .toArray(String[]::new));
  }
}
