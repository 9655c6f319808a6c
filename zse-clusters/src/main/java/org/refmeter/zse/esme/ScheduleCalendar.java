package org.refmeter.zse.esme;

import java.util.Arrays;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.billing.calendar.Calendar;
import org.refmeter.core.billing.calendar.Schedule;
import org.refmeter.core.billing.calendar.SpecialDays;
import org.refmeter.core.billing.payment.PaymentSettings;
import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.core.electricity.switches.Dialect;
import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.server.CalendarSeries;
import org.refmeter.zse.server.CalendarView;
import org.refmeter.zse.server.Edition;
import org.refmeter.zse.server.Succession;

/**
 * A non-disablement or switch calendar. It is a list of entries with ranges of dates, which ZSE has
 * no form for, so the next four weeks are worked out: as the usual week, and a special day for each
 * day that differs from it. A value has a bit for each switch that is closed, or is 1 in a
 * non-disablement period.
 */
final class ScheduleCalendar extends CalendarView {
  private static final int DAYS = 28;
  private static final long SCATTER = 0x9E3779B97F4A7C15L;
  private static final int WORDS = (Dialect.LEVELS.entries + 63) / 64;

  private final Calendar calendar;

  /** Null for a non-disablement calendar, whose one channel is zero. */
  private final @Nullable AuxiliarySwitches switches;

  private final ByteView view = new ByteView();

  /**
   * For each day ahead: its value at midnight, in the top byte, and a digest of the entries that
   * run.
   */
  private final long[] ahead = new long[DAYS];

  /** For each day ahead, a bit for each entry that runs. */
  private final long[] running = new long[DAYS * WORDS];

  private Schedule schedule;
  private SpecialDays special;

  /** Takes three region numbers. */
  @StartUp
  static CalendarSeries series(
      int type,
      Activation.Context context,
      int firstId,
      Calendar calendar,
      @Nullable AuxiliarySwitches switches) {
    return new CalendarSeries(
        type,
        new Succession(context, firstId, firstId + 1),
        new ScheduleCalendar(calendar, switches),
        new ScheduleCalendar(calendar, switches));
  }

  private ScheduleCalendar(Calendar calendar, @Nullable AuxiliarySwitches switches) {
    this.calendar = calendar;
    this.switches = switches;
    schedule = calendar.schedule.active();
    special = calendar.specialDays.active();
  }

  @Override
  protected long turnTo(long utc) {
    schedule = calendar.schedule.at(utc);
    special = calendar.specialDays.at(utc);
    return refresh(Edition.mix(Edition.mix(0, schedule.bytes(view)), special.bytes(view)), utc);
  }

  @Override
  protected long nextChange() {
    return calendar.schedule.activation().dueAt();
  }

  @Override
  protected void workOut(int firstDay) {
    workOutDays(firstDay);
    for (int weekday = 1; weekday <= 7; weekday++) {
      addWeekday(commonest((weekday - Dates.weekday(firstDay) + 7) % 7));
    }
    addSeason(0, 0);
    for (int day = 0; day < DAYS; day++) {
      addDay(firstDay + day, ahead[day]);
    }
  }

  private void workOutDays(int firstDay) {
    int value = 0;
    for (int channel = channelOf(1); channel <= channelOf(AuxiliarySwitches.COUNT); channel++) {
      long before = Dates.startOf(firstDay) - 1;
      int script = schedule.lastScript(channel, before, Schedule.YEAR_OF_DAYS, special);
      value = script == Schedule.NO_SCRIPT ? value : run(script, value);
    }
    Arrays.fill(running, 0);
    for (int day = 0; day < DAYS; day++) {
      for (int entry = 0; entry < schedule.count(); entry++) {
        running[WORDS * day + entry / 64] |=
            schedule.runsOn(entry, firstDay + day, special) ? 1L << entry % 64 : 0;
      }
      ahead[day] = (long) value << 56 | digestOf(day);
      value = valueAt(ahead[day], Dates.SECONDS_PER_DAY);
    }
  }

  /** Of 56 bits. Up to so many entries, it is their own bits. */
  private long digestOf(int day) {
    long further = running[WORDS * day] >>> 56;
    for (int word = 1; word < WORDS; word++) {
      further = (further * SCATTER) ^ running[WORDS * day + word];
    }
    return (running[WORDS * day] ^ (further * SCATTER) >>> 8) & (-1L >>> 8);
  }

  /** The first day ahead that has a profile. */
  private int dayWith(long profile) {
    int day = 0;
    while (ahead[day] != profile) {
      day++;
    }
    return day;
  }

  private int channelOf(int number) {
    return switches == null ? 0 : switches.dialect().outputChannel(number);
  }

  /** Of the days that are a whole number of weeks after this one. */
  private long commonest(int first) {
    long best = 0;
    int most = 0;
    for (int day = first; day < DAYS; day += 7) {
      int count = 0;
      for (int other = first; other < DAYS; other += 7) {
        count += ahead[other] == ahead[day] ? 1 : 0;
      }
      best = count > most ? ahead[day] : best;
      most = Math.max(most, count);
    }
    return best;
  }

  @Override
  protected int minuteAfter(long profile, int minute) {
    int day = dayWith(profile);
    int next = -1;
    for (int entry = 0; entry < schedule.count(); entry++) {
      int its = schedule.second(entry) / 60;
      if (runs(day, entry) && its > minute && (next < 0 || its < next)) {
        next = its;
      }
    }
    return next;
  }

  @Override
  protected int valueAt(long profile, int second) {
    int day = dayWith(profile);
    int value = (int) (profile >>> 56);
    for (int channel = channelOf(1); channel <= channelOf(AuxiliarySwitches.COUNT); channel++) {
      int latest = -1;
      for (int entry = 0; entry < schedule.count(); entry++) {
        int its = runs(day, entry) ? schedule.second(entry) : -1;
        if (its >= 0 && its >= latest && its <= second && schedule.script(entry) >> 8 == channel) {
          latest = its;
          value = run(schedule.script(entry), value);
        }
      }
    }
    return value;
  }

  private int run(int script, int value) {
    if (switches == null) {
      return script == PaymentSettings.NON_DISABLEMENT_STARTS ? 1 : 0;
    }
    int bit = 1 << (AuxiliarySwitches.numberIn(script) - 1);
    return switches.dialect().levelOf(script) == AuxiliarySwitches.FULL
        ? value | bit
        : value & ~bit;
  }

  private boolean runs(int day, int entry) {
    return (running[WORDS * day + entry / 64] & 1L << entry % 64) != 0;
  }
}
