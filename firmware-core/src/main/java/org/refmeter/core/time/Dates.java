package org.refmeter.core.time;

/** Gregorian arithmetic on day numbers. Day 0 is 2000-01-01, and earlier days are negative. */
public final class Dates {
  public static final int SECONDS_PER_DAY = 86_400;

  /** The meter's epoch, in seconds since 1970. */
  public static final long UNIX_TIME_OF_EPOCH = 946_684_800;

  /** Before every time (GBCS 9.1.6). As an activation time, it means at once. */
  public static final long START_OF_TIME = Long.MIN_VALUE + 1;

  /** After every time (GBCS 9.1.6). As an activation time, it means never. */
  public static final long END_OF_TIME = Long.MAX_VALUE;

  private static final int DAYS_IN_400_YEARS = 146_097;
  private static final int[] DAYS_BEFORE_MONTH = {
    0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365
  };

  private Dates() {}

  public static int dayOf(long utc) {
    return (int) ((utc - secondOfDay(utc)) / SECONDS_PER_DAY);
  }

  public static int secondOfDay(long utc) {
    return (int) ((utc % SECONDS_PER_DAY + SECONDS_PER_DAY) % SECONDS_PER_DAY);
  }

  public static long startOf(int day) {
    return (long) day * SECONDS_PER_DAY;
  }

  /** The first time after this one at which it is that second of the day. */
  public static long nextAt(int second, long utc) {
    return startOf(dayOf(utc - second) + 1) + second;
  }

  /**
   * True from the start of a span until its end. A minute's grace allows for a clock correction.
   */
  public static boolean isWithin(long utc, long start, long end) {
    return utc >= start - 60 && utc < end;
  }

  /** For years from 1 on. */
  public static int day(int year, int month, int dayOfMonth) {
    return daysBeforeYear(year) - daysBeforeYear(2000) + daysBefore(year, month) + dayOfMonth - 1;
  }

  public static int year(int day) {
    int year = 2000 + (int) (day * 400L / DAYS_IN_400_YEARS) + 1;
    while (day(year, 1, 1) > day) {
      year--;
    }
    return year;
  }

  public static int month(int day) {
    int year = year(day);
    int dayOfYear = day - day(year, 1, 1);
    int month = 12;
    while (daysBefore(year, month) > dayOfYear) {
      month--;
    }
    return month;
  }

  public static int dayOfMonth(int day) {
    return day - day(year(day), month(day), 1) + 1;
  }

  /** 1 for Monday to 7 for Sunday. */
  public static int weekday(int day) {
    return (day % 7 + 12) % 7 + 1;
  }

  public static int daysIn(int year, int month) {
    return daysBefore(year, month + 1) - daysBefore(year, month);
  }

  public static boolean isDate(int year, int month, int dayOfMonth) {
    return year >= 1
        && month >= 1
        && month <= 12
        && dayOfMonth >= 1
        && dayOfMonth <= daysIn(year, month);
  }

  /** The second of the day, or -1 if there is no such time. */
  public static int timeOfDay(int hour, int minute, int second) {
    return hour < 24 && minute < 60 && second < 60 ? hour * 3600 + minute * 60 + second : -1;
  }

  private static int daysBeforeYear(int year) {
    int past = year - 1;
    return past * 365 + past / 4 - past / 100 + past / 400;
  }

  private static int daysBefore(int year, int month) {
    boolean leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return DAYS_BEFORE_MONTH[month - 1] + (leap && month > 2 ? 1 : 0);
  }
}
