package org.refmeter.board.bringup;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.refmeter.board.bringup.Finding.Verdict;
import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;
import org.refmeter.board.gsme.GasParts;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.board.wired.Hardware;
import org.refmeter.core.Nullable;
import org.refmeter.core.platform.loop.EdgeInput;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.core.platform.store.Region;
import org.refmeter.metrology.gas.Ltc2942;
import org.refmeter.metrology.gas.MotorValve;
import org.refmeter.metrology.gas.PulseCounter;

/**
 * Tries each part of a gas meter's board through the driver that it uses, and says what is wrong.
 */
public final class GasSelfTest {
  private static final int WATCH_MILLIS = 2000;

  private static final int STEP_MILLIS = 5;
  private static final List<Key> SENSORS =
      List.of(Key.METER_COVER, Key.BATTERY_COVER, Key.TILT, Key.MAGNET, Key.POWER_FAIL);

  private final BoardFile file;
  private final Hardware hardware;
  private final Checks checks;

  public GasSelfTest(BoardFile file, Hardware hardware, Consumer<Finding> report) {
    this.file = file;
    this.hardware = hardware;
    checks = new Checks(file, hardware, report);
  }

  /** Returns true if nothing failed. */
  public boolean run(@Nullable Path directory, boolean moveValve) {
    // A running meter holds these pins, and must be left alone.
    MotorValve valve = GasParts.valve(file, hardware::input, hardware::output);
    checks.check("pulse", this::pulse);
    checks.check(
        "valve", part -> new Finding(part, Verdict.OK, moveValve ? move(valve) : look(valve)));
    checks.check("battery", this::battery);
    checks.check("sensors", this::sensors);
    checks.rtc();
    checks.ncp(checks.store(StoredDevice.GSME, directory));
    checks.watchdog();
    checks.wiring();
    return checks.passed();
  }

  private Finding pulse(String part) {
    EdgeInput edges = hardware.edges(Key.GAS_PULSE);
    PulseCounter counter = GasParts.counter(file, edges);
    counter.start();
    hardware.pause(WATCH_MILLIS);
    counter.step(hardware.millis());
    if (edges.takeOverrun()) {
      throw new UserError(
          "it chatters: check the wire to the reed switch, and keep it away from the motor's");
    }
    return counter.pulses() > 0
        ? new Finding(part, Verdict.OK, "it counted " + counter.takeLitres() + " litres in 2 s")
        : new Finding(
            part,
            Verdict.NOT_TESTED,
            "the switch is "
                + (edges.isActive() ? "closed" : "open")
                + ", and gave no pulse in 2 s; pass a magnet over it meanwhile");
  }

  private static String look(MotorValve valve) {
    if (!valve.isOpen() && !valve.isShut()) {
      throw new UserError(
          "neither end switch is active, or both are: check open-end and shut-end, and whether low is active");
    }
    return "it is " + (valve.isOpen() ? "open" : "shut") + "; not moved (see --move-valve)";
  }

  /** One that is found between its ends is left shut. */
  private String move(MotorValve valve) {
    boolean wasOpen = valve.isOpen();
    // Ctrl-C must not leave the motor on.
    Thread release = new Thread(() -> valve.release(hardware.millis()));
    Runtime.getRuntime().addShutdownHook(release);
    try {
      long shutting = drive(valve, false);
      long opening = drive(valve, true);
      shutting = wasOpen ? shutting : drive(valve, false);
      return "it shuts in %d ms and opens in %d ms, and is left %s"
          .formatted(shutting, opening, wasOpen ? "open" : "shut");
    } finally {
      Runtime.getRuntime().removeShutdownHook(release);
    }
  }

  /** Gives how long the motor ran. */
  private long drive(MotorValve valve, boolean open) {
    valve.set(open);
    long running = 0;
    valve.step(hardware.millis());
    while ((valve.isMoving() || !(open ? valve.isOpen() : valve.isShut()))
        && !valve.hasFailedToShut()
        && !valve.isStranded()) {
      long before = hardware.millis();
      hardware.pause(STEP_MILLIS);
      running += valve.isMoving() ? hardware.millis() - before : 0;
      valve.step(hardware.millis());
    }
    if (valve.hasFailedToShut() || valve.isStranded()) {
      String failure =
          "it did not "
              + (open ? "open" : "shut")
              + " within travel-ms: check the motor's supply, the end switches, and that open-motor and shut-motor are not swapped";
      if (open) {
        drive(valve, false);
      }
      throw new UserError(failure);
    }
    return running;
  }

  private Finding battery(String part) {
    if (!file.has(Key.GAUGE_DEVICE)) {
      return new Finding(part, Verdict.NOT_TESTED, "the board file has no gauge");
    }
    Amount nothingUsed = new Amount(new Region(Amount.SIZE), 0);
    Ltc2942 gauge =
        new Ltc2942(hardware.gaugeBus(Ltc2942.ADDRESS), GasParts.cell(file), nothingUsed);
    boolean asked = gauge.askForVoltage();
    hardware.pause(Ltc2942.CONVERSION_MILLIS);
    if (!asked || !gauge.takeVoltage()) {
      throw new UserError(
          "no LTC2942 answers at 0x%02X: check the battery, SDA and SCL"
              .formatted(Ltc2942.ADDRESS));
    }
    String detail = "LTC2942 reads " + gauge.millivolts() + " mV";
    return gauge.millivolts() < file.number(Key.FLAT_MILLIVOLTS)
        ? new Finding(part, Verdict.WARNING, detail + ", which is flat")
        : new Finding(part, Verdict.OK, detail);
  }

  private Finding sensors(String part) {
    List<String> active =
        SENSORS.stream().filter(key -> hardware.input(key).isActive()).map(Key::title).toList();
    if (SENSORS.stream().noneMatch(file::has)) {
      return new Finding(part, Verdict.NOT_TESTED, "the board file has none");
    }
    return active.isEmpty()
        ? new Finding(part, Verdict.OK, "none is active")
        : new Finding(part, Verdict.WARNING, "active now: " + String.join(", ", active));
  }
}
