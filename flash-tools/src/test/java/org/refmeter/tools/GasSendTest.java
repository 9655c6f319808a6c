package org.refmeter.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which device a command for gas is addressed to. */
class GasSendTest {
  @TempDir static Path directory;

  @BeforeAll
  static void provision() {
    run("pki @/pki").succeeds();
    run("provision @/hub --device hub --id 02000000000000A1 --gpf-id 02000000000000A2 --trust-anchors @/pki")
        .succeeds();
    run("provision @/gas --device gsme --id 02000000000000B1 --trust-anchors @/pki").succeeds();
  }

  @ParameterizedTest
  @CsvSource({
    "GCS13a --meter @/gas, 02000000000000B1",
    "GCS13a --hub @/hub, 02000000000000A2",
    "CS02a --hub @/hub, 02000000000000A1",
    "CS02a --hub @/hub --proxy, 02000000000000A2",
    "@/read.hex --hub @/hub, 02000000000000A2"
  })
  void theDirectoryChoosesBetweenMeterProxyAndHub(String command, String target) {
    run("send GCS60 --meter @/gas --pki @/pki --save @/read.hex").succeeds();
    run("send " + command + " --pki @/pki --save @/out.hex").succeeds();
    assertThat(run("decode @/out.hex").succeeds()).contains("To: " + target);
  }

  @Test
  void aTopUpFromAFileIsSealedAgainAsTheKeypadsCodeIs() {
    String keys = " --meter @/gas --pki @/pki";
    run("send CS01b --amount £5 --counter 1 --save @/first.hex" + keys).succeeds();
    run("send @/first.hex --counter 2 --save @/second.hex" + keys).succeeds();
    String code = run("send CS01b --amount £5 --counter 2 --keypad" + keys).succeeds().strip();
    assertThat(run("decode @/second.hex").succeeds().replace(" ", "")).contains(code);
  }

  private static Cli run(String command) {
    return Cli.runIn(directory, command);
  }
}
