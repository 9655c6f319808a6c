package org.refmeter.bench.scenario;

import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.refmeter.bench.lab.Counters;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.NewMeter;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.sim.han.SimulatedHan;
import org.refmeter.sim.load.ConstantLoad;
import org.refmeter.sim.radio.Air;

/** A new home that is powered up, and the stage that steps act on it through. */
final class NewStage implements AutoCloseable {
  final NewHome home;
  final Stage stage;

  /** The home is closed with this. Its meter takes any new keys from the same random source. */
  NewStage(
      NewHome home,
      SecureRandom random,
      long start,
      Counters counters,
      Function<SimulatedHan, Air.Sniffer> airListener,
      Consumer<String> narrator) {
    this.home = home;
    NewMeter meter = home.meter;
    Simulation simulation =
        new Simulation(
            meter.directory(),
            home.others(),
            new ConstantLoad(0),
            OptionalLong.of(start),
            airListener,
            random::nextBytes);
    stage =
        new Stage(
            simulation,
            new Parties(simulation, meter.directory(), meter.pki(), counters),
            narrator);
    stage.devices.liveIn(home);
  }

  /** Every run has the same keys, and so prints the same. They guard nothing, and none is kept. */
  static SecureRandom repeatable() {
    try {
      SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
      random.setSeed(NewMeter.ID);
      return random;
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    stage.simulation.close();
    home.close();
  }
}
