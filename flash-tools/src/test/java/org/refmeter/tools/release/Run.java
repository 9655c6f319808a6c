package org.refmeter.tools.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code refmeter run}, as a process in the directory that holds the meter. */
final class Run implements AutoCloseable {
  static final String THIS_BUILD = System.getProperty("java.class.path");

  /** Every loader starts an image at this class, so its name can never change. */
  private static final String MAIN = "org.refmeter.board.Main";

  private final Path meter;
  private final Path errors;
  private final Process process;
  private String ready = "";

  Run(Path meter, String options) throws IOException {
    this(THIS_BUILD, meter, options);
  }

  Run(String classPath, Path meter, String options) throws IOException {
    this(classPath, meter, options, "");
  }

  Run(String classPath, Path meter, String options, String logLevel) throws IOException {
    this.meter = meter;
    errors = meter.resolveSibling("errors");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", classPath, MAIN, meter.toString()));
    command.addAll(List.of(Release.words(options)));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(meter.getParent().toFile())
            .redirectError(errors.toFile());
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    builder.environment().put("REFMETER_LOG", logLevel);
    process = builder.start();
  }

  /** Waits for the {@code ready} line. */
  String ready() throws IOException {
    while (!ready.startsWith("ready")) {
      ready = process.inputReader().readLine();
      assertThat(ready).as(Files.readString(errors)).isNotNull();
    }
    return ready;
  }

  String nextLine() throws IOException {
    return process.inputReader().readLine();
  }

  /** The port that the {@code ready} line gives for {@code wan} or {@code dlms}. */
  int port(String link) throws IOException {
    return Integer.parseInt(ready().replaceFirst(".*, " + link + " [^,]*:(\\d+).*", "$1"));
  }

  /** What {@code send} prints, which must succeed. */
  String send(String arguments) throws IOException {
    return Release.withKeysOf(meter, Release.words("send --to " + port("wan") + " " + arguments))
        .succeeds();
  }

  /** Waits for the process to end, and gives its standard error. */
  String errors() throws IOException {
    process.onExit().join();
    return Files.readString(errors);
  }

  void cut() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    process.toHandle().destroy();
    process.onExit().join();
  }
}
