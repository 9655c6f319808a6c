package org.refmeter.tools;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.refmeter.board.host.UserError;

/** Where a report goes. It is checked before the long run, and replaces only an earlier report. */
final class ReportFile {
  private final Path file;

  /**
   * @param opening how every report of this kind starts
   */
  ReportFile(Path file, String opening) {
    this.file = file;
    Path directory = file.toAbsolutePath().getParent();
    if (directory == null || !Files.isDirectory(directory) || Files.isDirectory(file)) {
      throw new UserError(file + ": is not a file in a directory that exists");
    }
    if (Files.isRegularFile(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        String start = new String(in.readNBytes(opening.length()), StandardCharsets.UTF_8);
        if (!opening.startsWith(start)) {
          throw new UserError(file + ": exists, and is not an earlier report");
        }
      } catch (IOException e) {
        throw UserError.about(file, e);
      }
    }
    requireWritable();
  }

  /** Only trying tells. It leaves an earlier report as it is, and makes no empty one. */
  private void requireWritable() {
    boolean isNew = !Files.exists(file);
    try {
      if (isNew || Files.isRegularFile(file)) {
        Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND).close();
      }
      if (isNew) {
        Files.delete(file.toRealPath());
      }
    } catch (IOException e) {
      throw UserError.about(file, e);
    }
  }

  void write(String text) {
    try {
      Files.write(file, text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw UserError.about(file, e);
    }
  }
}
