package org.refmeter.bench.terminal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.refmeter.bench.decode.MessageFile;
import org.refmeter.bench.product.Product;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.zse.terminal.AddDevice;

/** A command that {@code send --save} has written, to be sent byte for byte. */
public final class SavedCommand {
  /** Far more than any home needs. */
  public static final int MAX_COMMANDS = 1000;

  final Path file;
  final byte[] bytes;
  final Header header;

  /** The device that it adds to a hub's log, or {@link AddDevice#NOBODY}. */
  final long adds;

  private SavedCommand(Path file) {
    this.file = file;
    bytes = MessageFile.read(file);
    Message message = new Message();
    if (bytes.length > Message.MAX_RESPONSE
        || !message.parse(ByteView.of(bytes))
        || message.header.kind != Header.COMMAND) {
      throw new UserError(file + ": not a GBCS command; 'refmeter decode' says what it is");
    }
    header = message.header;
    adds = new AddDevice().deviceIn(ByteView.of(bytes));
  }

  /**
   * Files go in the order given. A directory's go in the order in which they were made, which their
   * counters show. A top-up has a number in place of a counter, and goes last.
   */
  public static List<SavedCommand> read(List<Path> places) {
    List<SavedCommand> commands = new ArrayList<>();
    for (Path place : places) {
      List<Path> files = Files.isDirectory(place) ? filesIn(place) : List.of(place);
      if (commands.size() + files.size() > MAX_COMMANDS) {
        throw new UserError("a terminal takes " + MAX_COMMANDS + " commands at most");
      }
      files.stream()
          .map(SavedCommand::new)
          .sorted(
              Comparator.comparing((SavedCommand command) -> command.is(UseCase.TOP_UP))
                  .thenComparing(command -> command.header.counter, Long::compareUnsigned))
          .forEach(commands::add);
    }
    return commands;
  }

  /**
   * A visit cannot be repeated with the same files, so a sure refusal is found before it starts.
   */
  static void checkOrder(List<SavedCommand> commands) {
    Map<List<Long>, SavedCommand> latest = new HashMap<>();
    for (SavedCommand command : commands) {
      Header header = command.header;
      SavedCommand before =
          latest.put(List.of(header.target, header.originator, (long) header.messageCode), command);
      if (before != null
          && command.is(UseCase.NO_REPLAY)
          && Long.compareUnsigned(header.counter, before.header.counter) <= 0) {
        throw new UserError(
            "%s would be refused as a replay, because it goes after %s and was not saved after it"
                .formatted(command.file, before.file));
      }
    }
  }

  private boolean is(int flag) {
    return Product.useCase(header.messageCode).filter(useCase -> useCase.is(flag)).isPresent();
  }

  private static List<Path> filesIn(Path directory) {
    try (Stream<Path> entries = Files.list(directory)) {
      List<Path> files =
          entries
              .filter(
                  file ->
                      Files.isRegularFile(file) && !file.getFileName().toString().startsWith("."))
              .limit(MAX_COMMANDS + 1)
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw new UserError(directory + ": holds no commands");
      }
      return files;
    } catch (IOException e) {
      throw UserError.about(directory, e);
    }
  }
}
