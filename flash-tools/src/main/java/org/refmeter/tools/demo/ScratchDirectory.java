package org.refmeter.tools.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.refmeter.board.UserError;

/**
 * A temporary directory that goes, with the keys in it, when it is closed or the JVM is stopped.
 */
final class ScratchDirectory implements AutoCloseable {
  private final Path path;
  private final Thread onSignal = new Thread(this::delete);

  ScratchDirectory() {
    try {
      path = Files.createTempDirectory("refmeter-demo");
    } catch (IOException e) {
      throw UserError.about(Path.of(System.getProperty("java.io.tmpdir")), e);
    }
    Runtime.getRuntime().addShutdownHook(onSignal);
  }

  Path path() {
    return path;
  }

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(onSignal);
    delete();
  }

  private void delete() {
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw UserError.about(path, e);
    }
  }
}
