package org.refmeter.core.supply;

import org.refmeter.core.event.Event;
import org.refmeter.core.event.Events;
import org.refmeter.core.loop.Task;
import org.refmeter.core.port.TamperSensors;
import org.refmeter.core.setting.Amount;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.store.Store;

/** Reports each tamper as it starts and ends, and locks the supply if ECS81 has said to. */
public final class Tamper implements Task {
  public final Amount locksSupply;

  private final TamperSensors sensors;
  private final Supply supply;
  private final Events events;
  private final Amount known;

  public Tamper(Store store, TamperSensors sensors, Supply supply, Events events) {
    this.sensors = sensors;
    this.supply = supply;
    this.events = events;
    locksSupply = new Amount(store, RegionId.TAMPER_LOCKS_SUPPLY, 0);
    known = new Amount(store, RegionId.TAMPERS_PRESENT, 0);
  }

  @Override
  public boolean step(long nowMillis) {
    int present = sensors.present();
    if (present != known.get()) {
      report(
          present, TamperSensors.METER_COVER, Event.METER_COVER_REMOVED, Event.METER_COVER_CLOSED);
      report(
          present,
          TamperSensors.TERMINAL_COVER,
          Event.TERMINAL_COVER_REMOVED,
          Event.TERMINAL_COVER_CLOSED);
      report(present, TamperSensors.MAGNET, Event.MAGNET_APPLIED, Event.MAGNET_REMOVED);
      if ((present & ~known.get()) != 0) {
        events.raise(Event.TAMPER);
        if (locksSupply.isSet()) {
          supply.lock();
          events.raise(Event.LOCKED_BY_TAMPER);
        }
      }
      known.set(present);
    }
    return false;
  }

  private void report(int present, int sensor, Event started, Event ended) {
    if (((present ^ known.get()) & sensor) != 0) {
      events.raise((present & sensor) != 0 ? started : ended);
    }
  }
}
