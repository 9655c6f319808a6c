package org.refmeter.core.gas.valve;

import org.refmeter.core.billing.supply.Supply;
import org.refmeter.core.billing.supply.Tamper;
import org.refmeter.core.gas.GasEvent;
import org.refmeter.core.gas.GasRegion;
import org.refmeter.core.gas.port.Battery;
import org.refmeter.core.gas.port.GasBoard;
import org.refmeter.core.gas.port.GasSensors;
import org.refmeter.core.gbcs.event.Event;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.platform.loop.Reaction;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.core.platform.store.Store;

/** Reports what the battery and the gas sensors find, and locks the valve if GCS24 has said to. */
public final class Conditions implements Reaction {
  private static final int LOW_PERCENT = 10;

  /** Beside the bits of the sensors. */
  private static final int BATTERY_LOW = 1 << 16;

  private static final int STOPPED_IN_ORDER = 1 << 17;

  public final Amount depletionLocksSupply;
  public final Battery battery;

  private final GasSensors sensors;
  private final Supply supply;
  private final Tamper tamper;
  private final Events events;
  private final Amount known;

  public Conditions(Store store, GasBoard board, Supply supply, Tamper tamper, Events events) {
    battery = board.battery();
    sensors = board.gasSensors();
    this.supply = supply;
    this.tamper = tamper;
    this.events = events;
    depletionLocksSupply = new Amount(store, GasRegion.DEPLETION_LOCKS_SUPPLY, 0);
    known = new Amount(store, GasRegion.CONDITIONS, 0);
  }

  public boolean isPresent(int sensor) {
    return (known.get() & sensor) != 0;
  }

  /** The firmware is being stopped on purpose, which says nothing about the battery. */
  public void stopping() {
    known.set(known.get() | STOPPED_IN_ORDER);
  }

  /** A cut that gave no warning is reported late. */
  public void powerReturned() {
    if (!isPresent(GasSensors.POWER_FAILING | STOPPED_IN_ORDER)) {
      powerLost();
    }
  }

  @Override
  public boolean step(long nowMillis) {
    long present = sensors.present() | (battery.percentLeft() < LOW_PERCENT ? BATTERY_LOW : 0);
    long begun = present & ~known.get();
    long ended = known.get() & ~present;
    if (present == known.get()) {
      return false;
    }
    known.set(present);
    report(begun, GasSensors.BATTERY_COVER, GasEvent.BATTERY_COVER_REMOVED);
    report(ended, GasSensors.BATTERY_COVER, GasEvent.BATTERY_COVER_CLOSED);
    report(begun, GasSensors.TILT, GasEvent.TILTED);
    report(ended, GasSensors.TILT, GasEvent.TILT_ENDED);
    report(begun, GasSensors.EXCESS_FLOW, GasEvent.EXCESS_FLOW);
    report(begun, GasSensors.AIR, GasEvent.AIR_IN_GAS);
    report(begun, GasSensors.REVERSE_FLOW, GasEvent.REVERSE_FLOW);
    report(begun, BATTERY_LOW, GasEvent.BATTERY_LOW);
    if ((begun & (GasSensors.BATTERY_COVER | GasSensors.TILT)) != 0) {
      tamper.react();
    }
    if ((begun & GasSensors.POWER_FAILING) != 0) {
      powerLost();
    }
    return false;
  }

  private void powerLost() {
    events.raise(GasEvent.POWER_LOST);
    if (depletionLocksSupply.isSet()) {
      supply.lock();
    }
  }

  private void report(long changes, int sensor, Event event) {
    if ((changes & sensor) != 0) {
      events.raise(event);
    }
  }
}
