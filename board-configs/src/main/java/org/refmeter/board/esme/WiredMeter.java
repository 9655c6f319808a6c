package org.refmeter.board.esme;

import org.refmeter.board.file.BoardFile;
import org.refmeter.board.file.Key;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.log.Condition;
import org.refmeter.board.log.Level;
import org.refmeter.board.log.Log;
import org.refmeter.board.log.RunLines;
import org.refmeter.board.wired.Drivers;
import org.refmeter.board.wired.Hardware;
import org.refmeter.board.wired.Ncp;
import org.refmeter.board.wired.NcpWatch;
import org.refmeter.board.wired.Outside;
import org.refmeter.board.wired.UnexpectedStop;
import org.refmeter.board.wired.WatchedPins;
import org.refmeter.board.wired.WiredPanel;
import org.refmeter.core.StartUp;
import org.refmeter.core.electricity.meter.Meter;
import org.refmeter.core.gbcs.event.PartFault;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.platform.loop.Loop;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.RealTimeClock;
import org.refmeter.core.port.SecureElement;
import org.refmeter.core.port.SpiDevice;
import org.refmeter.metrology.Atm90e32;
import org.refmeter.metrology.Coils;
import org.refmeter.metrology.Contactor;
import org.refmeter.metrology.PowerFail;
import org.refmeter.metrology.PulseLed;
import org.refmeter.metrology.TamperInputs;
import org.refmeter.rtc.WatchdogFeeder;

/** The meter in real time, on the parts in a board file, with the tasks that those parts need. */
public final class WiredMeter {
  /** The longest that the board may idle between turns: the inputs are polled. */
  public static final int IDLE_MILLIS = 4;

  private final Hardware hardware;
  private final WatchedPins pins;
  private final WiredPanel panel;
  private final Firmware firmware;
  private final Meter meter;
  private final Atm90e32 metrology;
  private final Coils coils;
  private final Contactor contactor;
  private final PowerFail powerFail;
  private final PulseLed led;
  private final PartFault stuckPowerFail;
  private final PartFault stuckButton;
  private final UnexpectedStop unexpectedStop;
  private final Loop drivers;
  private final Condition powerFailing =
      new Condition(
          Level.WARN,
          "the power-fail input is active, so the contactor is not moved",
          "the power-fail warning is over");
  private Task watchdog = now -> false;

  /** Opens the store and starts the firmware. */
  public WiredMeter(BoardFile file, Hardware hardware, Store store, Outside outside) {
    this.hardware = hardware;
    coils = EsmeBoard.coils(file, hardware); // First, so that they are surely off.
    Ncp ncp = hardware.ncp().map(Ncp::on).orElse(null);
    SpiDevice meteringBus = hardware.meteringBus();
    RealTimeClock rtc = Drivers.rtc(file, hardware.rtcBus());
    pins = new WatchedPins(hardware);
    TamperInputs tampers =
        new TamperInputs(
            pins.input(Key.METER_COVER), pins.input(Key.TERMINAL_COVER), pins.input(Key.MAGNET));
    panel = new WiredPanel(pins, outside.screens());
    Parts parts =
        new Parts(
            hardware,
            rtc,
            meteringBus,
            EsmeBoard.frontEnd(file),
            coils,
            hardware.input(Key.LOAD_SENSE),
            Parts.relaysOf(pins::output),
            panel,
            tampers,
            ncp);
    SecureElement keys = new SoftwareSecureElement(store, new SystemEntropy());
    EsmeWiring wiring =
        new EsmeWiring(
            store, parts, outside, this::setSupply, keys, new BouncyCastleCryptography());
    firmware = wiring.firmware;
    meter = firmware.meter();
    metrology = wiring.metrology(meter.identity);
    contactor = wiring.contactor;
    powerFail = new PowerFail(pins.input(Key.POWER_FAIL));
    led = new PulseLed(pins.output(Key.PULSE_LED), meter.metering.now());
    stuckPowerFail =
        new PartFault(meter.events, PartFault.UNSPECIFIED, "the power-fail input is stuck");
    stuckButton = new PartFault(meter.events, PartFault.UNSPECIFIED, "a button is stuck");
    unexpectedStop = new UnexpectedStop(store, file.has(Key.POWER_FAIL));

    store.open();
    EsmeBoard.checkSuits(file, meter.variant());
    drivers =
        new Loop(
            hardware,
            led,
            tampers,
            wiring.switches,
            this::watchPins,
            wiring.rtcWatch,
            ncp == null ? now -> false : new NcpWatch(ncp.radio(), meter.events, hardware.millis()),
            this::moveContactor,
            wiring.changeLines);
    RunLines.starting(meter.identity.entityId(), Firmware.VERSION, file.name());
    if (!wiring.isCalibrated()) {
      Log.add(Level.WARN, "not calibrated, so energy is booked at the board file's gains");
    }
    firmware.start();
    unexpectedStop.report(meter.events);
  }

  /** Call last of all, so that a mistake in setting up cannot restart the board for ever. */
  @StartUp
  public void startWatchdog() {
    watchdog = new WatchdogFeeder(hardware.watchdog(), meter.events);
  }

  /** One turn. Returns true if there is more to do at once. */
  public boolean turn() {
    long now = hardware.millis();
    boolean justWarned = powerFail.hasJustWarned(now);
    unexpectedStop.expect(powerFail.isFailing());
    if (justWarned) {
      bookLastEnergy(now);
      firmware.commit();
    }
    if (coils.isPulsing()) {
      // All else waits, because a slow write to the store would stretch the pulse.
      return contactor.step(now);
    }
    boolean busy = firmware.turn();
    busy |= drivers.turn();
    watchdog.step(hardware.millis());
    return busy;
  }

  public void powerDown() {
    unexpectedStop.expect(true);
    bookLastEnergy(hardware.millis());
    firmware.powerDown();
  }

  public Firmware firmware() {
    return firmware;
  }

  public Meter meter() {
    return meter;
  }

  private void bookLastEnergy(long now) {
    coils.release(now);
    metrology.hurry();
    meter.clock.step(now);
    meter.metering.step(now);
    led.step(now);
  }

  private void setSupply(boolean closed) {
    contactor.set(closed);
  }

  private boolean moveContactor(long now) {
    coils.step(now);
    return !powerFail.isFailing() && contactor.step(now);
  }

  private boolean watchPins(long now) {
    panel.buttons.sample(now);
    stuckButton.set(panel.buttons.isStuck());
    stuckPowerFail.set(powerFail.isStuck());
    powerFailing.set(powerFail.isFailing());
    pins.report(meter.events);
    return false;
  }
}
