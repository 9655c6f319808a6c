package org.refmeter.bench.scenario;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.HomePlan;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.electricity.Variant;

/** Steps that are taken one at a time, as on the bench. In a new home they are written down. */
public final class Session implements AutoCloseable {
  /** Enough lines of a step's story for all that is said of a load file. */
  private static final int MAX_TOLD = 8;

  private final Deque<String> told = new ArrayDeque<>();
  private final Map<String, String> tariffs = new HashMap<>();
  private final Stage stage;
  private final @Nullable NewStage made;
  private final @Nullable Transcript transcript;

  /** Around a meter with a past, which no scenario could start from. It is closed with this. */
  public Session(Simulation simulation, Parties parties) {
    stage = new Stage(simulation, parties, this::tell);
    made = null;
    transcript = null;
  }

  /**
   * In a new home. It has a scenario's keys, so that a top-up code is good in both.
   *
   * @param openDlms whether its meter lets in DLMS clients, whose secrets must not be guessable
   */
  public Session(Variant variant, HomePlan plan, long start, boolean openDlms) {
    SecureRandom random = openDlms ? new SecureRandom() : NewStage.repeatable();
    // Counters come from the clock, so that other head ends can take turns with this one.
    made =
        new NewStage(
            new NewHome(variant, plan, openDlms, random),
            random,
            start,
            Counters.fromTheClock().withTopUpsFromOne(),
            han -> frame -> {},
            this::tell);
    stage = made.stage;
    stage.simulation.showStraysToMeter();
    transcript = new Transcript(variant, made.home.directories().keySet(), start);
    if (openDlms) {
      transcript.omit("the local ports, and this home's own keys");
    }
  }

  /** Text as one value of a step. */
  public static String quote(String text) {
    return Words.quote(text);
  }

  public Simulation simulation() {
    return stage.simulation;
  }

  /** The names of the devices that take commands, as {@code --to} has them. */
  public List<String> devices() {
    List<String> names =
        new ArrayList<>(made == null ? Set.of(NewHome.METER) : made.home.directories().keySet());
    if (names.contains(NewHome.HUB)) {
      names.add(Devices.PROXY);
    }
    return names;
  }

  public Parties partiesTo(String device) {
    return stage.devices.partiesTo(device);
  }

  /** Gives the end of its story. A long jump can raise thousands of alerts. */
  public List<String> take(String line) {
    if (line.length() > ScenarioFile.MAX_LINE || line.lines().count() > 1) {
      throw new UserError("a step is one line of at most " + ScenarioFile.MAX_LINE + " characters");
    }
    Cue cue = Steps.parse(line, new SourcesReadOnce(Sources.in(Path.of("")), tariffs));
    long began = stage.now();
    long strays = stage.simulation.strays();
    told.clear();
    cue.run(stage);
    // A scenario's hub would drop a stray, which the meter has refused.
    if (transcript != null && stage.simulation.strays() == strays) {
      transcript.step(line, began, stage.now());
      Words words = new Words(line);
      if (words.accept("send") || words.accept("replay")) {
        transcript.verdict(lastRound().verdict());
      }
    }
    return List.copyOf(told);
  }

  public Round lastRound() {
    return stage.lastRound();
  }

  public void runUntil(long utc) {
    stage.runUntil(utc);
  }

  /** Gives the name by which a step can use this text as its {@code --tariff}. */
  public String addTariff(String text) {
    String name = "tariff-" + (tariffs.size() + 1);
    tariffs.put(name, text);
    written().ifPresent(script -> script.tariff(name, text));
    return name;
  }

  public void beginChapter(String title) {
    written().ifPresent(script -> script.chapter(title));
  }

  /** Notes that something has acted on the home which no step can repeat. */
  public void omit(String what) {
    written().ifPresent(script -> script.omit(what));
  }

  public boolean isWrittenDown() {
    return transcript != null;
  }

  /** All that has been done, as a scenario file. */
  public Optional<String> scenario() {
    return written().map(script -> script.text(stage));
  }

  @Override
  public void close() {
    if (made == null) {
      stage.simulation.close();
    } else {
      made.close();
    }
  }

  private Optional<Transcript> written() {
    return Optional.ofNullable(transcript);
  }

  private void tell(String line) {
    told.add(line);
    if (told.size() > MAX_TOLD) {
      told.remove();
    }
  }
}
