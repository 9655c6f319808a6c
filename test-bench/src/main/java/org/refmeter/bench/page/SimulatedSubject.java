package org.refmeter.bench.page;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.bench.scenario.Session;
import org.refmeter.bench.tariff.Line;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;

/** A home in this process. It is looked into, so the page costs it no command and no log entry. */
public final class SimulatedSubject extends Subject {
  private static final double MAX_SPEED = 100_000;

  /** However far behind a high speed has fallen, the page gets its turn this often. */
  private static final long MAX_SECONDS_PER_TICK = 7200;

  private static final double NANOS_PER_SECOND = 1e9;

  private final Session session;
  private final Simulation simulation;
  private final LocalLinks links;
  private final HomeView view;
  private final Sampler sampler;

  private double speed;
  private double secondsOwed;
  private long lastTick;
  private boolean isTicking;

  /** A meter by itself. */
  public SimulatedSubject(Simulation simulation, Parties parties, LocalLinks links, double speed) {
    this(new Session(simulation, parties), links, speed);
  }

  /** The plots begin now. The session and the links are closed with this. */
  public SimulatedSubject(Session session, LocalLinks links, double speed) {
    super(session.simulation().traffic());
    this.session = session;
    this.links = links;
    this.speed = speed;
    simulation = session.simulation();
    view = new HomeView(session);
    sampler = new Sampler(simulation, session.devices().contains(NewHome.GAS));
    simulation.onTime(sampler::sample);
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
    double passed = isTicking ? (nanos - lastTick) / NANOS_PER_SECOND : 0;
    secondsOwed = Math.min(MAX_SECONDS_PER_TICK, secondsOwed + passed * speed);
    lastTick = nanos;
    isTicking = true;
    long whole = (long) secondsOwed;
    secondsOwed -= whole;
    long commands = traffic.commands();
    session.runUntil(simulation.now() + whole);
    links.poll(simulation.meter().firmware());
    simulation.serve();
    if (traffic.commands() > commands) {
      session.omit("the commands of other head ends");
    }
  }

  @Override
  long now() {
    return simulation.now();
  }

  @Override
  List<View.Device> devices() {
    return view.devices();
  }

  @Override
  String nameOf(long id, String link) {
    return view.nameOf(id, link);
  }

  @Override
  Optional<Parties> parties(String device) {
    return Optional.of(device).filter(session.devices()::contains).map(session::partiesTo);
  }

  @Override
  View.Face face(String device) {
    View.World world =
        new View.World(simulation.meter().panel().present(), speed, session.isWrittenDown());
    return view.face(device, world);
  }

  @Override
  Optional<History> history(String device) {
    return sampler.history(device);
  }

  @Override
  RateCalendar calendar(String device) {
    return sampler.calendar(device);
  }

  /** A command that is to be saved goes as the step that will be. */
  @Override
  Optional<Round> send(Order order, Consumer<String> notes) {
    view.forgetTheDisplay();
    if (order.hex() != null || !session.isWrittenDown()) {
      Optional<Round> round = super.send(order, notes);
      if (round.filter(this::mayHaveHadAnEffect).isPresent()) {
        session.omit("a pasted message");
      }
      return round;
    }
    boolean sleeps = order.target().equals(NewHome.GAS);
    currentParties(order.target());
    session.take((sleeps ? "post " : "send ") + order.asStep(session, notes));
    return sleeps ? Optional.empty() : Optional.of(session.lastRound());
  }

  /** Even a bad message changes which frames are lost after it. */
  private boolean mayHaveHadAnEffect(Round round) {
    boolean isWhole = new Message().parse(ByteView.of(round.command()));
    return (isWhole && round.verdict() != Round.Verdict.REFUSED)
        || simulation.surroundings.lostPercent() > 0;
  }

  @Override
  Map<String, Long> counts() {
    return simulation.counts();
  }

  /** A control is a step of a scenario, or a speed. */
  @Override
  String control(String line) {
    if (line.startsWith("speed ")) {
      speed = speed(line.substring("speed ".length()).strip());
      return "";
    }
    isTicking = false; // The time that a step takes is not owed afterwards.
    view.forgetTheDisplay();
    return String.join(" · ", session.take(line));
  }

  @Override
  Optional<String> scenario() {
    return session.scenario();
  }

  @Override
  public void close() {
    session.close();
    links.close();
  }
}
