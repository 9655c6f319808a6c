package org.refmeter.zse.server;

import org.refmeter.core.billing.calendar.SpecialDays;
import org.refmeter.core.billing.calendar.SwitchingTable;
import org.refmeter.core.billing.calendar.Timetable;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.time.Dates;

/**
 * A switching table, for the year ahead. A day of the table need not start at midnight, so a
 * profile is such a day, and in the low 16 bits the selector that it starts with.
 */
public final class RateCalendar extends CalendarView {
  /** A calendar, as it is at some moment. */
  public interface Source {
    Source turnTo(long utc);

    SwitchingTable table();

    SpecialDays specialDays();

    Timetable timetable();

    /** When the next takes over, or the end of time. */
    long nextCalendar();

    /** What a display is told of a switch's selector. */
    int of(int selector);
  }

  private static final int DAYS = 365;
  private static final int END_OF_FIRST_MINUTE = 59;

  private final Source source;
  private final ByteView view = new ByteView();

  /** It turns the source, so that must be its own. */
  public RateCalendar(Source source) {
    this.source = source;
  }

  @Override
  protected long turnTo(long utc) {
    long print = Edition.mix(0, source.turnTo(utc).table().bytes(view));
    return refresh(Edition.mix(print, source.specialDays().bytes(view)), utc);
  }

  @Override
  protected long nextChange() {
    return source.nextCalendar();
  }

  @Override
  protected void workOut(int firstDay) {
    SwitchingTable table = source.table();
    if (table.seasons() == 0) {
      return; // A gas proxy has been given none.
    }
    for (int week = 0; week < table.weeks(); week++) {
      int before = table.findDay(table.dayOfWeek(week, 7));
      for (int weekday = 1; weekday <= 7; weekday++) {
        int day = table.findDay(table.dayOfWeek(week, weekday));
        addWeekday(profile(day, before));
        before = day;
      }
    }
    Timetable timetable = source.timetable();
    int season = timetable.seasonOf(firstDay);
    addSeason(timetable.startOfSeason(firstDay), table.weekOf(season));
    int before = timetable.profileOf(firstDay - 1);
    boolean room = true;
    for (int date = firstDay; date < firstDay + DAYS && room; date++) {
      int last = season;
      season = timetable.seasonOf(date);
      int day = timetable.profileOf(date);
      room =
          (season == last || addSeason(date, table.weekOf(season)))
              && addDay(date, profile(day, before));
      before = day;
    }
  }

  @Override
  protected int valueAt(long profile, int second) {
    int selector = source.timetable().lastSwitch((int) (profile >> 16), second);
    return source.of(selector == Timetable.NO_SWITCH ? (int) profile & 0xFFFF : selector);
  }

  @Override
  protected int minuteAfter(long profile, int minute) {
    int second = source.timetable().nextSwitch((int) (profile >> 16), 60 * minute + 59);
    return second == Dates.SECONDS_PER_DAY ? -1 : second / 60;
  }

  private long profile(int day, int dayBefore) {
    int first = source.timetable().lastSwitch(day, END_OF_FIRST_MINUTE);
    if (first == Timetable.NO_SWITCH) {
      first = source.timetable().lastSwitch(dayBefore, Dates.SECONDS_PER_DAY);
    }
    return ((long) day << 16) | first;
  }
}
