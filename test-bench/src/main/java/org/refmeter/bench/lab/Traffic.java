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
import java.util.stream.Stream;
import org.refmeter.bench.decode.Explainer;
import org.refmeter.bench.headend.Alert;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.platform.time.Dates;

/** The latest messages on a meter's links, and why any of them was refused. */
public final class Traffic {
  public static final String WAN = "WAN";
  public static final String HAN = "HAN";

  /** In place of the id of the device whose links these are. */
  public static final long WATCHED = -1;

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
    private long sender = WATCHED;
    private long receiver = WATCHED;
    private long answer;

    private Entry(long id, long utc, String link, boolean toMeter, byte[] bytes) {
      this.id = id;
      this.utc = utc;
      this.link = link;
      this.toMeter = toMeter;
      this.bytes = bytes;
      fields = explainer -> explain(explainer, bytes);
    }

    /** An EUI-64. On the HAN, zero is everyone. */
    public long sender() {
      return sender;
    }

    public long receiver() {
      return receiver;
    }

    /** The id of the response to a command that was left to wait, or zero. */
    public long answer() {
      return answer;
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
  private final Deque<Entry> waiting = new ArrayDeque<>();
  private boolean nextCommandWaits;
  private long commands;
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

  /** How many have been sent on the WAN. */
  public long commands() {
    return commands;
  }

  /** The commands that were left to wait, and still do. A hub keeps one for a day. */
  public List<Entry> waiting(long utc) {
    waiting.removeIf(command -> utc - command.utc > Dates.SECONDS_PER_DAY);
    return List.copyOf(waiting);
  }

  void letNextCommandWait() {
    nextCommandWaits = true;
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

  /** Why this command, which was sent after an id, was refused. */
  Optional<String> refusalOf(byte[] command, long after) {
    return kept(WAN).stream()
        .filter(entry -> entry.id > after && !entry.refusal.isEmpty())
        .filter(entry -> Messages.mayBeTheSame(entry.bytes, command))
        .map(Entry::refusal)
        .findFirst();
  }

  void add(long utc, String link, boolean toMeter, byte[] bytes) {
    Entry entry = keep(utc, link, toMeter, bytes);
    if (link.equals(WAN)) {
      follow(entry);
    }
  }

  void add(long utc, boolean toMeter, long sender, long receiver, HanMessage message) {
    Entry entry = keep(utc, HAN, toMeter, message.bytes().toArray());
    entry.sender = sender;
    entry.receiver = receiver;
    entry.fields = unused -> message.explain();
  }

  /** A device takes one command at a time, so a refusal is of the last, or of one that waits. */
  void refused(long utc, String why) {
    refused(utc, why, new byte[0]);
  }

  /** In a home, the frame that a device last took in tells whose it is. */
  void refused(long utc, String why, byte[] taken) {
    Entry command =
        Stream.concat(Stream.ofNullable(unanswered), waiting.stream())
            .filter(entry -> Messages.mayBeTheSame(entry.bytes, taken))
            .findFirst()
            .orElseGet(() -> notShown(utc, taken));
    command.refusal = why;
    waiting.remove(command);
    unanswered = command.equals(unanswered) ? null : unanswered;
  }

  private Entry notShown(long utc, byte[] bytes) {
    Entry command = keep(utc, WAN, true, bytes);
    command.fields = unused -> List.of("A command that was not shown to the bench");
    return command;
  }

  /** Notes who sent a message on the WAN, and which commands are still to be answered. */
  private void follow(Entry entry) {
    Header header = Messages.parse(entry.bytes).header;
    entry.sender = header.originator;
    entry.receiver = header.target;
    if (entry.toMeter) {
      commands++;
      unanswered = nextCommandWaits ? null : entry;
      if (nextCommandWaits) {
        waiting.add(entry);
      }
      nextCommandWaits = false;
    } else if (Messages.kindOf(entry.bytes) == Header.RESPONSE) {
      Optional<Entry> waited =
          waiting.stream()
              .filter(command -> header.isResponseTo(Messages.parse(command.bytes).header))
              .findFirst();
      waited.ifPresentOrElse(
          command -> {
            command.answer = entry.id;
            waiting.remove(command);
          },
          () -> {
            if (unanswered != null && unanswered.receiver == entry.sender) {
              unanswered = null;
            }
          });
    }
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
