package org.refmeter.sim;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.refmeter.board.run.RunOptions;
import org.refmeter.board.world.Simulator;
import org.refmeter.board.world.World;
import org.refmeter.core.Nullable;
import org.refmeter.core.port.MessageLink;
import org.refmeter.sim.board.SimulatedWorld;
import org.refmeter.sim.han.Capture;
import org.refmeter.sim.han.ReadyMadeHub;
import org.refmeter.sim.han.SimulatedHan;
import org.refmeter.sim.home.HomeRun;
import org.refmeter.sim.load.Charger;
import org.refmeter.sim.load.Load;
import org.refmeter.sim.load.Loads;
import org.refmeter.zigbee.ash.Uart;

/** A meter's simulated board, with a household's load and a HAN. */
public final class SimulatedHome implements Simulator {
  /** The firmware finds this by its name. */
  public static final class Maker implements Simulator.Maker {
    @Override
    public int contract() {
      return CONTRACT;
    }

    @Override
    public Simulator make(String load, Map<String, String> loadFormat, MessageLink wan) {
      SimulatedHome home = new SimulatedHome(Loads.parse(load, loadFormat), wan);
      Charger.in(loadFormat).ifPresent(home.world::plugIn);
      return home;
    }

    @Override
    public void runHome(List<String> arguments, BooleanSupplier off) {
      new HomeRun(new RunOptions(arguments), off).run();
    }
  }

  private final Load load;
  private final SimulatedHan han;
  private final SimulatedWorld world;
  private @Nullable Capture capture;

  public SimulatedHome(Load load, MessageLink wan) {
    this.load = load;
    han = new SimulatedHan(wan, SimulatedHan.DEFAULT_EZSP_VERSION);
    world = new SimulatedWorld(load, han);
  }

  @Override
  public World world() {
    return world;
  }

  @Override
  public Uart ncp() {
    return han.meter.hostEnd();
  }

  @Override
  public List<String> describeLoad(long start, long until) {
    return Loads.describe(load, start, until);
  }

  @Override
  public void offer(Path otaFile) {
    han.hub().offer(ReadyMadeHub.readImage(otaFile));
  }

  @Override
  public void capture(Path file) {
    capture = new Capture(file, han);
    han.air.setSniffer(capture);
  }

  @Override
  public void flush() {
    if (capture != null) {
      capture.flush();
    }
  }

  @Override
  public void close() {
    if (capture != null) {
      capture.close();
    }
  }
}
