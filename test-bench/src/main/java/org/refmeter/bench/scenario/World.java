package org.refmeter.bench.scenario;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.refmeter.bench.lab.Names;
import org.refmeter.board.file.Key;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.core.electricity.switches.ControllerType;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.core.port.Sample;
import org.refmeter.core.port.TamperSensors;
import org.refmeter.sim.board.SimulatedPanel;
import org.refmeter.sim.load.Charger;
import org.refmeter.sim.load.GeneratedHousehold;
import org.refmeter.sim.load.Load;
import org.refmeter.sim.load.LoadFormat;
import org.refmeter.sim.load.LoadTrace;

/** The steps that change the meter's surroundings: time, load, voltage, power and tampering. */
final class World {
  static final int MAX_DAYS = 3660;

  /** How long {@code advance until} waits. */
  private static final int PATIENCE_DAYS = 60;

  /** The same in real time, and how often it then looks. */
  private static final Duration REAL_PATIENCE = Duration.ofDays(1);

  private static final Duration REAL_LOOK = Duration.ofSeconds(5);

  private static final int MINUTE = 60;

  private static final int MAX_CENTIVOLTS = 500_00;
  private static final long END_OF_CLOCK = Utc.parse("", "2099-12-31");

  private static final Map<String, Integer> TIME_UNITS = new HashMap<>();

  static {
    Map.of("second", 1, "minute", MINUTE, "hour", 3600, "day", 86_400, "week", 604_800)
        .forEach(
            (name, seconds) -> {
              TIME_UNITS.put(name, seconds);
              TIME_UNITS.put(name + "s", seconds);
            });
  }

  private World() {}

  static Cue advance(Words words) {
    if (words.accept("until")) {
      Claim claim = Expectations.parse(words);
      return new Cue(until(claim.inSimulation()), site -> waitUntil(claim, site), claim.check());
    }
    if (words.accept("to")) {
      long utc = Utc.parse("advance to", words.phrase("a time"));
      return new Cue(
          stage -> runUntil(stage, utc),
          site -> site.runUntil(Math.max(utc, site.now())),
          site -> site.requireFuture(utc));
    }
    long seconds = duration(words);
    return new Cue(
        stage -> runUntil(stage, stage.now() + seconds),
        site -> site.waitFor(Duration.ofSeconds(seconds)),
        site -> {});
  }

  static Step cut(Words words) {
    String what = words.choice("power", "hub", "gas");
    words.accept("for");
    long seconds = duration(words);
    if (!what.equals("power")) {
      return what.equals("hub") ? HubSteps.cut(seconds) : GasSteps.cut(seconds);
    }
    return stage -> {
      requireReachable(stage, stage.simulation.now() + seconds);
      stage.simulation.cutPower(seconds);
      stage.catchUp();
      stage.say("The power is cut, and is back at " + Utc.toInstant(stage.simulation.now()) + ".");
    };
  }

  static Step load(Words words, Sources sources) {
    if (Fuel.take(words) == Fuel.GAS) {
      return GasSteps.load(words, sources);
    }
    int input = input(words).orElse(0);
    String what = words.phrase("watts, household or a file");
    Map<String, String> options = new LinkedHashMap<>();
    words.options(options::put);
    LoadFormat format = LoadFormat.DETECT;
    for (Map.Entry<String, String> option : options.entrySet()) {
      if (!LoadFormat.OPTIONS.contains(option.getKey())) {
        throw Names.notOneOf(option.getKey(), LoadFormat.OPTIONS);
      }
      format = format.with(option.getKey(), option.getValue());
    }
    if (what.equalsIgnoreCase("household")) {
      return stage ->
          stage.simulation.surroundings.setLoad(
              input, new GeneratedHousehold(Utc.toInstant(stage.simulation.now())));
    }
    Load load = sources.load(what, format);
    return stage -> {
      stage.simulation.surroundings.setLoad(input, load);
      if (load instanceof LoadTrace trace) {
        describe(trace, stage);
      }
    };
  }

  /** So that a wrong guess, or a blank that became a gap, shows. */
  private static void describe(LoadTrace trace, Stage stage) {
    trace.report().forEach(stage::say);
    Instant now = Utc.toInstant(stage.simulation.now());
    if (now.isBefore(trace.start()) || !now.isBefore(trace.end())) {
      stage.say(
          "There is no load now: the trace is from %s to %s."
              .formatted(trace.start(), trace.end()));
    }
  }

