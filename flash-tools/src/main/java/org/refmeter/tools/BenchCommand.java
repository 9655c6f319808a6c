package org.refmeter.tools;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.refmeter.board.UserError;
import org.refmeter.board.Utc;
import org.refmeter.board.load.GeneratedHousehold;
import org.refmeter.board.load.Load;
import org.refmeter.board.load.LoadFormat;
import org.refmeter.board.load.LoadTrace;
import org.refmeter.board.load.Loads;
import org.refmeter.core.Nullable;
import org.refmeter.core.credentials.Role;
import org.refmeter.core.meter.Variant;
import org.refmeter.tools.bench.AttachedSubject;
import org.refmeter.tools.bench.BenchServer;
import org.refmeter.tools.bench.LocalLinks;
import org.refmeter.tools.bench.SimulatedSubject;
import org.refmeter.tools.bench.Subject;
import org.refmeter.tools.headend.WrapperSocket;
import org.refmeter.tools.lab.Connection;
import org.refmeter.tools.lab.Counters;
import org.refmeter.tools.lab.HomeDisplay;
import org.refmeter.tools.lab.NewMeter;
import org.refmeter.tools.lab.Parties;
import org.refmeter.tools.lab.RemoteMeter;
import org.refmeter.tools.lab.Simulation;
import org.refmeter.tools.lab.TapClient;
import org.refmeter.tools.pki.DlmsSecrets;
import org.refmeter.tools.pki.Pki;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "bench",
    description = {
      "Serve a live page of a meter, on loopback.",
      "By default the meter is a new simulated one. With --meter and --pki it is that one, run here; with --to as well, or with --tap, one that is running."
    },
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
final class BenchCommand implements Callable<Integer> {
  private static final List<String> FOR_SIMULATION =
      List.of("--wan", "--optical", "--dlms", "--variant", "--clock", "--speed", "--load");

  @Spec CommandSpec spec;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The page's port. 0 picks a free one. Default: 8059.")
  int port = 8059;

  @Mixin MeterOptions target;

  @Option(
      names = "--tap",
      paramLabel = "[HOST:]PORT",
      description = "A running meter's --tap port. By itself, it only watches, and needs no keys.")
  @Nullable
  String tap;

  @Option(
      names = "--supplier",
      paramLabel = "NAME",
      description = "Which of the PKI's suppliers to be. Default: supplier.")
  String supplier = Pki.SUPPLIER;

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

  private final List<String> notes = new ArrayList<>();

  @Override
  public Integer call() throws InterruptedException {
    requirePort("--port", port);
    requirePort("--wan", Objects.requireNonNullElse(wan, 0));
    if (target.to != null || tap != null) {
      refuse(
          FOR_SIMULATION,
          "is for a simulated meter, and so not for " + (target.to != null ? "--to" : "--tap"));
      serve(attach());
    } else if (target.areGiven()) {
      refuse(List.of("--variant"), "is for a new meter, and so not for --meter");
      serve(simulate(target.meter(), target.pki(), Counters.fromTheClock()));
    } else {
      boolean openDlms = optical != null || dlms != null;
      try (NewMeter meter =
          new NewMeter(Objects.requireNonNullElse(variant, Variant.SINGLE), openDlms)) {
        if (openDlms) {
          notes.add(
              "A DLMS client's secrets are in " + meter.directory().resolve(DlmsSecrets.FILE));
        }
        serve(
            simulate(meter.directory(), meter.pki(), Counters.fromTheClock().withTopUpsFromOne()));
      }
    }
    return 0;
  }

  /** A mistake here ends the process, and with it any connection that was made. */
  private Subject attach() {
    RemoteMeter meter = target.to == null ? null : target.connect();
    TapClient watcher =
        tap == null ? null : new TapClient(WrapperSocket.address("--tap", tap), target.timeout());
    Connection connection = meter != null ? meter : Objects.requireNonNull(watcher);
    Parties parties = target.areGiven() ? target.partiesOn(connection) : null;
    if (parties != null) {
      parties.becomeSupplier(supplier);
    }
    if (watcher != null && parties != null) {
      requireSameMeter(watcher.glance().entityId, parties.headEnd().device().entityId());
    }
    if (watcher != null && meter != null) {
      meter.watchThrough(watcher);
    }
    return new AttachedSubject(meter, watcher, parties);
  }

  private static void requireSameMeter(long tapped, long certified) {
    if (tapped != certified) {
      throw new UserError(
          "--tap is on meter %016X, but --meter is %016X".formatted(tapped, certified));
    }
  }

  private Subject simulate(Path meter, Path pki, Counters counters) {
    double pace = SimulatedSubject.speed(speed);
    OptionalLong start =
        clock == null ? OptionalLong.empty() : OptionalLong.of(Utc.parse("--clock", clock));
    Load given = Loads.parse(Objects.requireNonNullElse(load, "0"), LoadFormat.DETECT);
    new Pki(pki).withSupplier(supplier).party(Role.SUPPLIER);
    LocalLinks links = new LocalLinks(optical, dlms);
    Simulation simulation = new Simulation(meter, given, start);
    try {
      if (target.areGiven()) {
        simulation.makeDurable();
      }
      if (load == null) {
        simulation.surroundings.setLoad(0, new GeneratedHousehold(Utc.toInstant(simulation.now())));
      } else if (given instanceof LoadTrace trace) {
        notes.addAll(trace.report());
      }
      if (wan != null) {
        notes.add(
            "To reach it: --to %s --meter %s --pki %s"
                .formatted(simulation.listen(wan), meter, pki));
      }
      Parties parties = new Parties(simulation, meter, pki, counters);
      if (!target.areGiven()) {
        HomeDisplay.join(parties);
      }
      parties.becomeSupplier(supplier);
      String ports = links.describe(simulation.meter().firmware());
      if (!ports.isEmpty()) {
        notes.add("Its local ports: " + ports.substring(", ".length()));
      }
      return new SimulatedSubject(simulation, parties, links, pace);
    } catch (UserError problem) {
      links.close();
      simulation.close();
      throw problem;
    }
  }

  /** Runs until the process is told to stop, which powers a simulated meter down in order. */
  private void serve(Subject subject) throws InterruptedException {
    try (BenchServer server = new BenchServer(subject, port)) {
      Runtime.getRuntime().addShutdownHook(new Thread(server::close));
      PrintWriter out = spec.commandLine().getOut();
      notes.forEach(note -> out.println(UserError.printable(note)));
      out.println("ready: " + server.address());
      server.await();
    }
  }

  private void refuse(List<String> options, String why) {
    for (String option : options) {
      if (spec.commandLine().getParseResult().hasMatchedOption(option)) {
        throw new UserError(option + " " + why);
      }
    }
  }

  private static void requirePort(String option, int port) {
    if (port < 0 || port > 0xFFFF) {
      throw new UserError(option + ": " + port + " is not a port from 0 to 65535");
    }
  }
}
