package org.refmeter.core.billing.calendar;

import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Setting;
import org.refmeter.core.platform.time.DateTimes;
import org.refmeter.core.platform.time.Dates;

/**
 * Seasons name weeks, weeks name day profiles, and a day profile is a list of switches. Everything
 * is kept in the order and spelling in which it was set, because it must read back the same.
 */
public final class SwitchingTable extends Setting {
  public static final int MAX_SEASONS = 4;
  public static final int MAX_WEEKS = 4;
  public static final int MAX_DAYS = 16;
  public static final int MAX_SWITCHES = 48;
  public static final int MAX_SEASON_NAME = 8;
  public static final int MAX_WEEK_NAME = 4;

  /** Hour, minute, second and hundredths. */
  public static final int TIME_SIZE = 4;

  static final int NOT_FOUND = -1;

  // A season: name, start, the name of its week.
  private static final int SEASON_START = 1 + MAX_SEASON_NAME;
  private static final int SEASON_WEEK = SEASON_START + DateTimes.SIZE;
  private static final int SEASON_SIZE = SEASON_WEEK + 1 + MAX_WEEK_NAME;

  // A week: name, then a day id for Monday to Sunday.
  private static final int WEEK_DAYS = 1 + MAX_WEEK_NAME;
  private static final int WEEK_SIZE = WEEK_DAYS + 7;

  // A day: id, number of switches, then for each a time and a selector.
  private static final int SWITCH_SIZE = TIME_SIZE + 2;

  // Each of the three lists starts with its count.
  private static final int SEASONS = 0;
  private static final int WEEKS = SEASONS + 1 + MAX_SEASONS * SEASON_SIZE;
  private static final int DAYS = WEEKS + 1 + MAX_WEEKS * WEEK_SIZE;
  public static final int SIZE = sizeFor(MAX_SWITCHES);

  private final int daySize;
  private final ByteView one = new ByteView();
  private final ByteView other = new ByteView();

  /** From the factory: one selector, all day and every day. */
  public SwitchingTable(Region region, int selector) {
    this(region, selector, MAX_SWITCHES);
  }

  /** With room for only so many switches in a day. */
  public SwitchingTable(Region region, int selector, int mostSwitches) {
    super(region);
    daySize = daySizeFor(mostSwitches);
    ByteView firstWeek = ByteView.of(new byte[] {1});
    ByteWriter start = new ByteWriter(DateTimes.SIZE);
    DateTimes.write(0, start);
    setSeasons(1);
    setSeason(0, ByteView.of(new byte[] {'a', 'l', 'l'}), ByteView.of(start.array()), firstWeek);
    setWeeks(1);
    setWeekName(0, firstWeek);
    for (int weekday = 1; weekday <= 7; weekday++) {
      setDayOfWeek(0, weekday, 1);
    }
    setDays(1);
    setDay(0, 1, 1);
    setSwitch(0, 0, ByteView.of(new byte[TIME_SIZE]), selector);
  }

  public static int sizeFor(int mostSwitches) {
    return DAYS + 1 + MAX_DAYS * daySizeFor(mostSwitches);
  }

  public int seasons() {
    return region.u8(SEASONS);
  }

  public void setSeasons(int count) {
    region.putU8(SEASONS, count);
  }

  public ByteView seasonName(int season, ByteView view) {
    return region.string(season(season), view);
  }

  /** A date-time whose date may have wildcards. A season starts with its day, whatever the time. */
  public ByteView seasonStart(int season, ByteView view) {
    return region.view(season(season) + SEASON_START, DateTimes.SIZE, view);
  }

  public ByteView seasonWeekName(int season, ByteView view) {
    return region.string(season(season) + SEASON_WEEK, view);
  }

  public void setSeason(int season, ByteView name, ByteView start, ByteView weekName) {
    region.putString(season(season), name);
    region.put(season(season) + SEASON_START, start);
    region.putString(season(season) + SEASON_WEEK, weekName);
  }

  public int weeks() {
    return region.u8(WEEKS);
  }

  public void setWeeks(int count) {
    region.putU8(WEEKS, count);
  }

  public ByteView weekName(int week, ByteView view) {
    return region.string(week(week), view);
  }

  public void setWeekName(int week, ByteView name) {
    region.putString(week(week), name);
  }

  /** The day id for a weekday, which is 1 for Monday. */
  public int dayOfWeek(int week, int weekday) {
    return region.u8(week(week) + WEEK_DAYS + weekday - 1);
  }

  public void setDayOfWeek(int week, int weekday, int dayId) {
    region.putU8(week(week) + WEEK_DAYS + weekday - 1, dayId);
  }

  public int days() {
    return region.u8(DAYS);
  }

  public void setDays(int count) {
    region.putU8(DAYS, count);
  }

  public int dayId(int day) {
    return region.u8(day(day));
  }

  public int switches(int day) {
    return region.u8(day(day) + 1);
  }

  public void setDay(int day, int id, int switches) {
    region.putU8(day(day), id);
    region.putU8(day(day) + 1, switches);
  }

  public ByteView switchTime(int day, int index, ByteView view) {
    return region.view(switchAt(day, index), TIME_SIZE, view);
  }

  /** The switch's second of the day, or -1 if its time has a wildcard or is no time. */
  public int switchSecond(int day, int index) {
    int at = switchAt(day, index);
    return Dates.timeOfDay(region.u8(at), region.u8(at + 1), region.u8(at + 2));
  }

  public int selector(int day, int index) {
    return region.u16(switchAt(day, index) + TIME_SIZE);
  }

  public void setSwitch(int day, int index, ByteView time, int selector) {
    region.put(switchAt(day, index), time);
    region.putU16(switchAt(day, index) + TIME_SIZE, selector);
  }

  /** True if every week and day that is named is there, and no name is given twice. */
  public boolean isWhole() {
    boolean whole = true;
    for (int season = 0; season < seasons(); season++) {
      whole &= weekOf(season) != NOT_FOUND;
    }
    for (int week = 0; week < weeks(); week++) {
      whole &= findWeek(weekName(week, one)) == week;
      for (int weekday = 1; weekday <= 7; weekday++) {
        whole &= findDay(dayOfWeek(week, weekday)) != NOT_FOUND;
      }
    }
    for (int day = 0; day < days(); day++) {
      whole &= findDay(dayId(day)) == day;
    }
    return whole;
  }

  public int weekOf(int season) {
    return findWeek(seasonWeekName(season, one));
  }

  public int findDay(int id) {
    for (int day = 0; day < days(); day++) {
      if (dayId(day) == id) {
        return day;
      }
    }
    return NOT_FOUND;
  }

  private int findWeek(ByteView name) {
    for (int week = 0; week < weeks(); week++) {
      if (weekName(week, other).sameAs(name)) {
        return week;
      }
    }
    return NOT_FOUND;
  }

  private static int season(int season) {
    return SEASONS + 1 + season * SEASON_SIZE;
  }

  private static int week(int week) {
    return WEEKS + 1 + week * WEEK_SIZE;
  }

  private static int daySizeFor(int mostSwitches) {
    return 2 + mostSwitches * SWITCH_SIZE;
  }

  private int day(int day) {
    return DAYS + 1 + day * daySize;
  }

  private int switchAt(int day, int index) {
    return day(day) + 2 + index * SWITCH_SIZE;
  }
}
