package org.refmeter.bench.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.refmeter.bench.lab.HomeDisplay;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.bench.scenario.Sources;
import org.refmeter.bench.scenario.Stage;
import org.refmeter.bench.scenario.Steps;
import org.refmeter.bench.tariff.Line;
import org.refmeter.board.esme.TappedMeter;
import org.refmeter.board.host.UserError;
import org.refmeter.board.tap.Glance;
import org.refmeter.core.electricity.tariff.ElementTariff;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Ring;

/** A meter in this process. It is looked into, so the page costs it no command and no log entry. */
public final class SimulatedSubject extends Subject {
  private static final double MAX_SPEED = 100_000;

  /** However far behind a high speed has fallen, the page gets its turn this often. */
  private static final long MAX_SECONDS_PER_TICK = 7200;

  /** How often the in-home display asks, in simulated time. */
  private static final int HOME_SECONDS = 10;

  /** Enough lines of a step's story for all that is said of a load file. */
  private static final int MAX_TOLD = 8;

  private static final double NANOS_PER_SECOND = 1e9;

  private final Simulation simulation;
  private final Stage stage;
  private final List<String> narration = new ArrayList<>();
  private final Parties parties;
  private final LocalLinks links;

  private double speed;
  private double secondsOwed;
  private long lastTick = System.nanoTime();
  private long nextHalfHour;
  private List<View.Fact> home = List.of();
  private long homeDue;

  public SimulatedSubject(Simulation simulation, Parties parties, LocalLinks links, double speed) {
    super(simulation.traffic());
    this.parties = parties;
    this.links = links;
    this.simulation = simulation;
    this.speed = speed;
    stage = new Stage(simulation, parties, narration::add);
    simulation.onTime(this::sample);
  }

  public static double speed(String text) {
    if (!text.matches("\\d{1,9}(\\.\\d{1,9})?") || Double.parseDouble(text) > MAX_SPEED) {
      throw new UserError(Line.quote(text) + " is not a speed from 0 to " + (long) MAX_SPEED);
    }
    return Double.parseDouble(text);
  }

  @Override
  void tick() {
    long nanos = System.nanoTime();
    secondsOwed =
        Math.min(MAX_SECONDS_PER_TICK, secondsOwed + (nanos - lastTick) / NANOS_PER_SECOND * speed);
    lastTick = nanos;
    long whole = (long) secondsOwed;
    secondsOwed -= whole;
    simulation.runUntil(simulation.now() + whole);
    links.poll(simulation.meter().firmware());
    simulation.serve();
    narration.clear();
  }

  @Override
  long entityId() {
    return simulation.state().identity.entityId();
  }

  @Override
  Optional<Parties> parties() {
    return Optional.of(parties);
  }

  @Override
  long now() {
    return simulation.now();
  }

  @Override
  View.Face face() {
    Glance glance = new TappedMeter(simulation.meter().firmware()).glance();
    return new View.Face(
        View.facts(glance, false),
        View.panel(glance.display, true),
        home(),
        new View.World(simulation.meter().panel().present(), speed),
        null);
  }

  @Override
  RateCalendar calendar() {
    ElementTariff tariff = simulation.state().tariff.primary();
    return new RateCalendar(tariff.calendar().active(), tariff.specialDays().active());
  }

  @Override
  Round send(byte[] command) {
    homeDue = 0;
    return super.send(command);
  }

  @Override
  Map<String, Long> counts() {
    return simulation.counts();
  }

  /** A control is a step of a scenario, or a speed. */
  @Override
  String control(String line) {
    narration.clear();
    if (line.startsWith("speed ")) {
      speed = speed(line.substring("speed ".length()).strip());
    } else {
      Steps.parse(line, Sources.in(Path.of(""))).run(stage);
    }
    lastTick = System.nanoTime();
    homeDue = 0;
    // A long jump can raise thousands of alerts, and they are all in the list of messages.
    return String.join(
        " · ", narration.subList(Math.max(0, narration.size() - MAX_TOLD), narration.size()));
  }

  @Override
  public void close() {
    simulation.close();
    links.close();
  }

  private List<View.Fact> home() {
    if (now() >= homeDue) {
      homeDue = now() + HOME_SECONDS;
      home = View.facts(HomeDisplay.look(simulation));
    }
    return home;
  }

  private void sample() {
    Glance glance = new TappedMeter(simulation.meter().firmware()).glance();
    history.addWatts(now(), glance.watts);
    history.addBalance(now(), glance.balance);
    Ring profile = simulation.state().profiles.activeImport;
    long oldest = profile.end() - History.KEPT_SECONDS / History.HALF_HOUR;
    ByteView entry = new ByteView();
    for (long number = Math.max(nextHalfHour, oldest); number < profile.end(); number++) {
      if (profile.read(number, entry)) {
        history.addHalfHour(entry.u32(0), entry.u32(4), calendar());
      }
    }
    nextHalfHour = profile.end();
  }
}
