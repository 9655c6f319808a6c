package org.refmeter.tools.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.refmeter.tools.meter.GbcsTargets;
import org.refmeter.tools.optical.PortTargets;

/** Jazzer's entry point. {@code .ci/fuzz} runs it, and names the target as its argument. */
public final class Fuzzer {
  static final Map<String, Supplier<Target>> TARGETS =
      new TreeMap<>(
          Map.of(
              "envelope",
              GbcsTargets::envelope,
              "payload",
              GbcsTargets::payload,
              "store",
              GbcsTargets::store,
              "wrapper",
              PortTargets::wrapper,
              "hdlc",
              PortTargets::hdlc));

  private static Target target;

  private Fuzzer() {}

  /** The arguments are the target's name and the directory for its seeds. */
  public static void fuzzerInitialize(String[] arguments) throws IOException {
    target = TARGETS.get(arguments[0]).get();
    for (byte[] seed : target.seeds()) {
      Files.write(
          Path.of(arguments[1], "seed-" + Integer.toHexString(Arrays.hashCode(seed))), seed);
    }
  }

  public static void fuzzerTestOneInput(byte[] input) {
    target.take(input);
  }
}
