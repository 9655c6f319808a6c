package org.refmeter.core.tariff;

import org.refmeter.core.loop.Alarm;
import org.refmeter.core.setting.Activation;
import org.refmeter.core.time.MeterClock;

/** The script selector that is in force on an element. It follows the timetable, a little late. */
final class RateSwitch implements Alarm, Activation.Owner {
  private final Timetable active;
  private final Timetable passive;
  private final MeterClock clock;
  private final RandomisedOffset offset;
  private int selector;
  private long nextChange;
  private int clockChangesSeen = -1;

  RateSwitch(Timetable active, Timetable passive, MeterClock clock, RandomisedOffset offset) {
    this.active = active;
    this.passive = passive;
    this.clock = clock;
    this.offset = offset;
  }

  int selector() {
    if (clockHasChanged()) {
      fire();
    }
    return selector;
  }

  @Override
  public long dueAt() {
    return clockHasChanged() ? clock.now() : nextChange;
  }

  @Override
  public void fire() {
    long tariffTime = clock.now() - offset.seconds();
    selector = active.selectorAt(tariffTime);
    nextChange = active.nextChangeAfter(tariffTime) + offset.seconds();
    clockChangesSeen = clock.changes();
  }

  @Override
  public boolean accepts() {
    return passive.isWhole();
  }

  @Override
  public void activated() {
    fire();
  }

  private boolean clockHasChanged() {
    return clockChangesSeen != clock.changes();
  }
}
