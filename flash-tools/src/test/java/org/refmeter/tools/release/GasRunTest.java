package org.refmeter.tools.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.refmeter.board.run.RunOptions;
import org.refmeter.tools.Cli;

/** A gas meter from the factory to a new image, through the command line alone. */
@Timeout(120)
class GasRunTest {
  @TempDir Path directory;

  @BeforeEach
  void provision() {
    Cli.run("pki", in("pki")).succeeds();
    assertThat(
            Cli.run(
                    "provision",
                    in("gas"),
                    "--device=gsme",
                    "--id=0200000000000002",
                    "--trust-anchors",
                    in("pki"))
                .succeeds())
        .contains("Made gas meter 0200000000000002");
  }

  @Test
  void itTakesAnImageWithTheClockStillAndThenMetersOnIt() throws IOException {
    Cli.run(
            "image",
            "build",
            "--device=gsme",
            "--version=00020000",
            "--key",
            in("pki/supplier-ds.key"),
            "--out",
            in("2.ota"))
        .succeeds();
    try (Run run =
        new Run(
            directory.resolve("gas"),
            "--wan 0 --speed 0 --clock 2026-01-01T00:00:00Z --ota 2.ota")) {
      assertThat(run.ready()).startsWith("ready: gas meter 0200000000000002");

      assertThat(send(run, "CS06", "--image", in("2.ota"))).contains("success", "00020000");
    }
    try (Run run =
        new Run(
            directory.resolve("gas"), "--wan 0 --speed 0 --gas 0.5 --until 2026-01-01T04:00:00Z")) {
      assertThat(send(run, "GCS38")).contains("00020000");
      assertThat(send(run, "GCS13a")).contains("2000 litres");
    }
  }

  @Test
  void withItsOwnHubAndTheClockStillItAnswersInALaterRunToo() throws IOException {
    Cli.run(
            "provision",
            in("hub"),
            "--device=hub",
            "--id=02000000000000A1",
            "--trust-anchors",
            in("pki"))
        .succeeds();
    try (Run run = new Run(directory.resolve("gas"), "hub --wan 0 --speed 0")) {
      Cli.run(
              "send",
              "--to=" + run.port("wan"),
              "--hub",
              in("hub"),
              "--pki",
              in("pki"),
              "CCS01",
              "--device-dir",
              in("gas"))
          .succeeds();
      assertThat(send(run, "GCS13a")).contains("0 litres");
    }
    try (Run run = new Run(directory.resolve("gas"), "hub --wan 0 --speed 0")) {
      assertThat(send(run, "GCS13a")).contains("0 litres");
    }
  }

  @Test
  void theSelfTestFindsItsPartsFromItsDirectory() {
    assertThat(Cli.run("selftest", in("gas"), "--move-valve").succeeds())
        .contains("is left open", "gas meter 0200000000000002");
    assertThat(Cli.run("selftest", in("gas"), "--move-contactor").err())
        .contains("only for an electricity meter");
  }

  @Test
  void anOptionForTheOtherFuelIsRefused() {
    RunOptions options = new RunOptions(List.of(in("gas"), "--load", "500"));
    assertThatThrownBy(options::checkEachHasItsDevice)
        .hasMessageContainingAll("--load is for an electricity meter", "holds a gas meter");
  }

  private String send(Run run, String... arguments) throws IOException {
    Stream<String> first =
        Stream.of(
            "send",
            "--to=" + run.port("wan"),
            "--meter",
            in("gas"),
            "--pki",
            in("pki"),
            "--timeout=30");
    return Cli.run(Stream.concat(first, Stream.of(arguments)).toArray(String[]::new)).succeeds();
  }

  private String in(String name) {
    return directory.resolve(name).toString();
  }
}
