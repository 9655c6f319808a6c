package org.refmeter.board.boot;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Checks code against the checksums in its own jars, which the JVM does not. That finds a card that
 * has decayed. It is no defence against someone who can write to it.
 */
public final class JarCheck {
  private JarCheck() {}

  public static List<Path> damagedAmong(List<Path> classPath) {
    return classPath.stream().filter(Files::isRegularFile).filter(jar -> !isSound(jar)).toList();
  }

  private static boolean isSound(Path jar) {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        try (CheckedInputStream in =
            new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
          in.transferTo(OutputStream.nullOutputStream());
          if (in.getChecksum().getValue() != entry.getCrc()) {
            return false;
          }
        }
      }
      return true;
    } catch (IOException unreadable) {
      return false;
    }
  }
}
