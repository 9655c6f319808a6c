package org.refmeter.core.billing.calendar;

import java.util.Arrays;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.gbcs.future.FutureDated;
import org.refmeter.core.platform.clock.Alarm;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.time.Dates;

/**
 * A schedule and its special days, both future-datable, and the script in force on each channel.
 */
public final class Calendar implements Alarm, Activation.Owner {
  /** How many seconds late the calendar runs. */
  public interface Delay {
    int seconds();
  }

  public final FutureDated<Schedule> schedule;
  public final FutureDated<SpecialDays> specialDays;

  private final DeviceClock clock;
  private final Delay delay;
  private final int[] scripts;
  private long nextChange;
  private int clockChangesSeen = -1;
  private int delaySeen;

  /**
   * Takes six region numbers, from {@code firstId}. GBCS wants at least one entry in a schedule, so
   * the factory's has {@code restingScript}, which runs on no day.
   */
  public Calendar(
      Activation.Context context,
      int firstId,
      int entries,
      int restingScript,
      int lastChannel,
      Delay delay) {
    clock = context.clock;
    this.delay = delay;
    scripts = new int[1 + lastChannel];
    schedule =
        new FutureDated<>(
            context,
            firstId,
            Schedule.sizeFor(entries),
            region -> new Schedule(region, entries).with(restingScript, 0, 0));
    specialDays = SpecialDays.futureDated(context, firstId + 3);
    schedule.activation().setOwner(this);
    specialDays.activation().setOwner(this);
    context.scheduler.add(this);
  }

  /**
   * Gives the factory's entry another script, where the device's version has another word for it.
   */
  @StartUp
  public void respell(int restingScript, int other) {
    Schedule active = schedule.active();
    if (active.script(0) == restingScript) {
      active.setAction(0, active.index(0), active.isEnabled(0), other);
    }
  }

  /** The last script that ran on a channel, or {@link Schedule#NO_SCRIPT}. */
  public int script(int channel) {
    if (isStale()) {
      activated();
    }
    return scripts[channel];
  }

  @Override
  public long dueAt() {
    return isStale() ? clock.now() : nextChange;
  }

  @Override
  public void fire() {
    if (isStale()) {
      activated();
    } else {
      lookBack(1);
    }
  }

  /** Puts each channel in the state that the calendar gives for now, as if it had always run. */
  @Override
  public void activated() {
    Arrays.fill(scripts, Schedule.NO_SCRIPT);
    clockChangesSeen = clock.changes();
    delaySeen = delay.seconds();
    lookBack(Schedule.YEAR_OF_DAYS);
  }

  private void lookBack(int days) {
    long time = clock.now() - delaySeen;
    for (int channel = 0; channel < scripts.length; channel++) {
      int script = schedule.active().lastScript(channel, time, days, specialDays.active());
      if (script != Schedule.NO_SCRIPT) {
        scripts[channel] = script;
      }
    }
    long next = schedule.active().nextTimeAfter(time);
    nextChange = next == Dates.END_OF_TIME ? next : next + delaySeen;
  }

  private boolean isStale() {
    return clockChangesSeen != clock.changes() || delaySeen != delay.seconds();
  }
}
