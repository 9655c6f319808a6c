package org.refmeter.board;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the reference data that is kept outside the repository. */
public final class Shared {
  private static final Path ROOT = Path.of(System.getProperty("refmeter.shared")).normalize();
  private static boolean reported;

  private Shared() {}

  /** A file of the reference data. Skips the calling test when there is none. */
  public static Path file(String name) {
    boolean present = Files.isDirectory(ROOT);
    if (!present && !reported) {
      reported = true;
      System.err.println("No reference data at " + ROOT + ": the tests that need it are skipped.");
    }
    assumeTrue(present, "no reference data");
    return ROOT.resolve(name);
  }
}
