package org.refmeter.bench.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.refmeter.bench.benchmark.Report.median;

import gurux.dlms.GXDateTime;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The measures that need a whole new process, each with the flags of a small board. */
final class Processes {
  private static final String JAVA_HOME = System.getProperty("java.home");
  private static final List<String> FLAGS =
      List.of("-Xmx16m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1");
  private static final int LAUNCHES = 21;
  private static final int ARCHIVE_SECONDS = 60;
  private static final int TURNS = 500_000;
  private static final Pattern PAUSE = Pattern.compile("Pause .* ([\\d.]+)ms");

  private final Path directory;
  private final Site site;
  private final Path distribution;

  /** The distribution's own jars are what is started. */
  Processes(Path directory, Path distribution) throws IOException {
    this.directory = directory;
    site = Site.make(directory);
    this.distribution = distribution;
  }

  void reportLaunches() throws Exception {
    String gurux =
        locationOf(GuruxServer.class) + File.pathSeparator + locationOf(GXDateTime.class);
    List<Launch.Figures> ours = new ArrayList<>();
    List<Launch.Figures> unarchived = new ArrayList<>();
    List<Launch.Figures> theirs = new ArrayList<>();
    Model model = Model.read(site.meter);
    Path cache = directory.resolve("cache");
    makeArchive(cache);
    for (int i = 0; i < LAUNCHES; i++) {
      ours.add(Launch.measure(meter(cache.toString()), model));
      unarchived.add(Launch.measure(meter(""), model));
      theirs.add(Launch.measure(java("-cp", gurux, GuruxServer.class.getName()), model));
    }
    compare("Resident memory", "%.1f MiB", ours, theirs, Launch.Figures::residentMebibytes, 1.25);
    compare("First answer", "%.0f ms", ours, theirs, Launch.Figures::firstAnswerMillis, 1.25);
    Report.row(
        "The same two with no class-data archive",
        "%.1f MiB; %.0f ms"
            .formatted(
                median(unarchived.stream().mapToDouble(Launch.Figures::residentMebibytes)),
                median(unarchived.stream().mapToDouble(Launch.Figures::firstAnswerMillis))));
  }

  /** It lacks its last argument, the port. */
  private ProcessBuilder meter(String cache) {
    ProcessBuilder run =
        new ProcessBuilder(distribution + "/refmeter", "run", site.meter.toString(), "--dlms");
    run.environment().put("JAVA_HOME", JAVA_HOME);
    run.environment().put("REFMETER_JAVA_OPTS", String.join(" ", FLAGS));
    run.environment().put("REFMETER_CACHE", cache);
    return run;
  }

  /** The launcher makes it during a first run that lasts. */
  private void makeArchive(Path cache) throws Exception {
    ProcessBuilder run = meter(cache.toString()).redirectOutput(ProcessBuilder.Redirect.DISCARD);
    run.command().add("0");
    Process first = run.start();
    boolean made = false;
    for (int seconds = 0;
        seconds < ARCHIVE_SECONDS && !made && !first.waitFor(1, TimeUnit.SECONDS);
        seconds++) {
      try (Stream<Path> files = Files.list(cache)) {
        made = files.anyMatch(file -> file.toString().endsWith(".jsa"));
      }
    }
    first.destroy();
    first.waitFor();
    assertThat(made).as("the launcher has made an archive").isTrue();
  }

  void reportLoop() throws IOException {
    BusyLoop.prepare(site);
    Path log = directory.resolve("gc.log");
    Map<String, Double> loop =
        figuresOf(
            "-Xlog:gc:file=" + log, LoopProcess.class, Site.Medium.SYNCED_FILE.name(), "" + TURNS);
    Report.row(
        "Turns of the busy loop",
        "99.99%% under %.2f ms; median %.3f ms; %.0f of %,.0f over 10 ms"
            .formatted(
                loop.get("fourNines"), loop.get("median"), loop.get("slow"), loop.get("turns")),
        "99.99% under 10 ms",
        loop.get("fourNines") < 10);
    Report.row(
        "Longest turn",
        "%.0f ms in the first round, then %.1f ms"
            .formatted(loop.get("longestCold"), loop.get("longestWarm")));
    Report.row(
        "Late tariff switches",
        "%.0f of %.0f".formatted(loop.get("late"), loop.get("switches")),
        "none",
        loop.get("late") == 0);

    double[] pauses =
        PAUSE
            .matcher(Files.readString(log))
            .results()
            .mapToDouble(pause -> Double.parseDouble(pause.group(1)))
            .toArray();
    Report.row(
        "Collector pauses",
        "one in %.1f rounds; median %.2f ms; longest, with start-up, %.1f ms"
            .formatted(
                loop.get("rounds") / pauses.length,
                median(Arrays.stream(pauses)),
                Arrays.stream(pauses).max().orElseThrow()));
    double bytes = figuresOf("-Xlog:disable", IdleProcess.class).get("bytesPerTick");
    Report.row("Allocated in a tick, with the JDK's I/O", "%.1f B".formatted(bytes));
  }

  private static void compare(
      String measure,
      String format,
      List<Launch.Figures> ours,
      List<Launch.Figures> theirs,
      ToDoubleFunction<Launch.Figures> figure,
      double limit) {
    double mine = median(ours.stream().mapToDouble(figure));
    double gurux = median(theirs.stream().mapToDouble(figure));
    Report.row(
        measure,
        "%s; Gurux %s: %.2f times"
            .formatted(format.formatted(mine), format.formatted(gurux), mine / gurux),
        "at most " + limit,
        mine <= limit * gurux);
  }

  private Map<String, Double> figuresOf(String flag, Class<?> main, String... arguments)
      throws IOException {
    String classPath =
        distribution
            + "/lib/firmware/*"
            + File.pathSeparator
            + System.getProperty("java.class.path");
    ProcessBuilder java = java(flag, "-cp", classPath, main.getName(), directory.toString());
    java.command().addAll(List.of(arguments));
    Process process = java.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    Map<String, Double> figures = new HashMap<>();
    for (String line :
        new String(process.getInputStream().readAllBytes(), StandardCharsets.US_ASCII)
            .lines()
            .toList()) {
      String[] parts = line.split("=", 2);
      figures.put(parts[0], Double.valueOf(parts[1]));
    }
    assertThat(process.onExit().join().exitValue()).as("the exit status of %s", main).isZero();
    return figures;
  }

  private static ProcessBuilder java(String... arguments) {
    ProcessBuilder java = new ProcessBuilder(JAVA_HOME + "/bin/java");
    java.command().addAll(FLAGS);
    java.command().addAll(List.of(arguments));
    return java;
  }

  private static Path locationOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
