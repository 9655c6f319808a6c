package org.refmeter.zse.server;

import org.refmeter.core.platform.time.Dates;

/** The periods that history is given for. Each has a number, one more than that of the last. */
public enum Span {
  DAY(9),
  /** From Monday. */
  WEEK(6),
  MONTH(14);

  /** Day zero was a Saturday. */
  private static final int DAYS_AFTER_MONDAY = 5;

  /** With the one that is running. */
  public final int kept;

  Span(int kept) {
    this.kept = kept;
  }

  public int numberOf(int day) {
    if (this == MONTH) {
      return 12 * Dates.year(day) + Dates.month(day) - 1;
    }
    return this == DAY ? day : (day + DAYS_AFTER_MONDAY) / 7;
  }

  public int firstDayOf(int number) {
    if (this == MONTH) {
      return Dates.day(number / 12, number % 12 + 1, 1);
    }
    return this == DAY ? number : 7 * number - DAYS_AFTER_MONDAY;
  }
}
