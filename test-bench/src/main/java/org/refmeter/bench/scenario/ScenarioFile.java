package org.refmeter.bench.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.refmeter.bench.lab.HomePlan;
import org.refmeter.bench.lab.HomePlan.Fitting;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.pki.VersionSetting;
import org.refmeter.bench.pki.VoltageSetting;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.tariff.Line;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.UserText;
import org.refmeter.board.host.Utc;
import org.refmeter.core.electricity.Variant;

/**
 * Reads the file that docs/scenarios.md describes. A fault is a {@link UserError} with its line.
 */
public final class ScenarioFile {
  /** Some ten thousand steps. */
  private static final int MAX_BYTES = 256 << 10;

  static final int MAX_LINE = 2000;
  private static final long DEFAULT_START = Utc.parse("", "2026-01-01");

  private final Sources sources;
  private final List<String> lines;
  private final List<Scenario.Chapter> chapters = new ArrayList<>();
  private final List<Scenario.Numbered> opening = new ArrayList<>();
  private Variant variant = Variant.SINGLE;
  private VoltageSetting voltageUnit = VoltageSetting.VOLTS;
  private VersionSetting version = VersionSetting.V3;
  private long start = DEFAULT_START;
  private boolean hasStart;
  private HomePlan plan = HomePlan.ONE_METER;
  private final Map<String, String> tariffs = new HashMap<>();

  /** The index of the line after the last tariff. */
  private int afterTariff;

  private int steps;

  private ScenarioFile(String text, Sources sources) {
    this.sources = new SourcesReadOnce(sources, tariffs);
    lines = text.lines().toList();
  }

  public static Scenario read(Path file) {
    Path directory = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    return parse(file.toString(), UserText.read(file, MAX_BYTES), Sources.in(directory));
  }

  public static Scenario parse(String name, String text, Sources sources) {
    ScenarioFile file = new ScenarioFile(text, sources);
    for (int index = 0; index < file.lines.size(); index++) {
      try {
        file.readLine(index);
      } catch (UserError mistake) {
        throw new UserError(name + ": line " + (index + 1) + ": " + mistake.getMessage());
      }
    }
    if (file.steps == 0) {
      throw new UserError(name + ": has no steps; add a line such as \"send ECS17b\"");
    }
    if (file.chapters.isEmpty()) {
      file.chapters.add(new Scenario.Chapter("The steps", file.opening));
    }
    return new Scenario(
        name,
        file.variant,
        file.voltageUnit,
        file.version,
        file.start,
        file.hasStart,
        file.plan,
        List.copyOf(file.chapters));
  }

  private void readLine(int index) {
    if (index < afterTariff) {
      return;
    }
    String line = lines.get(index);
    if (line.length() > MAX_LINE) {
      throw new UserError("is longer than the limit of " + MAX_LINE + " characters");
    }
    Words words = new Words(line);
    words.doubtfulComment().ifPresent(text -> warnOfComment(index + 1, text));
    if (words.accept("meter")) {
      requireNoStepYet("meter");
      variant = Names.parse(Variant.class, words.take("single, twin or polyphase"));
      if (words.accept("--voltage-unit")) {
        voltageUnit = Names.parse(VoltageSetting.class, words.take("volts or tenths"));
      }
      if (words.accept("--gbcs")) {
        String number = words.take("1, 3 or 4");
        version =
            VersionSetting.parse(
                Product.ESME,
                number,
                words.accept("--controllers") ? words.take("their types") : null);
      }
    } else if (words.accept("meters")) {
      requireNoStepYet("meters");
      plan = plan.withMeters(words.number("a number of meters", 1, NewHome.MAX_METERS));
    } else if (words.accept("hub")) {
      requireNoStepYet("hub");
      plan = plan.with(Fitting.HUB);
    } else if (words.accept("gas")) {
      requireNoStepYet("gas");
      plan = plan.with(Fitting.HUB, Fitting.GAS);
    } else if (words.accept("dual-band")) {
      requireNoStepYet("dual-band");
      plan = plan.with(Fitting.HUB, Fitting.SECOND_BAND);
    } else if (words.accept("keypads")) {
      requireNoStepYet("keypads");
      plan = plan.withKeypads(words.number("a number of keypads", 1, NewHome.MAX_KEYPADS));
    } else if (words.accept("fit")) {
      requireNoStepYet("fit");
      plan = plan.withDevice(words.choice(NewHome.KEYPAD, NewHome.SWITCH, NewHome.SAPC));
    } else if (words.accept("tariff")) {
      readTariff(words.take("a name"), index + 1);
    } else if (words.accept("start")) {
      requireNoStepYet("start");
      start = Utc.parse("start", words.phrase("a time"));
      hasStart = true;
    } else if (words.accept("chapter")) {
      // Steps before the first chapter belong to it.
      chapters.add(
          new Scenario.Chapter(
              words.phrase("a title"), chapters.isEmpty() ? opening : new ArrayList<>()));
    } else if (words.hasMore()) {
      String text = words.toString();
      add(
          new Scenario.Numbered(
              index + 1, text, Steps.parse(words, sources, !failureFollows(index))));
    }
    words.expectEnd();
  }

  /** Its text is on the lines that follow, each after a bar. */
  private void readTariff(String name, int from) {
    List<String> text =
        lines.subList(from, lines.size()).stream()
            .map(String::strip)
            .takeWhile(line -> line.startsWith("|"))
            .map(line -> line.substring(1))
            .toList();
    if (text.isEmpty()) {
      throw new UserError("expected the tariff on the lines that follow, each after a |");
    }
    if (tariffs.putIfAbsent(name, String.join("\n", text)) != null) {
      throw new UserError("there is a tariff named " + Line.quote(name) + " already");
    }
    afterTariff = from + text.size();
  }

  private void warnOfComment(int line, String comment) {
    String warning =
        "Warning: line %s: %s is taken as a comment; to keep it, put the text in quotes"
            .formatted(line, Line.quote(comment));
    chapterSoFar()
        .add(new Scenario.Numbered(line, comment, Cue.anywhere(desk -> desk.say(warning))));
  }

  private List<Scenario.Numbered> chapterSoFar() {
    return chapters.isEmpty() ? opening : chapters.get(chapters.size() - 1).steps();
  }

  private void add(Scenario.Numbered step) {
    chapterSoFar().add(step);
    steps++;
  }

  private void requireNoStepYet(String keyword) {
    if (steps > 0) {
      throw new UserError(Line.quote(keyword) + " must come before the first step");
    }
  }

  private boolean failureFollows(int index) {
    return lines.subList(index + 1, lines.size()).stream()
        .filter(line -> line.length() <= MAX_LINE)
        .map(Words::new)
        .filter(Words::hasMore)
        .findFirst()
        .filter(
            next ->
                next.accept("expect")
                    && Stream.of("refused", "failed", "unanswered").anyMatch(next::accept))
        .isPresent();
  }
}
