package org.refmeter.tools.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.refmeter.board.UserError;
import org.refmeter.board.sim.SimulatedPanel;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.meter.EnergyRegisters;
import org.refmeter.core.meter.Meter;
import org.refmeter.core.payment.Account;
import org.refmeter.core.port.Display;
import org.refmeter.core.store.Ring;
import org.refmeter.core.tariff.ElementTariff;
import org.refmeter.tools.lab.HomeDisplay;
import org.refmeter.tools.lab.Names;
import org.refmeter.tools.lab.OpticalTap;
import org.refmeter.tools.lab.Parties;
import org.refmeter.tools.lab.Round;
import org.refmeter.tools.lab.Simulation;
import org.refmeter.tools.lab.Spelling;
import org.refmeter.tools.scenario.Sources;
import org.refmeter.tools.scenario.Stage;
import org.refmeter.tools.scenario.Steps;
import org.refmeter.tools.tariff.Line;

/** A meter in this process. It is looked into, so the page costs it no command and no log entry. */
public final class SimulatedSubject extends Subject {
  private static final double MAX_SPEED = 100_000;

  /** However far behind a high speed has fallen, the page gets its turn this often. */
  private static final long MAX_SECONDS_PER_TICK = 7200;

  /** How often the in-home display asks, in simulated time. */
  private static final int HOME_SECONDS = 10;

  private static final double NANOS_PER_SECOND = 1e9;

  private final Simulation simulation;
  private final Stage stage;
  private final List<String> narration = new ArrayList<>();
  private final OpticalTap optical;
  private double speed;
  private double secondsOwed;
  private long lastTick = System.nanoTime();
  private long nextHalfHour;
  private List<View.Fact> home = List.of();
  private long homeDue;

  public SimulatedSubject(Simulation simulation, Parties parties, double speed) {
    super(parties, simulation.traffic());
    this.simulation = simulation;
    this.speed = speed;
    stage = new Stage(simulation, parties, narration::add);
    optical = new OpticalTap(simulation, () -> TimeUnit.NANOSECONDS.toMillis(lastTick));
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
    simulation.serve();
    optical.poll();
    narration.clear();
  }

  @Override
  long now() {
    return simulation.now();
  }

  @Override
  View.Face face() {
    Meter meter = simulation.state();
    SimulatedPanel panel = simulation.meter().panel();
    Display display = panel.display();
    return new View.Face(
        new View.Simulated(
            display.label, Spelling.value(display), display.alarm, panel.present(), speed, home()),
        List.of(
            new View.Fact("Supply", Names.of(meter.supply.state())),
            new View.Fact("Power", meter.metering.now().watts + " W"),
            new View.Fact("Voltage", meter.metering.now().centivolts[0] / 100.0 + " V"),
            new View.Fact(
                "Import", Spelling.kwh(meter.energy.read(EnergyRegisters.Register.ACTIVE_IMPORT))),
            new View.Fact(
                "Price", Spelling.pence(meter.tariff.primary().activePrice(), display.pounds)),
            new View.Fact("Balance", Spelling.money(balance(), display.pounds)),
            new View.Fact(
                "Mode",
                meter.payment.settings.mode.active().isPrepayment() ? "prepayment" : "credit")),
        "");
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
  Map<String, Integer> counts() {
    Map<String, Integer> counts = super.counts();
    simulation
        .network()
        .drops()
        .forEach((cause, count) -> counts.put("Dropped on the HAN: " + cause, count.intValue()));
    return counts;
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
    return narration.isEmpty() ? "" : narration.get(narration.size() - 1);
  }

  @Override
  public void close() {
    simulation.close();
  }

  private List<View.Fact> home() {
    if (now() >= homeDue) {
      homeDue = now() + HOME_SECONDS;
      home = View.facts(HomeDisplay.look(simulation));
    }
    return home;
  }

  private long balance() {
    return simulation.state().payment.account.get(Account.Balance.METER);
  }

  private void sample() {
    Meter meter = simulation.state();
    history.addWatts(now(), meter.metering.now().watts);
    history.addBalance(now(), balance());
    Ring profile = meter.profiles.activeImport;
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
