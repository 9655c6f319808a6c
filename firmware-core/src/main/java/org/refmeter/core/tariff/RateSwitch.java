package org.refmeter.core.tariff;

import org.refmeter.core.loop.Alarm;
import org.refmeter.core.setting.Activation;
import org.refmeter.core.time.MeterClock;

/** The script selector that is in force on an element. It follows the timetable, a little late. */
final class RateSwitch implements Alarm, Activation.Owner {
  private final Timetable active;

  private final MeterClock clock;
  private final RandomisedOffset offset;
  private int selector;
  private long nextChange;
  private int clockChangesSeen = -1;
  private int offsetSeen;

  RateSwitch(Timetable active, MeterClock clock, RandomisedOffset offset) {
    this.active = active;

    this.clock = clock;
    this.offset = offset;
  }

  int selector() {
    if (isStale()) {
      fire();
    }
    return selector;
  }

  @Override
  public long dueAt() {
    return isStale() ? clock.now() : nextChange;
  }

  @Override
  public void fire() {
    long tariffTime = clock.now() - offset.seconds();
    selector = active.selectorAt(tariffTime);
    nextChange = active.nextChangeAfter(tariffTime) + offset.seconds();
    clockChangesSeen = clock.changes();
    offsetSeen = offset.seconds();
  }

  @Override
  public void activated() {
    fire();
  }

  private boolean isStale() {
    return clockChangesSeen != clock.changes() || offsetSeen != offset.seconds();
  }
}
