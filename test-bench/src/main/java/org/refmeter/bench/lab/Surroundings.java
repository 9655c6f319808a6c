package org.refmeter.bench.lab;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.refmeter.sim.han.ReadyMadeHub;
import org.refmeter.sim.home.Interference;
import org.refmeter.sim.load.GasLoad;
import org.refmeter.sim.load.Load;
import org.refmeter.sim.radio.Place;

/** What is around a simulated meter, and so is still there after a power cut. */
public final class Surroundings {
  private final Simulation simulation;
  private final Map<Integer, Load> loads = new TreeMap<>();
  private final Map<Integer, Integer> centivolts = new TreeMap<>();
  private GasLoad gas = GasLoad.NONE;
  private final Map<Integer, Long> chargers = new TreeMap<>();
  private final Map<Path, Place> places = new TreeMap<>();
  private final List<Interference> noises = new ArrayList<>();
  private int lostPercent;
  private byte[] hubFile = {};
  private int blocksPerSecond;

  Surroundings(Simulation simulation, Load load) {
    this.simulation = simulation;
    loads.put(0, load);
  }

  /** Inputs are elements or phases, from 0. */
  public void setLoad(int input, Load load) {
    loads.put(input, load);
    simulation.meter().mains().connect(input, load);
  }

  public void setGas(GasLoad load) {
    gas = load;
    simulation.network().home.setGas(load);
  }

  /** Its full load is so many watts, and a proportional controller throttles it. */
  public void plugInCharger(int controller, long watts) {
    chargers.put(controller, watts);
    simulation.meter().mains().plugInCharger(controller, watts);
  }

  public void setVoltage(int input, int newCentivolts) {
    centivolts.put(input, newCentivolts);
    simulation.meter().mains().setVoltage(input, newCentivolts);
  }

  /** From now on, so many of the HAN's frames in a hundred are lost. */
  public void loseFrames(int percent) {
    lostPercent = percent;
    simulation.network().lose(percent);
  }

  /** Puts the device in a directory at another distance from the hub. */
  public void move(Path device, Place place) {
    simulation.network().home.ncpOf(device).moveTo(place);
    places.put(device, place);
  }

  public void add(Interference noise) {
    noises.add(noise);
    noise.putOn(simulation.network().han().air);
  }

  public int lostPercent() {
    return lostPercent;
  }

  /** The hub tells the meter of an OTA file, and serves it at this pace until it has all of it. */
  public void offerImage(byte[] file, int pace) {
    simulation.fitImageSlots();
    hubFile = file;
    blocksPerSecond = pace;
    offerAgain();
  }

  Load firstLoad() {
    return Objects.requireNonNull(loads.get(0));
  }

  /** For a meter and a HAN that have just been made anew. */
  void restore() {
    simulation.network().lose(lostPercent);
    simulation.network().home.setGas(gas);
    places.forEach((device, place) -> simulation.network().home.ncpOf(device).moveTo(place));
    noises.forEach(noise -> noise.putOn(simulation.network().han().air));
    loads.forEach(simulation.meter().mains()::connect);
    chargers.forEach(simulation.meter().mains()::plugInCharger);
    centivolts.forEach(simulation.meter().mains()::setVoltage);
    if (hubFile.length > 0 && simulation.state().update.download.isReceiving()) {
      offerAgain();
    }
  }

  private void offerAgain() {
    ReadyMadeHub hub = simulation.network().han().hub();
    hub.setPace(blocksPerSecond);
    hub.offer(hubFile);
  }
}
