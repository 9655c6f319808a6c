package org.refmeter.tools;

import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.refmeter.bench.headend.WrapperSocket;
import org.refmeter.bench.lab.Connection;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.RemoteMeter;
import org.refmeter.bench.lab.TapClient;
import org.refmeter.bench.page.AttachedSubject;
import org.refmeter.bench.page.BenchServer;
import org.refmeter.bench.page.Subject;
import org.refmeter.bench.pki.Pki;
import org.refmeter.board.host.StandardOutput;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "bench",
    description = {
      "Serve a live page of a home, on loopback.",
      "By default it is a new simulated home, with tariffs and a day of history. With --meter and --pki it is that meter, run here; with --to as well, or with --tap, one that is running."
    },
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
final class BenchCommand implements Callable<Integer> {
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

  @Mixin SimulationOptions simulated;

  @Override
  public Integer call() throws InterruptedException {
    SimulationOptions.requirePort("--port", port);
    if (target.to != null || tap != null) {
      refuse(
          SimulationOptions.NAMES,
          "is for a simulated meter, and so not for " + (target.to != null ? "--to" : "--tap"));
      serve(attach());
    } else if (target.areGiven()) {
      refuse(
          List.of("--variant", "--fit", "--blank"), "is for a new meter, and so not for --meter");
      serve(simulated.run(target.meter(), target.pki(), supplier));
    } else {
      serve(simulated.runNewHome(supplier));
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
      requireSameMeter(watcher.entityId(), parties.headEnd().device().entityId());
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

  /** Runs until the process is told to stop, which powers a simulated meter down in order. */
  private void serve(Subject subject) throws InterruptedException {
    try (BenchServer server = new BenchServer(subject, port)) {
      Runtime.getRuntime().addShutdownHook(new Thread(server::close));
      PrintWriter out = spec.commandLine().getOut();
      simulated.notes.forEach(note -> out.println(UserError.printable(note)));
      out.println("ready: " + server.address());
      StandardOutput.check();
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
}