  static Step charger(Words words) {
    int controller = words.number("a controller", 1, AuxiliarySwitches.COUNT);
    long watts = words.quantity("7kW", Map.of("", 1, "w", 1, "kw", 1000));
    if (watts > Charger.MAX_WATTS) {
      throw new UserError("the charger is above the limit of 22 kW");
    }
    return stage -> {
      if (stage.simulation.state().switches.get(controller).type() != ControllerType.APC) {
        throw new UserError(
            "controller " + controller + " is not an APC; see \"meter single --gbcs 4\"");
      }
      stage.simulation.surroundings.plugInCharger(controller, watts);
    };
  }

  static Step voltage(Words words) {
    OptionalInt only = input(words);
    long centivolts = words.quantity("230 V", Map.of("", 100, "v", 100));
    if (centivolts > MAX_CENTIVOLTS) {
      throw new UserError("the voltage is above the limit of 500 V");
    }
    return stage ->
        (only.isPresent() ? only.stream() : IntStream.range(0, Sample.PHASES))
            .forEach(input -> stage.simulation.surroundings.setVoltage(input, (int) centivolts));
  }

  static Step tamper(Words words) {
    Fuel fuel = Fuel.take(words);
    String what =
        fuel == Fuel.GAS
            ? words.choice("meter-cover", "magnet", "battery-cover", "tilt")
            : words.choice("meter-cover", "terminal-cover", "magnet");
    boolean starts = words.choice("start", "end").equals("start");
    if (what.equals("battery-cover") || what.equals("tilt")) {
      return GasSteps.trip(what.equals("tilt") ? Key.TILT : Key.BATTERY_COVER, starts);
    }
    int sensor =
        switch (what) {
          case "meter-cover" -> TamperSensors.METER_COVER;
          case "terminal-cover" -> TamperSensors.TERMINAL_COVER;
          default -> TamperSensors.MAGNET;
        };
    return stage -> {
      SimulatedPanel panel = fuel.panel(stage);
      panel.setTampers(starts ? panel.present() | sensor : panel.present() & ~sensor);
      stage.settle(fuel);
    };
  }

  private static Step until(Expectation expectation) {
    return stage -> {
      long giveUp = stage.simulation.now() + PATIENCE_DAYS * Dates.SECONDS_PER_DAY;
      for (Optional<String> whyNot = expectation.whyNot(stage);
          whyNot.isPresent();
          whyNot = expectation.whyNot(stage)) {
        if (stage.simulation.now() >= giveUp) {
          throw new Unmet("after " + PATIENCE_DAYS + " days, " + whyNot.get());
        }
        runUntil(stage, stage.simulation.now() + MINUTE);
      }
    };
  }

  private static void waitUntil(Claim claim, Site site) {
    Function<Site, Optional<String>> judge = claim.overTheWan();
    if (judge == null) {
      claim.expected().attached().accept(site);
      return;
    }
    Instant giveUp = Instant.now().plus(REAL_PATIENCE);
    Optional<String> whyNot = judge.apply(site);
    whyNot.ifPresent(found -> site.say("Waiting for up to a day: " + found + "."));
    for (; whyNot.isPresent(); whyNot = judge.apply(site)) {
      if (Instant.now().isAfter(giveUp)) {
        throw new Unmet("after a day, " + whyNot.get());
      }
      site.listen(REAL_LOOK);
    }
  }

  private static void runUntil(Stage stage, long utc) {
    requireReachable(stage, utc);
    stage.runUntil(utc);
  }

  static void requireReachable(Stage stage, long utc) {
    long now = stage.simulation.now();
    if (utc < now) {
      throw new UserError("time goes only forward, and it is already " + Utc.toInstant(now));
    }
    if (utc > END_OF_CLOCK || utc - now > (long) MAX_DAYS * Dates.SECONDS_PER_DAY) {
      throw new UserError("one step may take " + MAX_DAYS + " days, and the clock ends in 2099");
    }
  }

  static long duration(Words words) {
    return words.quantity("90 minutes, 2 hours or 1 day", TIME_UNITS);
  }

  private static OptionalInt input(Words words) {
    return words.accept("phase") || words.accept("element")
        ? OptionalInt.of(words.number("a number", 1, Sample.PHASES) - 1)
        : OptionalInt.empty();
  }
}
