package org.refmeter.bench.benchmark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.refmeter.bench.lab.ScratchDirectory;

/** What {@code .ci/benchmark} runs. Arguments: the distribution, and then the parts to run. */
public final class Benchmarks {
  private static final int JMH_ROUNDS = 3;

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    Locale.setDefault(Locale.ROOT);
    for (String part : Arrays.asList(arguments).subList(1, arguments.length)) {
      try (ScratchDirectory scratch = new ScratchDirectory()) {
        switch (part) {
          case "rates" -> new Rates(JMH_ROUNDS).report();
          case "launch" -> new Processes(scratch.path(), Path.of(arguments[0])).reportLaunches();
          case "loop" -> new Processes(scratch.path(), Path.of(arguments[0])).reportLoop();
          case "memory" -> Memory.report();
          case "sleep" -> new Sleep(Path.of(arguments[0])).report();
          default ->
              throw new IllegalArgumentException(
                  part + " is not rates, launch, loop, sleep or memory");
        }
      }
    }
  }
}
