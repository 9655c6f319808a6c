package org.refmeter.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionOptionsTest {
  @TempDir Path directory;

  @BeforeEach
  void makePki() {
    Cli.run("pki", directory.resolve("pki").toString()).succeeds();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--gbcs 2; is not 1, 3 or 4",
        "--controllers apc; only for an electricity meter with --gbcs 4",
        "--gbcs 4 --device gsme --controllers apc; only for an electricity meter with --gbcs 4",
        "--gbcs 4 --controllers apc,fan; is not alcs, apc, hcalcs or none",
        "--gbcs 4 --controllers apc,apc,apc,apc,apc,apc; at most 5",
        "--device sapc --gbcs 3; only in version 4"
      })
  void aMistakeWritesNothing(String options, String words) {
    Cli.run(provision(options)).failsNaming(words);
    assertThat(directory.resolve("device")).doesNotExist();
  }

  @Test
  void anOlderPkiNeedsALoadControllerForVersion4Alone() throws IOException {
    for (String file : List.of("ds.pem", "ds.key", "ka.pem", "ka.key")) {
      Files.delete(directory.resolve("pki/load-controller-" + file));
    }
    Cli.run(provision("--gbcs 4")).failsNaming("--add-missing");
    assertThat(Cli.run("pki", directory.resolve("pki").toString(), "--add-missing").succeeds())
        .contains("load-controller-ds and load-controller-ka");
    Cli.run(provision("--gbcs 4")).succeeds();
  }

  @Test
  void theChosenControllersAreThoseThatTheMeterReports() throws IOException {
    Path scenario =
        Files.writeString(
            directory.resolve("a.scenario"),
            """
        meter twin --gbcs 4 --controllers none,APC
        send ECS47e --controller 2 --level 5
        send ECS47a --controller 3 --level 5
        expect failed
        send ECS61e
        expect answer Output: 5%
        """);
    Cli.run("scenario", scenario.toString()).succeeds();
  }

  @Test
  void aStandaloneControllerCanBeSentWhatOnlyAMeterHas() {
    Cli.run(provision("--device sapc")).succeeds();
    String saved = directory.resolve("command.hex").toString();
    Cli.run(
            "send",
            "ECS17b",
            "--meter=" + directory.resolve("device"),
            "--pki=" + directory.resolve("pki"),
            "--save=" + saved)
        .succeeds();
    assertThat(Cli.run("decode", saved).succeeds()).contains("ECS17b");
  }

  private String[] provision(String options) {
    return Stream.concat(
            Stream.of(
                "provision",
                directory.resolve("device").toString(),
                "--id",
                "0200000000000001",
                "--trust-anchors",
                directory.resolve("pki").toString()),
            Stream.of(options.split(" ", -1)))
        .toArray(String[]::new);
  }
}
