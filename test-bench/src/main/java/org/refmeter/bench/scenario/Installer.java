package org.refmeter.bench.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.refmeter.bench.headend.Alert;
import org.refmeter.bench.lab.Messages;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.terminal.Terminal;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.sim.han.Neighbour;
import org.refmeter.sim.han.SimulatedHan;
import org.refmeter.sim.han.Station;
import org.refmeter.sim.han.Tokens;

/** The steps of an installer, who brings a hand-held terminal to the home. */
final class Installer implements Neighbour {
  private static final long ADDRESS = 0x02_52_4D_00_00_00_F0_01L;

  private final Stage stage;

  /** The codes of the alerts that the terminal has had, less those already expected. */
  private final List<Integer> alerts = new ArrayList<>();

  private @Nullable SimulatedHan han;
  private @Nullable Station station;
  private @Nullable Terminal terminal;
  private long address = ADDRESS - 1;
  private long wakeSecond;
  private boolean hasMoved;

  Installer(Stage stage) {
    this.stage = stage;
  }

  static Step parse(Words words) {
    return switch (words.choice("pair", "close", "away")) {
      case "pair" -> stage -> stage.installer.pair();
      case "close" -> stage -> stage.installer.close();
      default -> stage -> stage.installer.walkAway();
    };
  }

  /** Of the words after {@code expect terminal}. */
  static Expectation expectation(Words words) {
    if (words.choice("ignored", "alert").equals("ignored")) {
      return stage -> stage.installer.whyNotIgnored();
    }
    Integer code = Expectations.alertCode(words.take("an alert's code"));
    return stage ->
        Expectation.unless(stage.installer.alerts.remove(code), "the terminal has not had it");
  }

  @Override
  public boolean step(long nowMillis, long utc) {
    boolean busy = terminal != null && terminal.step(nowMillis);
    long wakeAt = terminal == null ? Task.NEVER : Math.max(nowMillis, terminal.wakeAt(nowMillis));
    wakeSecond = utc + (wakeAt - nowMillis) / 1000;
    hasMoved |= busy;
    return busy;
  }

  @Override
  public long wakeSecond() {
    return wakeSecond;
  }

  private void pair() {
    if (terminal != null) {
      throw new UserError(
          "a terminal is here already; \"terminal close\" or \"terminal away\" ends its visit");
    }
    Terminal fresh = switchOn();
    try {
      agreeKey(fresh);
      byte[] command =
          stage
              .devices
              .partiesTo(NewHome.HUB)
              .build(Request.of("CCS01 --device-type hht --device %016X".formatted(address)));
      if (Messages.reportsFailure(fresh.askToBeAdded(command))) {
        throw new UserError("the hub has not added the terminal");
      }
      fresh.openTunnel();
    } catch (UserError problem) {
      switchOff();
      throw new Unmet(String.valueOf(problem.getMessage()));
    }
    stage.say(
        "Terminal %016X has paired with the hub. Commands now go through it.".formatted(address));
    stage.simulation.sendThrough(fresh, bytes -> Alert.parse(bytes).ifPresent(this::heard));
    stage.simulation.serve();
  }

  private Optional<String> whyNotIgnored() {
    if (terminal != null) {
      return Optional.of("a terminal is paired");
    }
    Terminal fresh = switchOn();
    try {
      agreeKey(fresh);
      return Optional.of("the hub has agreed a key with it");
    } catch (UserError problem) {
      stage.say("Terminal %016X: %s.".formatted(address, problem.getMessage()));
      return Expectation.unless(
          Terminal.IGNORED.equals(problem.getMessage()), "the hub did not ignore it");
    } finally {
      switchOff();
    }
  }

  private void close() {
    Terminal leaving = paired();
    if (han == stage.simulation.network().han()) { // After a power cut it has no HAN to speak on.
      leaving.close();
    }
    stage.say("The terminal has closed its tunnel.");
    switchOff();
  }

  private void walkAway() {
    paired();
    stage.say("The terminal is taken away, with its tunnel still open.");
    switchOff();
  }

  private Terminal paired() {
    if (terminal == null) {
      throw new UserError("no terminal is here; \"terminal pair\" brings one");
    }
    return terminal;
  }

  /** Each visit is another terminal's. A power cut makes a new HAN, which needs a new radio. */
  private Terminal switchOn() {
    stage.devices.withOwnHub();
    if (station == null || han != stage.simulation.network().han()) {
      han = stage.simulation.network().han();
      station = han.addStation();
      station.setJoinKey(() -> {});
      han.add(this);
    }
    station.manufacture(++address, Tokens.NONE);
    terminal = new Terminal(station.hostEnd(), this::idle);
    return terminal;
  }

  private void switchOff() {
    terminal = null;
    Objects.requireNonNull(station).ncp.powerOff();
    stage.simulation.sendThroughWan();
  }

  private void agreeKey(Terminal fresh) {
    fresh.start();
    long network =
        fresh.scan().stream()
            .findFirst()
            .orElseThrow(() -> new UserError("no network can be heard"))
            .extendedPanId();
    fresh.agreeKey(network, stage.devices.partiesTo(Devices.PROXY).headEnd().device().entityId());
  }

  /** The clock moves only when the terminal has nothing left to do but wait. */
  private void idle() {
    hasMoved = false;
    stage.simulation.serve();
    if (!hasMoved) {
      stage.runUntil(stage.simulation.now() + 1);
    }
  }

  private void heard(Alert alert) {
    stage.say("Alert, on the terminal: " + alert.name());
    alerts.add(alert.code());
  }
}
