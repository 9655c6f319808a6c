package org.refmeter.board.esme;

import java.util.function.Function;
import org.refmeter.board.file.Key;
import org.refmeter.board.wired.Ncp;
import org.refmeter.board.wired.Outside;
import org.refmeter.board.world.LoggedDevices;
import org.refmeter.board.world.World;
import org.refmeter.board.world.WorldTime;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.electricity.meter.Meter;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.RegionId;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.OutputPin;
import org.refmeter.core.port.RealTimeClock;
import org.refmeter.core.port.SecureElement;
import org.refmeter.metrology.Atm90e32;
import org.refmeter.metrology.Coils;
import org.refmeter.metrology.FrontEnd;
import org.refmeter.rtc.Ds3231;

/** The meter in a simulated world. Time moves a second at a time, as fast as it is asked to. */
public class SteppedMeter {
  private static final long NEVER_RUN = -1;

  private final Store store;
  private final World world;
  private final RealTimeClock rtc;
  private final EsmeWiring wiring;
  private final SteppedSwitchgear switchgear;

  /** The world's time rides in the meter's commits, so the two resume together after any stop. */
  private final Region savedTime;

  /** Opens the store. The meter has an NCP, or else a link to itself and the world's own time. */
  public SteppedMeter(
      Store store,
      World world,
      @Nullable Ncp ncp,
      @Nullable MessageLink link,
      Trace trace,
      SecureElement keys,
      Cryptography cryptography) {
    this.store = store;
    this.world = world;
    rtc = new Ds3231(world.rtcBus());
    Function<Key, OutputPin> pins = key -> world.output(key.name());
    Coils coils =
        new Coils(
            pins.apply(Key.CLOSE_COIL), pins.apply(Key.OPEN_COIL), SteppedSwitchgear.PULSE_MILLIS);
    Parts parts =
        new Parts(
            world,
            rtc,
            world.meteringBus(),
            FrontEnd.IDEAL,
            coils,
            world.input(Key.LOAD_SENSE.name()),
            Parts.relaysOf(pins),
            world.panel(),
            world.tamperSensors(),
            ncp);
    Outside outside = new Outside(link, new WorldTime(world::utc), trace, display -> {});
    wiring = new EsmeWiring(store, parts, outside, this::setSupply, keys, cryptography);
    switchgear = new SteppedSwitchgear(world, parts, wiring.contactor);
    savedTime = store.region(RegionId.BOARD, 8);
    savedTime.putI64(0, NEVER_RUN);
    store.open();
  }

  /** The time at which the meter last stopped, or for a new one the time given. */
  public long resumeTime(long ifNew) {
    return savedTime.i64(0) == NEVER_RUN ? ifNew : savedTime.i64(0);
  }

  /** Sets the RTC and the hub, and starts the firmware. */
  @StartUp
  public void powerUp(long utc) {
    savedTime.putI64(0, utc);
    rtc.set(utc);
    world.jumpTo(utc);
    wiring.firmware.start();
    Meter meter = wiring.firmware.meter();
    world.admit(meter.identity.entityId(), new LoggedDevices(meter.deviceLog));
    settle();
    // The chips come out of reset before the world starts, so that no energy goes unmeasured.
    world.waitForChips(Atm90e32.RESET_MILLIS);
    settle();
    store.commit();
  }

  public long now() {
    return world.utc();
  }

  public void runUntil(long utc) {
    while (world.utc() < utc) {
      tick();
      world.leaveAlone(world.utc() < utc);
      settle();
    }
  }

  /** A second passes, whether or not the loop has finished its work. */
  public void tick() {
    world.tick();
    savedTime.putI64(0, world.utc());
  }

  /** Turns the loop, with the clock standing still, until there is nothing left to do. */
  public void settle() {
    boolean busy = true;
    while (busy) {
      busy = turn();
    }
  }

  /** One turn of the loop, and of the HAN. Returns true if there is more to do at once. */
  public boolean turn() {
    boolean busy = wiring.firmware.turn();
    long now = world.millis();
    busy |= wiring.switches.step(now);
    busy |= switchgear.step(now);
    busy |= wiring.rtcWatch.step(now);
    wiring.changeLines.step(now);
    return world.turn(busy);
  }

  public Firmware firmware() {
    return wiring.firmware;
  }

  private void setSupply(boolean closed) {
    switchgear.setSupply(closed);
  }
}
