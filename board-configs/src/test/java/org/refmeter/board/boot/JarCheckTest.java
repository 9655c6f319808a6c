package org.refmeter.board.boot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JarCheckTest {
  @TempDir Path directory;

  @Test
  void anyChangedBitOfTheCodeIsFoundAndSoIsAJarCutShort() throws IOException {
    Path sound = directory.resolve("sound.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(sound))) {
      out.setLevel(0);
      out.putNextEntry(new ZipEntry("A.class"));
      out.write("code".repeat(10).getBytes(StandardCharsets.US_ASCII));
    }
    byte[] bytes = Files.readAllBytes(sound);
    int code = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("code");
    Path damaged = directory.resolve("damaged.jar");
    List<Path> classPath = List.of(sound, directory, damaged);
    for (int bit = 0; bit < 8 * 40; bit++) {
      byte[] changed = bytes.clone();
      changed[code + bit / 8] ^= (byte) (1 << bit % 8);
      Files.write(damaged, changed);
      assertThat(JarCheck.damagedAmong(classPath)).containsExactly(damaged);
    }
    Files.write(damaged, Arrays.copyOf(bytes, bytes.length - 30));
    assertThat(JarCheck.damagedAmong(classPath)).containsExactly(damaged);
  }
}
