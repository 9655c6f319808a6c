package org.refmeter.bench.scenario;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.HomePlan;
import org.refmeter.bench.lab.HomePlan.Fitting;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.NewMeter;
import org.refmeter.bench.pki.VersionSetting;
import org.refmeter.bench.pki.VoltageSetting;
import org.refmeter.board.host.Utc;
import org.refmeter.core.Nullable;
import org.refmeter.core.electricity.Variant;
import org.refmeter.sim.han.Capture;
import org.refmeter.sim.han.SimulatedHan;
import org.refmeter.sim.radio.Air;

/** Plays scenarios in one new home, and tells the story. */
public final class Player implements AutoCloseable {
  private final Story story;
  private final NewStage made;
  private final Stage stage;

  private @Nullable Capture capture;

  /** In the home that a scenario asks for. */
  public Player(PrintWriter out, Scenario scenario) {
    this(
        out,
        scenario.variant(),
        scenario.voltageUnit(),
        scenario.version(),
        scenario.start(),
        scenario.plan(),
        null);
  }

  /** If there is a file for it, the HAN's frames are written there as pcap. */
  public Player(
      PrintWriter out,
      Variant variant,
      VoltageSetting voltageUnit,
      VersionSetting version,
      long start,
      HomePlan plan,
      @Nullable Path pcap) {
    story = new Story(out);
    SecureRandom random = NewStage.repeatable();
    NewHome home = new NewHome(variant, plan, random);
    voltageUnit.putInto(home.builtTo(version).meter.directory());
    made =
        new NewStage(
            home, random, start, Counters.fromOne(), han -> listenTo(han, pcap), story::say);
    stage = made.stage;
    stage.simulation.collectSeldom();
    out.println(
        "A new meter, %016X, %s at %s. Its randomised offset is %s s."
            .formatted(
                NewMeter.ID,
                plan.has(Fitting.HUB)
                    ? (plan.has(Fitting.GAS) ? "a gas meter " : "") + "and a new hub are powered up"
                    : "joins its hub",
                Utc.toInstant(start),
                stage.simulation.state().randomisedOffset.seconds()));
  }

  public List<Outcome> play(Scenario scenario) {
    return story.play(scenario, stage, step -> step.cue().run(stage));
  }

  @Override
  public void close() {
    made.close();
    if (capture != null) {
      capture.close();
    }
  }

  private Air.Sniffer listenTo(SimulatedHan han, @Nullable Path pcap) {
    if (pcap == null) {
      return frame -> {};
    }
    capture = new Capture(pcap, han);
    return capture;
  }
}
