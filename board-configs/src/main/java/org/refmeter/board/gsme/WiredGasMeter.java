package org.refmeter.board.gsme;

import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.log.RunLines;
import org.refmeter.board.wired.Drivers;
import org.refmeter.board.wired.Hardware;
import org.refmeter.board.wired.Outside;
import org.refmeter.board.wired.UnexpectedStop;
import org.refmeter.board.wired.WatchedPins;
import org.refmeter.board.wired.WatchedUart;
import org.refmeter.board.wired.WiredPanel;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.gas.port.GasSensors;
import org.refmeter.core.gbcs.event.PartFault;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.SecureElement;
import org.refmeter.metrology.TamperInputs;
import org.refmeter.metrology.gas.Ltc2942;
import org.refmeter.rtc.WatchdogFeeder;
import org.refmeter.zigbee.ash.Uart;

/** The gas meter in real time, on the parts in a board file. Its loop turns only for a reason. */
public final class WiredGasMeter {
  /** The host sees a signal, and feeds the watchdog, at least this often. */
  private static final int LONGEST_IDLE_MILLIS = 100;

  private final Hardware hardware;
  private final WatchedPins pins;
  private final WiredPanel panel;
  private final TamperInputs tampers;
  private final @Nullable WatchedUart line;
  private final GasWiring wiring;
  private final GasMeter meter;
  private final PartFault stuckButton;
  private final UnexpectedStop unexpectedStop;

  private Task watchdog = now -> false;
  private volatile boolean stirred = true;
  private long wakeAt;
  private long turns;

  /**
   * Opens the store and starts the firmware.
   *
   * @param endIdling called from any thread when an input changes
   */
  public WiredGasMeter(
      BoardFile file, Hardware hardware, Store store, Outside outside, Runnable endIdling) {
    this.hardware = hardware;
    hardware.wakeOnChange(
        () -> {
          stir();
          endIdling.run();
        });
    pins = new WatchedPins(hardware);
    tampers =
        new TamperInputs(pins.input(Key.METER_COVER), Hardware.NO_INPUT, pins.input(Key.MAGNET));
    panel = new WiredPanel(pins, outside.screens());
    Uart uart = hardware.ncp().orElse(null);
    line = uart == null ? null : new WatchedUart(uart, hardware);
    GasParts parts =
        new GasParts(
            hardware,
            Drivers.rtc(file, hardware.rtcBus()),
            hardware.edges(Key.GAS_PULSE),
            file.has(Key.GAUGE_DEVICE) ? hardware.gaugeBus(Ltc2942.ADDRESS) : null,
            pins::input,
            pins::output,
            panel,
            tampers,
            line);
    SecureElement keys = new SoftwareSecureElement(store, new SystemEntropy());
    wiring = new GasWiring(store, file, parts, outside, keys, new BouncyCastleCryptography());
    meter = wiring.firmware().meter();
    stuckButton = new PartFault(meter.events, PartFault.UNSPECIFIED, "a button is stuck");
    unexpectedStop = new UnexpectedStop(store, file.has(Key.POWER_FAIL));

    store.open();
    RunLines.starting(meter.identity.entityId(), GasFirmware.VERSION, file.name());
    wiring.start();
    unexpectedStop.report(meter.events);
  }

  /** Call last of all, so that a mistake in setting up cannot restart the board for ever. */
  @StartUp
  public void startWatchdog() {
    watchdog = new WatchdogFeeder(hardware.watchdog(), meter.events);
  }

  /** Something has come from outside, so the loop is to turn. */
  public void stir() {
    stirred = true;
  }

  /** Turns the loop if it has a reason to, and returns how long the host may then idle. */
  public long serve() {
    if (stirred || hardware.millis() >= wakeAt || hasNcpSpoken()) {
      stirred = false;
      wakeAt = turn() ? Long.MIN_VALUE : nextWake();
    }
    long now = hardware.millis();
    watchdog.step(now);
    if (wakeAt <= now || hasNcpSpoken()) {
      return 0;
    }
    return Math.min(wakeAt - now, line == null ? LONGEST_IDLE_MILLIS : line.millisToNextLook());
  }

  /** How often the loop has turned since the start. */
  public long turns() {
    return turns;
  }

  public void powerDown() {
    unexpectedStop.expect(true);
    wiring.powerDown();
  }

  public GasFirmware firmware() {
    return wiring.firmware();
  }

  private boolean hasNcpSpoken() {
    return line != null && line.hasInput();
  }

  private boolean turn() {
    turns++;
    long now = hardware.millis();
    tampers.step(now);
    panel.buttons.sample(now);
    stuckButton.set(panel.buttons.isStuck());
    pins.report(meter.events);

    boolean busy = wiring.turn();
    unexpectedStop.expect(meter.conditions.isPresent(GasSensors.POWER_FAILING));
    return busy;
  }

  private long nextWake() {
    long now = hardware.millis();
    return Math.min(wiring.wakeAt(), Math.min(tampers.wakeAt(now), panel.buttons.wakeAt(now)));
  }
}
