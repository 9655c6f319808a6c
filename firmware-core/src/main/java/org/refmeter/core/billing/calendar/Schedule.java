package org.refmeter.core.billing.calendar;

import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Setting;
import org.refmeter.core.platform.time.DatePattern;
import org.refmeter.core.platform.time.Dates;

/**
 * A list of entries, each of which runs a script at a time of day, on some days, between two dates.
 * A script's high byte is the channel that it acts on.
 */
public final class Schedule extends Setting {
  public static final int NO_SCRIPT = -1;
  public static final int TIME_SIZE = 4;
  public static final int MAX_SPECIAL_DAYS = 20;

  /** A yearly rule has run within this many days, if it ever has. */
  public static final int YEAR_OF_DAYS = 371;

  // The count, then the entries.
  private static final int INDEX = 0;
  private static final int ENABLED = INDEX + 2;
  private static final int SCRIPT = ENABLED + 1;
  private static final int TIME = SCRIPT + 2;
  private static final int VALIDITY = TIME + TIME_SIZE;
  private static final int WEEKDAYS = VALIDITY + 2;
  private static final int SPECIAL_DAY_COUNT = WEEKDAYS + 1;
  private static final int SPECIAL_DAYS = SPECIAL_DAY_COUNT + 1;
  private static final int BEGIN = SPECIAL_DAYS + 3;
  private static final int END = BEGIN + DatePattern.SIZE;
  private static final int ENTRY_SIZE = END + DatePattern.SIZE;

  private final int capacity;
  private final ByteView begin = new ByteView();
  private final ByteView end = new ByteView();

  public Schedule(Region region, int capacity) {
    super(region);
    this.capacity = capacity;
  }

  /** For factory settings: adds an entry on the hour, with no end and no special days. */
  @StartUp
  public Schedule with(int script, int hour, int weekdays) {
    int entry = count();
    setCount(entry + 1);
    setAction(entry, entry + 1, true, script);
    setTime(entry, ByteView.of(new byte[] {(byte) hour, 0, 0, 0}), 0xFFFF);
    setWeekdays(entry, weekdays);
    setDates(
        entry,
        ByteView.of(new byte[] {0, 0, 1, -1, -1}),
        ByteView.of(new byte[] {-1, -1, -1, -1, -1}));
    return this;
  }

  public static int sizeFor(int capacity) {
    return 1 + capacity * ENTRY_SIZE;
  }

  public int capacity() {
    return capacity;
  }

  public int count() {
    return region.u8(0);
  }

  public void setCount(int count) {
    region.putU8(0, count);
  }

  public int index(int entry) {
    return region.u16(at(entry) + INDEX);
  }

  public boolean isEnabled(int entry) {
    return region.u8(at(entry) + ENABLED) != 0;
  }

  public int script(int entry) {
    return region.u16(at(entry) + SCRIPT);
  }

  public void setAction(int entry, int index, boolean enabled, int script) {
    region.putU16(at(entry) + INDEX, index);
    region.putU8(at(entry) + ENABLED, enabled ? 1 : 0);
    region.putU16(at(entry) + SCRIPT, script);
  }

  /** Hour, minute, second and hundredths. */
  public ByteView time(int entry, ByteView view) {
    return region.view(at(entry) + TIME, TIME_SIZE, view);
  }

  /** The second of the day, or -1 if the time is no time. */
  public int second(int entry) {
    int time = at(entry) + TIME;
    return Dates.timeOfDay(region.u8(time), region.u8(time + 1), region.u8(time + 2));
  }

  /** Kept only to be read back: GBCS fixes it at "however late". */
  public int validityWindow(int entry) {
    return region.u16(at(entry) + VALIDITY);
  }

  public void setTime(int entry, ByteView time, int validityWindow) {
    region.put(at(entry) + TIME, time);
    region.putU16(at(entry) + VALIDITY, validityWindow);
  }

  /** One byte, whose top bit is Monday. */
  public ByteView weekdays(int entry, ByteView view) {
    return region.view(at(entry) + WEEKDAYS, 1, view);
  }

  public void setWeekdays(int entry, int bits) {
    region.putU8(at(entry) + WEEKDAYS, bits);
  }

  public int specialDayCount(int entry) {
    return region.u8(at(entry) + SPECIAL_DAY_COUNT);
  }

  /** The first byte's top bit is the special day whose id is 1. */
  public ByteView specialDays(int entry, ByteView view) {
    return region.view(at(entry) + SPECIAL_DAYS, (specialDayCount(entry) + 7) / 8, view);
  }

  public void setSpecialDays(int entry, int count, ByteView bits) {
    region.putU8(at(entry) + SPECIAL_DAY_COUNT, count);
    region.put(at(entry) + SPECIAL_DAYS, bits);
  }

  public ByteView begin(int entry, ByteView view) {
    return region.view(at(entry) + BEGIN, DatePattern.SIZE, view);
  }

  public ByteView end(int entry, ByteView view) {
    return region.view(at(entry) + END, DatePattern.SIZE, view);
  }

  public void setDates(int entry, ByteView first, ByteView last) {
    region.put(at(entry) + BEGIN, first);
    region.put(at(entry) + END, last);
  }

  /**
   * The last script that ran on a channel, up to a time and within some whole days before it, or
   * {@link #NO_SCRIPT}. Of two at the same time, the later entry wins.
   */
  public int lastScript(int channel, long utc, int daysBack, @Nullable SpecialDays special) {
    boolean used = false;
    for (int entry = 0; entry < count(); entry++) {
      used |= script(entry) >> 8 == channel;
    }
    int today = Dates.dayOf(utc);
    for (int day = today; used && day >= today - daysBack; day--) {
      int limit = day == today ? Dates.secondOfDay(utc) : Dates.SECONDS_PER_DAY;
      int script = NO_SCRIPT;
      int latest = -1;
      for (int entry = 0; entry < count(); entry++) {
        int second = second(entry);
        if (script(entry) >> 8 == channel
            && second <= limit
            && second >= latest
            && runsOn(entry, day, special)) {
          script = script(entry);
          latest = second;
        }
      }
      if (script != NO_SCRIPT) {
        return script;
      }
    }
    return NO_SCRIPT;
  }

  /** The next time of day, after this time, at which any entry might run. */
  long nextTimeAfter(long utc) {
    long next = Dates.END_OF_TIME;
    for (int entry = 0; entry < count(); entry++) {
      next = Math.min(next, Dates.nextAt(second(entry), utc));
    }
    return next;
  }

  /** On a special day, the special days of the entry count instead of its weekdays. */
  public boolean runsOn(int entry, int day, @Nullable SpecialDays special) {
    int id = special == null ? SpecialDays.NONE : special.dayIdOf(day);
    boolean named =
        id == SpecialDays.NONE
            ? isBitSet(at(entry) + WEEKDAYS, Dates.weekday(day) - 1)
            : id >= 1 && id <= specialDayCount(entry) && isBitSet(at(entry) + SPECIAL_DAYS, id - 1);
    return named
        && isEnabled(entry)
        && DatePattern.isBetween(day, begin(entry, begin), end(entry, end));
  }

  private boolean isBitSet(int offset, int bit) {
    return (region.u8(offset + bit / 8) & (0x80 >> (bit % 8))) != 0;
  }

  private static int at(int entry) {
    return 1 + entry * ENTRY_SIZE;
  }
}
