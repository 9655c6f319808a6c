package org.refmeter.bench.demo;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.refmeter.bench.lab.HomePlan;
import org.refmeter.bench.pki.VersionSetting;
import org.refmeter.bench.pki.VoltageSetting;
import org.refmeter.bench.scenario.Outcome;
import org.refmeter.bench.scenario.Player;
import org.refmeter.bench.scenario.ScenarioFile;
import org.refmeter.bench.scenario.Sources;
import org.refmeter.bench.tariff.GasPlan;
import org.refmeter.bench.tariff.TariffFile;
import org.refmeter.bench.tariff.TariffPlan;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.core.Nullable;
import org.refmeter.core.electricity.Variant;
import org.refmeter.sim.load.Load;
import org.refmeter.sim.load.LoadFormat;

/** Plays the demo's scenario files, one after another, in one home. */
public final class Demo {
  private static final List<String> SCENARIOS =
      List.of("billing", "prepayment", "home", "supplier");

  /** The name by which those files call for the load and the tariff of the command line. */
  private static final String CHOSEN = "chosen";

  private record Choices(Load household, TariffPlan plan) implements Sources {
    @Override
    public Path file(String name) {
      throw new UserError("the demo has no file " + name);
    }

    @Override
    public TariffPlan tariff(String name) {
      return name.equals(CHOSEN) ? plan : TariffFile.parse(name, resource(name));
    }

    @Override
    public GasPlan gasTariff(String name) {
      return TariffFile.parseGas(name, resource(name));
    }

    @Override
    public Load load(String name, LoadFormat format) {
      return name.equals(CHOSEN) ? household : Sources.super.load(name, format);
    }
  }

  private Demo() {}

  public static TariffPlan economy7() {
    return TariffFile.parse("Economy 7", resource("economy-7.tariff"));
  }

  public static void run(
      PrintWriter out,
      Load household,
      TariffPlan tariff,
      long start,
      long end,
      @Nullable Path capture) {
    Sources sources = new Choices(household, tariff);
    try (Player player =
        new Player(
            out,
            Variant.SINGLE,
            VoltageSetting.VOLTS,
            VersionSetting.V3,
            start,
            HomePlan.DUAL_FUEL,
            capture)) {
      for (String name : SCENARIOS) {
        String file = name + ".scenario";
        String text = resource(file).replace("$end", Utc.toInstant(end).toString());
        for (Outcome outcome : player.play(ScenarioFile.parse(file, text, sources))) {
          if (outcome.status() != Outcome.Status.PASSED) {
            throw new UserError(outcome.problem());
          }
        }
      }
    }
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Demo.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
