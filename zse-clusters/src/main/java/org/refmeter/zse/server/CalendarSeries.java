package org.refmeter.zse.server;

import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.platform.time.Dates;

/** The calendar of one type that is in force, and any that waits. */
public final class CalendarSeries {
  // The types.
  public static final int DELIVERED = 0;
  public static final int FRIENDLY_CREDIT = 3;
  public static final int AUXILIARY_SWITCHES = 4;

  final int type;
  final Succession editions;

  private final CalendarView current;
  private final CalendarView next;

  private long alias = -1;

  public CalendarSeries(int type, Succession editions, CalendarView current, CalendarView next) {
    this.type = type;
    this.editions = editions;
    this.current = current;
    this.next = next;
  }

  /** The calendar in force answers to this id too (GBCS 10.4.2.11). */
  @StartUp
  public CalendarSeries alsoKnownAs(long id) {
    alias = id;
    return this;
  }

  void update(long now) {
    long start = current.nextChange();
    editions.update(
        current.turnTo(now), start == Dates.END_OF_TIME ? 0 : next.turnTo(start), start);
  }

  CalendarView of(Edition edition) {
    return edition == editions.current ? current : next;
  }

  /** Requests name a calendar by id alone, and two types can be issued in the same second. */
  long calendarId(long eventId) {
    return eventId ^ ((long) type << 28);
  }

  /** Null unless this has a calendar with that id. */
  @Nullable
  Edition withId(long calendarId) {
    if (calendarId == alias) {
      return editions.current;
    }
    return editions.withId(calendarId(calendarId)); // The mapping is its own inverse.
  }
}
