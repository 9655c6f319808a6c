package org.refmeter.tools.bench;

import com.google.gson.Gson;
import java.util.List;
import java.util.Map;
import org.refmeter.core.Nullable;
import org.refmeter.core.time.Dates;

/** What the page is sent, as JSON. Times are seconds since 1970. */
final class View {
  static final Gson JSON = new Gson();

  record State(
      String meter,
      long now,
      Face face,
      Plots plots,
      List<Day> calendar,
      List<Row> messages,
      Map<String, Integer> counts) {}

  /** What can be seen of the meter. An attached one has only facts. */
  record Face(@Nullable Simulated simulated, List<Fact> facts, String problem) {}

  record Simulated(
      String label, String value, boolean alarm, int tampers, double speed, List<Fact> home) {}

  record Fact(String name, String value) {}

  record Plots(
      long from, long to, List<Point> watts, List<HalfHour> profile, List<Point> balance) {}

  record Point(long time, long value) {}

  /** The rate is empty if it is not known. */
  record HalfHour(long end, long wh, String rate) {}

  record Day(long start, List<Span> spans) {}

  /** In seconds of the day. */
  record Span(int from, int to, String rate) {}

  record Row(long id, long time, String link, boolean toMeter, String title, String refusal) {}

  record Detail(long id, String refusal, List<String> fields, String bytes) {}

  record Form(List<UseCase> useCases, List<String> parties, List<String> forgeries) {}

  record UseCase(String name, String title, List<Option> options) {}

  record Option(String name, String label, String fallback, String description, boolean repeats) {}

  /** What came of something that the page asked for, and the message to open, or zero. */
  record Result(boolean ok, String text, long message) {}

  private View() {}

  static List<Fact> facts(Map<String, String> values) {
    return values.entrySet().stream().map(one -> new Fact(one.getKey(), one.getValue())).toList();
  }

  static long time(long utc) {
    return utc + Dates.UNIX_TIME_OF_EPOCH;
  }
}
