package org.refmeter.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs a host command in this process, as the launcher would in its own. */
public record Cli(int status, String out, String err) {
  public static Cli run(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Refmeter.execute(new PrintWriter(out, true), new PrintWriter(err, true), arguments);
    return new Cli(status, out.toString(), err.toString());
  }

  /** The words are parted by spaces, and each {@code @} stands for the directory. */
  public static Cli runIn(Path directory, String command) {
    return run(
        Stream.of(command.split(" ", -1))
            .map(word -> word.replace("@", directory.toString()))
            .toArray(String[]::new));
  }

  /** Makes {@code pki} and {@code meter} in a directory. */
  static void provision(Path directory) {
    String pki = directory.resolve("pki").toString();
    run("pki", pki).succeeds();
    run(
            "provision",
            directory.resolve("meter").toString(),
            "--id",
            "02-00-00-00-00-00-00-2a",
            "--variant",
            "single",
            "--trust-anchors",
            pki)
        .succeeds();
  }

  public String succeeds() {
    assertThat(err).isEmpty();
    assertThat(status).isZero();
    return out;
  }

  void failsNaming(String cause) {
    assertThat(status).isNotZero();
    assertThat(err)
        .startsWith("refmeter: ")
        .hasLineCount(1)
        .contains(cause)
        .doesNotContain("Exception");
  }
}
