package org.refmeter.bench.text;

import java.util.List;
import java.util.stream.IntStream;
import org.refmeter.core.platform.han.Channels;

/** Channels, and the reasons for scans, in words (GBCS 10.6.2). */
public final class SubGhzWords {
  private static final List<String> TRIGGERS =
      List.of(
          "a command",
          "the gas meter complained of interference",
          "the gas meter missed its curfew",
          "the gas meter has been missing for a day",
          "too many of the hub's frames failed",
          "too many of the hub's frames were retried",
          "a device complained of interference",
          "the network was formed");

  private static final List<String> OUTCOMES =
      List.of(
          "accepted",
          "not now: a hand-held terminal is connected",
          "not now: the duty cycle is too high",
          "not now: joining is permitted",
          "not now: the gas meter is fetching firmware",
          "refused: too many scans today",
          "refused: too many commands today",
          "refused: too many scans this week");

  private SubGhzWords() {}

  public static String channels(int set) {
    int page = Channels.page(set);
    List<String> numbers = numbers(set);
    String which =
        numbers.isEmpty()
            ? "no channel"
            : set == Channels.all(page)
                ? "every channel"
                : (numbers.size() == 1 ? "channel " : "channels ") + String.join(", ", numbers);
    return set == Channels.NONE ? "none yet" : "page " + page + ", " + which;
  }

  public static List<String> numbers(int set) {
    return IntStream.range(0, Channels.IN_A_PAGE)
        .filter(number -> (set >> number & 1) != 0)
        .mapToObj(String::valueOf)
        .toList();
  }

  public static String trigger(int code) {
    return code < TRIGGERS.size() ? TRIGGERS.get(code) : Spelling.octet(code);
  }

  public static String outcome(int code) {
    return code < OUTCOMES.size() ? OUTCOMES.get(code) : Spelling.octet(code);
  }
}
