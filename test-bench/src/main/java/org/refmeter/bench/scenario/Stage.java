package org.refmeter.bench.scenario;

import java.util.function.Consumer;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.board.esme.Firmware;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.sim.board.SimulatedGasMeter;

/** The simulated home that the steps of a scenario act on. */
public final class Stage extends Desk {

  private static final int VALVE_SECONDS = 60;

  final Simulation simulation;

  final Ledger ledger = new ElectricityLedger(this);
  final Ledger gasLedger = new GasLedger(this);
  final Installer installer = new Installer(this);

  private long imageVersion = Firmware.VERSION;
  private @Nullable String imageHash;

  public Stage(Simulation simulation, Parties parties, Consumer<String> narrator) {
    super(parties, new Devices(parties), narrator);
    this.simulation = simulation;
    simulation.onWait(this::catchUp);
    simulation.onAlert(this::heard);
  }

  SimulatedGasMeter gas() {
    devices.requireGas();
    return simulation.gasMeter();
  }

  /** The clock stops wherever a ledger needs a reading. */
  @Override
  void runUntil(long utc) {
    for (catchUp(); nextChange() <= utc; catchUp()) {
      simulation.runUntil(nextChange());
    }
    simulation.runUntil(utc);
  }

  void catchUp() {
    ledger.catchUp();
    gasLedger.catchUp();
  }

  /** Lets the devices act on what was just done to them. A valve takes some seconds to move. */
  void settle(Fuel fuel) {
    simulation.serve();
    for (int waited = 0;
        fuel == Fuel.GAS && gas().gas().valve.isDriven() && waited < VALVE_SECONDS;
        waited++) {
      runUntil(simulation.now() + 1);
    }
  }

  private long nextChange() {
    return Math.min(ledger.nextChange(), gasLedger.nextChange());
  }

  /** A meter fetches no image with the version that it runs, or that it has just fetched. */
  long nextImageVersion() {
    return ++imageVersion;
  }

  void imageOffered(String hash) {
    imageHash = hash;
  }

  String imageHash() {
    if (imageHash == null) {
      throw new UserError("no image has been offered yet");
    }
    return imageHash;
  }
}
