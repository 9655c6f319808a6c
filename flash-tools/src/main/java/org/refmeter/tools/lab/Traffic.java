package org.refmeter.tools.lab;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.refmeter.board.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.tools.decode.Explainer;
import org.refmeter.tools.headend.HeadEnd;

/** The latest messages on a meter's links, and a count of what became of its commands. */
public final class Traffic {
  public static final String WAN = "WAN";
  public static final String HAN = "HAN";
  public static final int KEPT_PER_LINK = 300;

  /** One message. Its id is never used again. */
  public static final class Entry {
    public final long id;
    public final long utc;
    public final String link;
    public final boolean toMeter;
    private final byte[] bytes;
    private final Function<Explainer, List<String>> fields;
    private String title = "";
    private String refusal = "";

    private Entry(
        long id,
        long utc,
        String link,
        boolean toMeter,
        byte[] bytes,
        Function<Explainer, List<String>> fields) {
      this.fields = fields;
      this.id = id;
      this.utc = utc;
      this.link = link;
      this.toMeter = toMeter;
      this.bytes = bytes;
    }

    public byte[] bytes() {
      return bytes.clone();
    }

    /** Worked out when it is first asked for, since most entries are never looked at. */
    public String title() {
      if (title.isEmpty()) {
        title =
            Alert.parse(bytes)
                .map(alert -> "Alert " + alert.name())
                .orElseGet(() -> fields.apply(new Explainer()).get(0));
      }
      return title;
    }

    /** As {@code decode} shows it. */
    public List<String> fields(HeadEnd headEnd) {
      return fields.apply(new Explainer(headEnd));
    }

    /** Why the meter refused this command. Empty if it did not. */
    public String refusal() {
      return refusal;
    }
  }

  private final Map<String, Deque<Entry>> links = new TreeMap<>();
  private final Map<String, Integer> counts = new TreeMap<>();
  private @Nullable Entry lastCommand;
  private long lastId;

  /** Bytes that are no message get one line that says why. */
  static List<String> explain(Explainer explainer, byte[] bytes) {
    try {
      return explainer.explain(bytes);
    } catch (UserError damaged) {
      return List.of("Not a whole message: " + damaged.getMessage());
    }
  }

  /** Oldest first. */
  public List<Entry> entries() {
    return links.values().stream()
        .flatMap(Deque::stream)
        .sorted(Comparator.comparingLong(entry -> entry.id))
        .toList();
  }

  public Map<String, Integer> counts() {
    return new TreeMap<>(counts);
  }

  void add(long utc, String link, boolean toMeter, byte[] bytes) {
    add(utc, link, toMeter, bytes, explainer -> explain(explainer, bytes));
  }

  void add(
      long utc,
      String link,
      boolean toMeter,
      byte[] bytes,
      Function<Explainer, List<String>> fields) {
    Entry entry = new Entry(++lastId, utc, link, toMeter, bytes, fields);
    Deque<Entry> kept = links.computeIfAbsent(link, unused -> new ArrayDeque<>());
    kept.addLast(entry);
    if (kept.size() > KEPT_PER_LINK) {
      kept.removeFirst();
    }
    if (toMeter && link.equals(WAN)) {
      lastCommand = entry;
    }
  }

  void count(String what) {
    counts.merge(what, 1, Integer::sum);
  }

  /** The meter takes one command at a time, so a refusal is of the last one. */
  void refused(String why) {
    count("Refused: " + why);
    if (lastCommand != null) {
      lastCommand.refusal = why;
    }
  }
}
