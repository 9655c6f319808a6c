package org.refmeter.bench.scenario;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Consumer;
import org.refmeter.bench.headend.Alert;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Parties;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.board.esme.Firmware;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.event.AlertMessage;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.hub.HubEvent;
import org.refmeter.sim.board.SimulatedGasMeter;

/** What the steps of a scenario act on, and what they remember. */
public final class Stage {
  private static final int MAX_ALERTS = 10_000;
  private static final int VALVE_SECONDS = 60;

  final Simulation simulation;
  final Parties parties;
  final Devices devices;
  final Ledger ledger = new ElectricityLedger(this);
  final Ledger gasLedger = new GasLedger(this);

  private final Consumer<String> narrator;
  private final Deque<Integer> alerts = new ArrayDeque<>();
  private @Nullable Round lastRound;
  private String lastTarget = NewHome.METER;

  private long imageVersion = Firmware.VERSION;
  private @Nullable String imageHash;

  public Stage(Simulation simulation, Parties parties, Consumer<String> narrator) {
    this.simulation = simulation;
    this.parties = parties;
    devices = new Devices(parties);
    this.narrator = narrator;
    simulation.onWait(this::catchUp);
    simulation.onAlert(bytes -> Alert.parse(bytes).ifPresent(this::heard));
  }

  SimulatedGasMeter gas() {
    devices.requireGas();
    return simulation.gasMeter();
  }

  /** The clock stops wherever a ledger needs a reading. */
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

  void say(String line) {
    narrator.accept(UserError.printable(line));
  }

  Round send(byte[] command) {
    return send(NewHome.METER, command);
  }

  Round sendAgain() {
    return send(lastTarget, lastRound().command());
  }

  Round send(String device, byte[] command) {
    lastRound = devices.partiesTo(device).send(command);
    lastTarget = device;
    return lastRound;
  }

  Round lastRound() {
    if (lastRound == null) {
      throw new UserError("nothing has been sent yet");
    }
    return lastRound;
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

  /** The codes of the alerts that have come in this chapter, less those already expected. */
  Deque<Integer> alerts() {
    return alerts;
  }

  private void heard(Alert alert) {
    Message message = new Message();
    // Another head end on the bench may have changed the meter's keys.
    if (!message.parse(alert.bytes()) || !devices.isAuthentic(message)) {
      say("An alert that these keys do not verify: " + alert.name());
      return;
    }
    if (alert.code() == HubEvent.DEVICE_LOG_CHANGED.code()
        || message.header.messageCode == AlertMessage.PROXY_LOG) {
      devices.keepBackup(alert.bytes().toArray());
    }
    if (alerts.size() == MAX_ALERTS) {
      alerts.removeFirst();
    }
    // A future-dated command raises one for each of its instructions.
    if (!Objects.equals(alerts.peekLast(), alert.code())) {
      say("Alert: " + alert.name());
    }
    alerts.add(alert.code());
  }
}
