package org.refmeter.bench.lab;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.refmeter.bench.decode.Explainer;
import org.refmeter.bench.headend.Alert;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.message.Header;

/** The latest messages on a meter's links, and why any of them was refused. */
public final class Traffic {
  static final String WAN = "WAN";
  private static final String HAN = "HAN";
  private static final int KEPT_PER_LINK = 300;

  /** One message. Its id is never used again. */
  public static final class Entry {
    public final long id;
    public final long utc;
    public final String link;
    public final boolean toMeter;
    private final byte[] bytes;
    private Function<Explainer, List<String>> fields;
    private String title = "";
    private String refusal = "";
    private @Nullable Boolean failed;

    private Entry(long id, long utc, String link, boolean toMeter, byte[] bytes) {
      this.id = id;
      this.utc = utc;
      this.link = link;
      this.toMeter = toMeter;
      this.bytes = bytes;
      fields = explainer -> explain(explainer, bytes);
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
                .orElseGet(() -> fields(new Explainer()).get(0));
      }
      return title;
    }

    /** As {@code decode} shows it. */
    public List<String> fields(Explainer explainer) {
      return fields.apply(explainer);
    }

    /** True of a response that says that the meter could not do something. */
    public boolean reportsFailure() {
      if (failed == null) {
        failed = link.equals(WAN) && Messages.reportsFailure(bytes);
      }
      return failed;
    }

    /** Why the meter refused this command. Empty if it did not. */
    public String refusal() {
      return refusal;
    }
  }

  private final Map<String, Deque<Entry>> links = new TreeMap<>();
  private @Nullable Entry unanswered;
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

  public long lastId() {
    return lastId;
  }

  /** The first entry after an id that is this message on the WAN. */
  public Optional<Entry> find(byte[] message, long after) {
    return kept(WAN).stream()
        .filter(entry -> entry.id > after && Arrays.equals(entry.bytes, message))
        .findFirst();
  }

  /** Why the first command after an id that was refused was. */
  Optional<String> refusalAfter(long id) {
    return kept(WAN).stream()
        .filter(entry -> entry.id > id && !entry.refusal.isEmpty())
        .map(Entry::refusal)
        .findFirst();
  }

  void add(long utc, String link, boolean toMeter, byte[] bytes) {
    Entry entry = keep(utc, link, toMeter, bytes);
    if (link.equals(WAN) && (toMeter || Messages.kindOf(bytes) == Header.RESPONSE)) {
      unanswered = toMeter ? entry : null;
    }
  }

  void add(long utc, boolean toMeter, HanMessage message) {
    keep(utc, HAN, toMeter, message.bytes().toArray()).fields = unused -> message.explain();
  }

  /** The meter takes one command at a time, so a refusal is of the last one, if that was heard. */
  void refused(long utc, String why) {
    Entry command = unanswered;
    if (command == null) {
      command = keep(utc, WAN, true, new byte[0]);
      command.fields = unused -> List.of("A command that was not shown to the bench");
    }
    command.refusal = why;
    unanswered = null;
  }

  private Entry keep(long utc, String link, boolean toMeter, byte[] bytes) {
    Entry entry = new Entry(++lastId, utc, link, toMeter, bytes);
    kept(link).addLast(entry);
    if (kept(link).size() > KEPT_PER_LINK) {
      kept(link).removeFirst();
    }
    return entry;
  }

  private Deque<Entry> kept(String link) {
    return links.computeIfAbsent(link, unused -> new ArrayDeque<>());
  }
}
