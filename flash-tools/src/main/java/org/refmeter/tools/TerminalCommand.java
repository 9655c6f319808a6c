package org.refmeter.tools;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.refmeter.bench.terminal.SavedCommand;
import org.refmeter.bench.terminal.Terminal;
import org.refmeter.bench.terminal.Visit;
import org.refmeter.board.host.SystemClock;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "terminal",
    description =
        "Be an installer's hand-held terminal: take saved commands to a home that has no WAN, and bring back its responses and alerts.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
final class TerminalCommand implements Runnable {
  private static final long IDLE_NANOS = 1_000_000;

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "FILE|DIR",
      description =
          "Commands from 'send --save', one of them the CCS01 for this terminal. With none, it only shows its address and the networks that it hears.")
  List<Path> places = new ArrayList<>();

  @Option(
      names = "--ncp",
      required = true,
      paramLabel = "DEVICE|tcp:[HOST:]PORT",
      description = "The serial port of the terminal's radio, or the port that 'run --ncp' gives.")
  String ncp;

  @Option(
      names = "--hub",
      paramLabel = "ID",
      description =
          "The id of the hub's gas proxy, as on its label. Default: that of the only network to be heard.")
  @Nullable
  String hub;

  @Option(
      names = "--network",
      paramLabel = "ID",
      description =
          "The extended PAN id, if the hub has taken over another's network. Default: --hub.")
  @Nullable
  String network;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      defaultValue = "responses",
      description = "Where the responses and alerts go, a file each. Default: ${DEFAULT-VALUE}.")
  Path directory;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      defaultValue = "150",
      description =
          "How long to wait for each answer, and for a new device to join. Default: ${DEFAULT-VALUE}.")
  int timeout;

  @Option(
      names = "--stay",
      paramLabel = "SECONDS",
      defaultValue = "5",
      description =
          "How long to listen for alerts after the last command. Default: ${DEFAULT-VALUE}.")
  int stay;

  private Terminal terminal;

  @Override
  public void run() {
    if (timeout < 1 || stay < 0) {
      throw new UserError("--timeout must be at least 1, and --stay at least 0");
    }
    Optional<Long> named = idIn("--hub", hub);
    Optional<Long> extendedPanId = idIn("--network", network).or(() -> named);
    List<SavedCommand> saved = SavedCommand.read(places);
    try (NcpLine line = NcpLine.open(ncp)) {
      terminal = new Terminal(line.uart(), this::idle);
      long address = terminal.start();
      say("This terminal is %016X.".formatted(address));
      List<SavedCommand> plan = saved.isEmpty() ? saved : Visit.plan(address, saved);
      List<Terminal.Beacon> heard = terminal.scan();
      heard.forEach(
          beacon ->
              say(
                  "Network %016X is on channel %d."
                      .formatted(beacon.extendedPanId(), beacon.channel())));
      if (heard.isEmpty()) {
        throw new UserError("no network can be heard: has the hub got power?");
      }
      if (plan.isEmpty()) {
        return;
      }
      if (extendedPanId.isEmpty() && heard.size() > 1) {
        throw new UserError("say which of these is the home's with --hub ID");
      }
      long chosen = extendedPanId.orElse(heard.get(0).extendedPanId());
      int failures =
          new Visit(terminal, this::idle, directory, Duration.ofSeconds(timeout), this::say)
              .make(chosen, named.orElse(chosen), plan, Duration.ofSeconds(stay));
      if (failures > 0) {
        throw new UserError("%d of the %d commands were not done".formatted(failures, plan.size()));
      }
    }
  }

  private void idle() {
    if (!terminal.step(SystemClock.millis())) {
      LockSupport.parkNanos(IDLE_NANOS);
    }
  }

  private void say(String line) {
    spec.commandLine().getOut().println(UserError.printable(line));
  }

  private static Optional<Long> idIn(String option, @Nullable String text) {
    return Optional.ofNullable(text).map(id -> ProvisionCommand.eui(option, id));
  }
}
