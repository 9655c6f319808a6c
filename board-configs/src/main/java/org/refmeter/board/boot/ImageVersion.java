package org.refmeter.board.boot;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The version travels with the code, so a meter cannot report one that it is not running. */
public final class ImageVersion {
  /** In an image's jar, eight hex digits. The installed firmware has none. */
  public static final String RESOURCE = "org/refmeter/board/boot/version";

  private ImageVersion() {}

  public static long orElse(long installed) {
    try (InputStream in = ImageVersion.class.getModule().getResourceAsStream(RESOURCE)) {
      return in == null ? installed : Long.parseLong(new String(in.readAllBytes(), US_ASCII), 16);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
