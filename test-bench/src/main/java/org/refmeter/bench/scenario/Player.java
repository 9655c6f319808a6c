package org.refmeter.bench.scenario;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.List;
import java.util.OptionalLong;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.NewMeter;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.bench.pki.VersionSetting;
import org.refmeter.bench.pki.VoltageSetting;
import org.refmeter.board.host.Utc;
import org.refmeter.core.Nullable;
import org.refmeter.core.electricity.Variant;
import org.refmeter.sim.han.Capture;
import org.refmeter.sim.han.SimulatedHan;
import org.refmeter.sim.load.ConstantLoad;
import org.refmeter.sim.radio.Air;

/** Plays scenarios in one new home, and tells the story. */
public final class Player implements AutoCloseable {
  private final Story story;
  private final NewHome home;
  private final Simulation simulation;
  private final Stage stage;

  private @Nullable Capture capture;

  /** If there is a file for it, the HAN's frames are written there as pcap. */
  public Player(
      PrintWriter out,
      Variant variant,
      VoltageSetting voltageUnit,
      VersionSetting version,
      long start,
      NewHome.Plan plan,
      @Nullable Path pcap) {
    story = new Story(out);
    SecureRandom random = repeatable();
    home = new NewHome(variant, plan, random);
    NewMeter meter = home.builtTo(version).meter;
    voltageUnit.putInto(meter.directory());
    simulation =
        new Simulation(
            meter.directory(),
            home.others(),
            new ConstantLoad(0),
            OptionalLong.of(start),
            han -> listenTo(han, pcap),
            random::nextBytes);
    simulation.collectSeldom();
    Parties parties = new Parties(simulation, meter.directory(), meter.pki(), Counters.fromOne());
    stage = new Stage(simulation, parties, story::say);
    stage.devices.liveIn(home);
    out.println(
        "A new meter, %016X, %s at %s. Its randomised offset is %s s."
            .formatted(
                NewMeter.ID,
                plan.hasHub()
                    ? (plan.hasGas() ? "a gas meter " : "") + "and a new hub are powered up"
                    : "joins its hub",
                Utc.toInstant(start),
                simulation.state().randomisedOffset.seconds()));
  }

  public List<Outcome> play(Scenario scenario) {
    return story.play(scenario, stage, step -> step.cue().run(stage));
  }

  @Override
  public void close() {
    simulation.close();
    home.close();
    if (capture != null) {
      capture.close();
    }
  }

  /** Every run has the same keys, and so prints the same. They guard nothing, and none is kept. */
  private static SecureRandom repeatable() {
    try {
      SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
      random.setSeed(NewMeter.ID);
      return random;
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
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
