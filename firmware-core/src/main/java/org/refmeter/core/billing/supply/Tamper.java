package org.refmeter.core.billing.supply;

import org.refmeter.core.billing.BillingEvent;
import org.refmeter.core.billing.BillingRegion;
import org.refmeter.core.gbcs.event.Event;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.platform.loop.Reaction;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.TamperSensors;

/** Reports each tamper as it starts and ends, and locks the supply if ECS81 has said to. */
public final class Tamper implements Reaction {
  public final Amount locksSupply;

  private final TamperSensors sensors;
  private final Supply supply;
  private final Events events;
  private final Amount known;

  public Tamper(Store store, TamperSensors sensors, Supply supply, Events events) {
    this.sensors = sensors;
    this.supply = supply;
    this.events = events;
    locksSupply = new Amount(store, BillingRegion.TAMPER_LOCKS_SUPPLY, 0);
    known = new Amount(store, BillingRegion.TAMPERS_PRESENT, 0);
  }

  @Override
  public boolean step(long nowMillis) {
    int present = sensors.present();
    if (present != known.get()) {
      report(
          present,
          TamperSensors.METER_COVER,
          BillingEvent.METER_COVER_REMOVED,
          BillingEvent.METER_COVER_CLOSED);
      report(
          present,
          TamperSensors.TERMINAL_COVER,
          BillingEvent.TERMINAL_COVER_REMOVED,
          BillingEvent.TERMINAL_COVER_CLOSED);
      report(
          present, TamperSensors.MAGNET, BillingEvent.MAGNET_APPLIED, BillingEvent.MAGNET_REMOVED);
      if ((present & ~known.get()) != 0) {
        react();
      }
      known.set(present);
    }
    return false;
  }

  /** To any tamper that has just begun, whichever sensor found it. */
  public void react() {
    events.raise(BillingEvent.TAMPER);
    if (locksSupply.isSet()) {
      supply.lock();
      events.raise(BillingEvent.LOCKED_BY_TAMPER);
    }
  }

  public boolean isPresent(int sensor) {
    return (known.get() & sensor) != 0;
  }

  private void report(int present, int sensor, Event started, Event ended) {
    if (((present ^ known.get()) & sensor) != 0) {
      events.raise((present & sensor) != 0 ? started : ended);
    }
  }
}
