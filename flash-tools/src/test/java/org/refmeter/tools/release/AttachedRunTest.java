package org.refmeter.tools.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.refmeter.tools.Cli;

/** The tools against {@code run}, with a hub of the home's own and no tap. */
class AttachedRunTest {
  private static final String SCENARIO =
      Path.of("../docs/scenarios/any-meter.scenario").toAbsolutePath().toString();

  @TempDir Path directory;

  @Test
  void oneFilePassesInASimulatedHomeAndAttached() throws IOException {
    assertThat(Cli.run("scenario", SCENARIO).succeeds()).contains("1 of 1 passed");

    run("pki @/pki").succeeds();
    run("provision @/meter --id 0200000000000001 --trust-anchors @/pki").succeeds();
    run("provision @/hub --device hub --id 02000000000000A1 --trust-anchors @/pki").succeeds();
    Files.writeString(
        directory.resolve("fit"),
        """
        send CCS01 --device-dir meter
        expect alert 8183
        send CS07 --to proxy
        expect import 0 Wh
        expect balance £0
        expect emergency-credit £0
        """);
    try (Run home = new Run(directory.resolve("meter"), "hub --wan 0 --verbose")) {
      String keys = " --to " + home.port("wan") + " --meter @/meter --pki @/pki";
      assertThat(run("scenario @/fit " + SCENARIO + keys + " --hub @/hub").succeeds())
          .contains("Attached to meter 0200000000000001, hub 02000000000000A1", "2 of 2 passed");
      assertThat(home.nextLine()).startsWith("hub: ");

      // The hub drops a command for another device, so that check must wait out its time.
      String check = "conformance --report @/report" + keys + " --only ";
      assertThat(run(check + "refuse-target --timeout 3").succeeds())
          .contains("0 passed, 0 failed, 1 skipped", "A hub passes on no command");
      // The meter answers only once it has given up looking for a device that is not there.
      assertThat(run(check + "CS03B").succeeds()).contains("1 passed, 0 failed, 0 skipped");
    }
  }

  private Cli run(String command) {
    return Cli.runIn(directory, command);
  }
}
