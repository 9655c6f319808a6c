package org.refmeter.board.gsme;

import org.refmeter.board.file.BoardFile;
import org.refmeter.board.wired.Ncp;
import org.refmeter.board.wired.Outside;
import org.refmeter.board.world.LoggedDevices;
import org.refmeter.board.world.Resident;
import org.refmeter.board.world.World;
import org.refmeter.board.world.WorldTime;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.billing.supply.Supply;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.RegionId;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.RealTimeClock;
import org.refmeter.core.port.SecureElement;
import org.refmeter.rtc.Ds3231;
import org.refmeter.zigbee.ash.Uart;

/** The gas meter in a simulated world. Time moves only when it is told to. */
public final class SteppedGasMeter {
  /** What a simulated world has for a gas meter. */
  public static final String BOARD = "sim-gsme";

  private final Store store;
  private final World world;
  private final RealTimeClock rtc;
  private final GasWiring wiring;

  /** The world's time rides in the meter's commits, so the two resume together after any stop. */
  private final Region savedTime;

  /** Opens the store. The meter has an NCP, or else a link to itself and the world's own time. */
  public SteppedGasMeter(
      Store store,
      World world,
      @Nullable Uart ncp,
      @Nullable MessageLink link,
      Trace trace,
      SecureElement keys,
      Cryptography cryptography) {
    this.store = store;
    this.world = world;
    rtc = new Ds3231(world.rtcBus());
    GasParts parts =
        new GasParts(
            world,
            rtc,
            world.gasPulses(),
            world.gaugeBus(),
            key -> world.input(key.name()),
            key -> world.output(key.name()),
            world.panel(),
            world.tamperSensors(),
            ncp);
    Outside outside = new Outside(link, new WorldTime(world::utc), trace, display -> {});
    wiring = new GasWiring(store, BoardFile.find(BOARD), parts, outside, keys, cryptography);
    savedTime = store.region(RegionId.BOARD, 8);
    savedTime.putI64(0, Resident.NEVER_RUN);
    store.open();
  }

  /** The world's time when it last stopped, or {@link Resident#NEVER_RUN}. */
  public long stoppedAt() {
    return savedTime.i64(0);
  }

  /** Sets the RTC, and starts the firmware. */
  @StartUp
  public void powerUp(long utc) {
    savedTime.putI64(0, utc);
    rtc.set(utc);
    world.jumpTo(utc);
    GasMeter meter = firmware().meter();
    // The valve stays where it is without power, which is where the last commit had it.
    world.restoreContacts(meter.supply.state() == Supply.State.ENABLED);
    wiring.start();
    world.admit(meter.identity.entityId(), new LoggedDevices(meter.deviceLog));
    store.commit();
  }

  public long now() {
    return world.utc();
  }

  /** A second passes, whether or not the loop has finished its work. */
  public void tick() {
    world.tick();
    savedTime.putI64(0, world.utc());
  }

  /** One turn of the loop, and of the HAN. Returns true if there is more to do at once. */
  public boolean turn() {
    return world.turn(wiring.turn());
  }

  /** Turns the loop, with the clock standing still, until there is nothing left to do. */
  public void settle() {
    boolean busy = true;
    while (busy) {
      busy = turn();
    }
  }

  public void runUntil(long utc) {
    while (world.utc() < utc) {
      tick();
      settle();
    }
  }

  /** The monotonic time of the next turn, unless an input changes or the NCP speaks first. */
  public long wakeAt() {
    return wiring.wakeAt();
  }

  public void powerDown() {
    wiring.powerDown();
  }

  public GasFirmware firmware() {
    return wiring.firmware();
  }

  public @Nullable Ncp ncp() {
    return wiring.ncp();
  }
}
