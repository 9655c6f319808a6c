package org.refmeter.board.boot;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.update.BootRecord;
import org.refmeter.core.gbcs.update.Slots;
import org.refmeter.core.port.Storage;

/**
 * Runs the firmware that the {@link BootRecord} names, as a process of its own, and is its
 * watchdog. The loader is part of the installed firmware, so no update can break it. What it tells
 * an image, in {@link Boot}'s constants, is therefore fixed.
 */
final class BootLoader {
  /** How long an image has to confirm itself. */
  private static final Duration TRIAL =
      Duration.ofSeconds(Long.getLong("refmeter.trialSeconds", 120));

  private static final long POLL_MILLIS = 100;

  /** The launcher's class-data archive is for the installed class path alone. */
  private static final String ARCHIVE_FLAGS = "-XX:(SharedArchiveFile|DumpLoadedClassList)=.*";

  private final Path directory;
  private final List<String> arguments;
  private final BooleanSupplier off;
  private final Storage images;
  private final BootRecord record;

  BootLoader(Path directory, Storage images, List<String> arguments, BooleanSupplier off) {
    this.directory = directory;
    this.images = images;
    this.arguments = arguments;
    this.off = off;
    record = new BootRecord(images);
  }

  /** Steps the record on, as at each boot. Returns true if the installed firmware is to run. */
  boolean choose() {
    require(record.boot());
    return record.slot() == Slots.FACTORY;
  }

  /** Runs what was chosen, and its successors, until one ends for good. Gives its exit status. */
  int run(boolean hasRunBefore) throws IOException, InterruptedException {
    boolean restarted = hasRunBefore;
    while (!off.getAsBoolean()) {
      int status = watch(start(classPath(), restarted));
      record.load();
      if (record.isOnTrial()) {
        say("the new image did not confirm itself, so the one before it runs again");
      } else if (status != Boot.RESTART) {
        return status;
      }
      restarted = true;
      if (!off.getAsBoolean()) {
        choose();
      }
    }
    return 0;
  }

  private List<Path> classPath() {
    List<Path> image = imageClassPath();
    return image.isEmpty() ? ClassPath.installed() : image;
  }

  /** That of the image which was chosen. It is empty if the installed firmware is to run. */
  List<Path> imageClassPath() {
    while (record.slot() != Slots.FACTORY) {
      try {
        return ClassPath.of(record, images, directory);
      } catch (UserError | IOException problem) {
        String which = record.isOnTrial() ? "the new image" : "the active image";
        say(which + " is given up: " + problem.getMessage());
        require(record.giveUp());
      }
    }
    return List.of();
  }

  private Process start(List<Path> classPath, boolean restarted) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> !flag.matches(ARCHIVE_FLAGS))
        .forEach(command::add);
    command.add("-D" + Boot.PROPERTY + "=" + (restarted ? Boot.AGAIN : Boot.FIRST));
    command.add("-D" + Boot.INSTALLED_PROPERTY + "=" + System.getProperty("java.class.path"));
    command.add("-cp");
    command.add(
        classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
    command.add(Boot.MAIN_CLASS);
    command.addAll(arguments);
    return new ProcessBuilder(command)
        .redirectOutput(ProcessBuilder.Redirect.INHERIT)
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }

  private int watch(Process firmware) throws InterruptedException {
    long deadline = System.nanoTime() + TRIAL.toNanos();
    boolean toldToStop = false;
    while (!firmware.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      if (record.isOnTrial()) {
        record.load();
      }
      if (record.isOnTrial() && (off.getAsBoolean() || System.nanoTime() - deadline > 0)) {
        firmware.destroyForcibly();
      } else if (off.getAsBoolean() && !toldToStop) {
        // Through the handle, because Process.destroy also closes the pipe, and that is a cut.
        toldToStop = firmware.toHandle().destroy();
      }
    }
    return firmware.exitValue();
  }

  private void require(boolean saved) {
    if (!saved) {
      throw new UserError(directory + ": the boot record cannot be written");
    }
  }

  private static void say(String news) {
    System.err.println("refmeter: " + UserError.printable(news));
  }
}
