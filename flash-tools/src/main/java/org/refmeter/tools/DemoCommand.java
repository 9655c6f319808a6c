package org.refmeter.tools;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import org.refmeter.bench.demo.Demo;
import org.refmeter.bench.tariff.TariffFile;
import org.refmeter.bench.tariff.TariffPlan;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.core.Nullable;
import org.refmeter.sim.load.GeneratedHousehold;
import org.refmeter.sim.load.Load;
import org.refmeter.sim.load.LoadFormat;
import org.refmeter.sim.load.LoadTrace;
import org.refmeter.sim.load.Loads;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description =
        "Bill a month of electricity and gas in a simulated home, with nothing to set up.",
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
final class DemoCommand implements Runnable {
  private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
  private static final int MAX_DAYS = 3660;

  @Spec CommandSpec spec;

  @Option(
      names = "--load",
      paramLabel = "WATTS|FILE",
      description = "A load trace, played from its start. Default: a generated household.")
  @Nullable
  String load;

  @Option(names = "--tariff", paramLabel = "FILE", description = "Default: Economy 7.")
  @Nullable
  Path tariff;

  @Option(
      names = "--days",
      paramLabel = "N",
      description = "Default: a month. Never past the end of a trace.")
  @Nullable
  Integer days;

  @Option(
      names = "--capture",
      paramLabel = "FILE",
      description = "Write the HAN's traffic as pcap.")
  @Nullable
  Path capture;

  private LoadFormat format = LoadFormat.DETECT;

  @Option(
      names = "--load-unit",
      paramLabel = "kWh|Wh|kW|W",
      description = "For a trace that does not say.")
  void loadUnit(String value) {
    format = format.with("--load-unit", value);
  }

  @Option(
      names = "--load-dates",
      paramLabel = "dmy|mdy",
      description = "For a trace whose dates could be either.")
  void loadDates(String value) {
    format = format.with("--load-dates", value);
  }

  @Option(names = "--load-zone", paramLabel = "ZONE", description = "For a trace in local time.")
  void loadZone(String value) {
    format = format.with("--load-zone", value);
  }

  @Option(names = "--load-column", paramLabel = "NAME", description = "The trace's column to read.")
  void loadColumn(String value) {
    format = format.with("--load-column", value);
  }

  @Option(
      names = "--load-stamps",
      paramLabel = "start|end",
      description = "Which end of its interval a row's time is.")
  void loadStamps(String value) {
    format = format.with("--load-stamps", value);
  }

  @Override
  public void run() {
    if (days != null && (days < 1 || days > MAX_DAYS)) {
      throw new UserError("--days: " + days + " is not from 1 to " + MAX_DAYS);
    }
    TariffPlan plan = tariff == null ? Demo.economy7() : TariffFile.read(tariff);
    Load household = load == null ? new GeneratedHousehold(START) : Loads.parse(load, format);
    Instant start = household instanceof LoadTrace trace ? trace.start() : START;
    Instant end =
        days == null
            ? start.atOffset(ZoneOffset.UTC).plusMonths(1).toInstant()
            : start.plus(Duration.ofDays(days));
    PrintWriter out = spec.commandLine().getOut();
    if (household instanceof LoadTrace trace) {
      end = end.isAfter(trace.end()) ? trace.end() : end;
    }
    Demo.run(out, household, plan, Utc.of(start), Utc.of(end), capture);
  }
}
