package org.refmeter.tools;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.HomePlan;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.bench.page.LocalLinks;
import org.refmeter.bench.page.Opening;
import org.refmeter.bench.page.SimulatedSubject;
import org.refmeter.bench.page.Subject;
import org.refmeter.bench.pki.DlmsSecrets;
import org.refmeter.bench.pki.Pki;
import org.refmeter.bench.scenario.Session;
import org.refmeter.bench.tariff.Line;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.core.Nullable;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.sim.load.Load;
import org.refmeter.sim.load.LoadFormat;
import org.refmeter.sim.load.LoadTrace;
import org.refmeter.sim.load.Loads;
import picocli.CommandLine.Option;

/** The options of {@code bench} that set up a home to run in this process. */
final class SimulationOptions {
  static final List<String> NAMES =
      List.of(
          "--wan",
          "--optical",
          "--dlms",
          "--variant",
          "--fit",
          "--blank",
          "--clock",
          "--speed",
          "--load");

  @Option(
      names = "--wan",
      paramLabel = "PORT",
      description = "Let other head ends reach the simulated meter on this loopback port.")
  @Nullable
  Integer wan;

  @Option(
      names = "--optical",
      paramLabel = "DEVICE|tcp:PORT",
      description = "The simulated meter's optical port, as for run.")
  @Nullable
  String optical;

  @Option(
      names = "--dlms",
      paramLabel = "PORT",
      description =
          "Its port for ordinary DLMS, as for run. With either, a new meter has --open-dlms.")
  @Nullable
  String dlms;

  @Option(
      names = "--variant",
      paramLabel = "single|twin|polyphase",
      description = "Of a new meter. Default: single.")
  @Nullable
  Variant variant;

  @Option(
      names = "--fit",
      paramLabel = "DEVICE,...",
      description =
          "What a new home has beside its meter and display: any of hub, gas, keypad, switch and sapc, or none. Default: gas,keypad,switch.")
  String fit = "gas,keypad,switch";

  @Option(names = "--blank", description = "Leave a new home without tariffs, credit or history.")
  boolean blank;

  @Option(
      names = "--clock",
      paramLabel = "INSTANT",
      description = "Default: where the meter stopped; now, if new.")
  @Nullable
  String clock;

  @Option(
      names = "--speed",
      paramLabel = "N",
      description = "Simulated seconds per second. Default: 1.")
  String speed = "1";

  @Option(
      names = "--load",
      paramLabel = "WATTS|FILE",
      description = "Default: a generated household.")
  @Nullable
  String load;

  /** What the user should be told once the meter runs. */
  final List<String> notes = new ArrayList<>();

  /** The page opens at the time of {@code --clock}, so a home with a history starts before it. */
  Subject runNewHome(String supplier) {
    long opens = start().orElse(Utc.of(Instant.now()));
    long start = blank ? opens : Math.max(0, opens - Opening.HISTORY_SECONDS);
    boolean openDlms = optical != null || dlms != null;
    HomePlan plan = plan();
    return run(
        given ->
            new Session(Objects.requireNonNullElse(variant, Variant.SINGLE), plan, start, openDlms),
        session -> {
          Opening opening = new Opening(session);
          opening.install(
              load == null
                  ? "household"
                  : Files.exists(Path.of(load)) ? Path.of(load).toAbsolutePath().toString() : load);
          if (!blank) {
            opening.commission(opens);
          }
          opening.handOver(supplier);
          if (openDlms) {
            notes.add(
                "A DLMS client's secrets are in "
                    + session.partiesTo(NewHome.METER).deviceDirectory().resolve(DlmsSecrets.FILE));
          }
        });
  }

  /** A meter of the user's own, whose store must outlast this process. */
  Subject run(Path meter, Path pki, String supplier) {
    OptionalLong start = start();
    new Pki(pki).withSupplier(supplier).party(Role.SUPPLIER);
    return run(
        given -> {
          Simulation simulation = new Simulation(meter, given, start);
          simulation.makeDurable();
          return new Session(
              simulation, new Parties(simulation, meter, pki, Counters.fromTheClock()));
        },
        session -> {
          if (load == null) {
            session.take("load household");
          }
          session.partiesTo(NewHome.METER).becomeSupplier(supplier);
        });
  }

  private Subject run(Function<Load, Session> powerUp, Consumer<Session> setUp) {
    requirePort("--wan", Objects.requireNonNullElse(wan, 0));
    double pace = SimulatedSubject.speed(speed);
    Load given = Loads.parse(Objects.requireNonNullElse(load, "0"), LoadFormat.DETECT);
    if (given instanceof LoadTrace trace) {
      notes.addAll(trace.report());
    }
    LocalLinks links = new LocalLinks(optical, dlms);
    Session session = powerUp.apply(given);
    Subject subject = new SimulatedSubject(session, links, pace);
    try {
      setUp.accept(session);
      if (wan != null) {
        Parties parties = session.partiesTo(NewHome.METER);
        notes.add(
            "To reach it: --to %s --meter %s --pki %s"
                .formatted(
                    session.simulation().listen(wan),
                    parties.deviceDirectory(),
                    parties.pkiDirectory()));
      }
      String ports = links.describe(session.simulation().meter().firmware());
      if (!ports.isEmpty()) {
        notes.add("Its local ports: " + ports.substring(", ".length()));
      }
      return subject;
    } catch (UserError problem) {
      subject.close();
      throw problem;
    }
  }

  private OptionalLong start() {
    return clock == null ? OptionalLong.empty() : OptionalLong.of(Utc.parse("--clock", clock));
  }

  /** Any device brings a hub of the home's own. */
  private HomePlan plan() {
    List<String> names =
        Stream.of(fit.toLowerCase(Locale.ROOT).split(",", -1))
            .map(String::strip)
            .distinct()
            .toList();
    if (names.equals(List.of("none"))) {
      return HomePlan.ONE_METER;
    }
    List<String> known =
        List.of(NewHome.HUB, NewHome.GAS, NewHome.KEYPAD, NewHome.SWITCH, NewHome.SAPC);
    HomePlan plan = HomePlan.OWN_HUB;
    for (String name : names) {
      if (!known.contains(name)) {
        throw new UserError(
            "--fit: "
                + Line.quote(name)
                + " is not hub, gas, keypad, switch or sapc; or give none by itself");
      }
      plan = plan.withDevice(name);
    }
    return plan;
  }

  static void requirePort(String option, int port) {
    if (port < 0 || port > 0xFFFF) {
      throw new UserError(option + ": " + port + " is not a port from 0 to 65535");
    }
  }
}
