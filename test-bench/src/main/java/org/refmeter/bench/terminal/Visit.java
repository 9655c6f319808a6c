package org.refmeter.bench.terminal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.refmeter.bench.dlms.hub.Backup;
import org.refmeter.bench.headend.Alert;
import org.refmeter.bench.headend.Conversation;
import org.refmeter.bench.lab.Messages;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.PrivateFiles;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.zse.terminal.AddDevice;

/**
 * An installer's visit: the terminal pairs, sends what it has brought, and keeps what comes back.
 */
public final class Visit {
  private final Terminal terminal;
  private final Conversation conversation;
  private final Path directory;
  private final Duration timeout;
  private final Consumer<String> out;

  /** The devices that this visit has added, and has not yet waited for. */
  private final Set<Long> added = new HashSet<>();

  /** The latest backup of the hub's log. A device has joined once that has a hash for it. */
  private Map<Long, ByteView> hashes = Map.of();

  private long filesBefore;
  private int kept;

  /**
   * @param idle the terminal's
   * @param directory for the responses and alerts. What it holds already is left
   * @param timeout for each answer, and for each device to join
   */
  public Visit(
      Terminal terminal, Runnable idle, Path directory, Duration timeout, Consumer<String> out) {
    this.terminal = terminal;
    this.directory = directory;
    this.timeout = timeout;
    this.out = out;
    conversation =
        new Conversation(terminal, () -> waitOnce(idle), this::keepUnasked)
            .with(0, this::keepUnasked)
            .timedBy(terminal::millis);
  }

  /**
   * The CCS01 that adds the terminal with this address comes first, and the rest keep their order.
   */
  public static List<SavedCommand> plan(long address, List<SavedCommand> saved) {
    List<SavedCommand> commands = new ArrayList<>(saved);
    commands.sort(Comparator.comparing(command -> command.adds != address));
    if (commands.isEmpty() || commands.get(0).adds != address) {
      throw new UserError(
          "none of these commands adds this terminal; before the others, save one with 'send CCS01 --device %016X --device-type hht'"
              .formatted(address));
    }
    SavedCommand.checkOrder(commands);
    return commands;
  }

  /**
   * Returns how many commands were not done. One that fails does not stop the rest.
   *
   * @param stay how long to listen for alerts after the last command
   */
  public int make(long extendedPanId, long hub, List<SavedCommand> plan, Duration stay) {
    prepareDirectory();
    terminal.agreeKey(extendedPanId, hub);
    if (!report(plan.get(0), terminal.askToBeAdded(plan.get(0).bytes))) {
      throw new UserError("the hub has not added the terminal: is its device log full?");
    }
    terminal.openTunnel();
    out.accept("The terminal has joined, and has a tunnel.");
    int failures = 0;
    try {
      for (SavedCommand command : plan.subList(1, plan.size())) {
        failures += send(command, hub) ? 0 : 1;
      }
      conversation.listen(() -> false, stay);
    } finally {
      if (!terminal.close()) {
        out.accept("The hub had already closed the tunnel.");
      }
    }
    out.accept(
        "%d responses and alerts are in %s. 'refmeter decode' reads and verifies them."
            .formatted(kept, directory));
    return failures;
  }

  private boolean send(SavedCommand command, long proxy) {
    long target = command.header.target;
    if (!terminal.isOnNetwork()) {
      tell(command, "not sent, because the hub has removed the terminal");
      return false;
    }
    if (added.remove(target) && target != proxy && !hasJoined(target)) {
      out.accept("Waiting for %016X to join.".formatted(target));
      conversation.listen(() -> hasJoined(target), timeout);
    }
    conversation.after(
        Duration.ofSeconds(10),
        () ->
            out.accept(
                "No answer yet. If this is for a gas meter, wake it by choosing Fetch on its display."));

    Optional<byte[]> response = conversation.ask(command.bytes, timeout);
    if (response.isEmpty()) {
      tell(
          command,
          switch (conversation.silence()) {
            case REFUSED -> "refused";
            case UNDELIVERED -> "the hub could not deliver it";
            case TIMED_OUT ->
                terminal.isOnNetwork()
                    ? "no response in %d s".formatted(timeout.toSeconds())
                    : "no response, because the hub has removed the terminal";
          });
    }
    boolean isDone = response.isPresent() && report(command, response.get());
    if (isDone && command.adds != AddDevice.NOBODY) {
      added.add(command.adds);
    }
    return isDone;
  }

  private void waitOnce(Runnable idle) {
    idle.run();
    if (!terminal.isOnNetwork()) {
      conversation.waitAtMost(Duration.ZERO);
    }
  }

  private boolean hasJoined(long device) {
    return !hashes.getOrDefault(device, new ByteView()).isEmpty();
  }

  private boolean report(SavedCommand command, byte[] response) {
    boolean failed = Messages.reportsFailure(response);
    tell(command, (failed ? "failed, " : "answered, ") + keep(response));
    return !failed;
  }

  private void tell(SavedCommand command, String outcome) {
    out.accept(
        "%s: %s to %016X: %s"
            .formatted(command.file, nameOf(command.header), command.header.target, outcome));
  }

  private void keepUnasked(byte[] message) {
    hashes = Backup.in(message).map(Backup::hashes).orElse(hashes);
    String what =
        Alert.parse(message)
            .map(alert -> "Alert " + alert.name())
            .orElse("A response to another command");
    out.accept("  %s, %s".formatted(what, keep(message)));
  }

  /** A backup's hashes are the next hub's link keys, so only the owner may read the file. */
  private Path keep(byte[] message) {
    Header header = Messages.parse(message).header;
    String name =
        Alert.parse(message)
            .map(alert -> "alert-%04X".formatted(alert.code()))
            .orElseGet(() -> "response-" + nameOf(header));
    Path file =
        directory.resolve(
            "%03d-%s-%016X.hex".formatted(filesBefore + ++kept, name, header.originator));
    try {
      return Files.writeString(
          PrivateFiles.create(file), HexFormat.of().withUpperCase().formatHex(message) + "\n");
    } catch (IOException e) {
      throw UserError.about(file, e);
    }
  }

  /** The numbers go on from those of an earlier visit. */
  private void prepareDirectory() {
    try (Stream<Path> files = Files.list(Files.createDirectories(directory))) {
      filesBefore =
          files
              .map(file -> file.getFileName().toString())
              .filter(name -> name.matches("\\d{1,9}-.*"))
              .mapToLong(name -> Long.parseLong(name.substring(0, name.indexOf('-'))))
              .max()
              .orElse(0);
    } catch (IOException e) {
      throw UserError.about(directory, e);
    }
    if (!Files.isWritable(directory)) {
      throw new UserError(directory + ": cannot be written to");
    }
  }

  private static String nameOf(Header header) {
    return Product.useCase(header.messageCode)
        .map(UseCase::reference)
        .orElseGet(() -> "%04X".formatted(header.messageCode));
  }
}
