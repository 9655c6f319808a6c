package org.refmeter.tools;

import org.refmeter.bench.lab.Counters;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import picocli.CommandLine.Option;

/** For a device whose counters are not below this computer's clock, or must stay low. */
final class CounterOptions {
  @Option(
      names = "--counter",
      paramLabel = "N",
      description = "With --to, the first originator counter. Default: microseconds since 1970.")
  @Nullable
  String first;

  @Option(
      names = "--top-up-number",
      paramLabel = "N",
      description = "With --to, the first top-up's number. Default: seconds since 2000.")
  @Nullable
  String firstTopUp;

  boolean areGiven() {
    return first != null || firstTopUp != null;
  }

  Counters counters() {
    Counters counters =
        first == null ? Counters.fromTheClock() : Counters.from(parse("--counter", first));
    return firstTopUp == null
        ? counters
        : counters.withTopUpsFrom(parse("--top-up-number", firstTopUp));
  }

  static long parse(String option, String text) {
    try {
      return text.startsWith("0x")
          ? Long.parseUnsignedLong(text.substring(2), 16)
          : Long.parseUnsignedLong(text);
    } catch (NumberFormatException e) {
      throw new UserError(option + ": '" + text + "' is not an unsigned 64-bit number");
    }
  }
}
