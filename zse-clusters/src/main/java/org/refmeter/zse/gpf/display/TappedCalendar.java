package org.refmeter.zse.gpf.display;

import org.refmeter.core.StartUp;
import org.refmeter.core.billing.calendar.SpecialDays;
import org.refmeter.core.billing.calendar.SwitchingTable;
import org.refmeter.core.billing.calendar.Timetable;
import org.refmeter.core.gas.tariff.GasCalendar;
import org.refmeter.core.hub.proxy.GasProxy;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.server.CalendarSeries;
import org.refmeter.zse.server.CalendarView;
import org.refmeter.zse.server.RateCalendar;
import org.refmeter.zse.server.Succession;

/** One of the proxy's two calendars. None ever waits, as far as the proxy may say (GBCS 10.3.4). */
final class TappedCalendar implements RateCalendar.Source {
  private final GasCalendar calendar;

  /** Takes three region numbers. */
  @StartUp
  static CalendarSeries series(int type, GasProxy proxy, int firstId, GasCalendar calendar) {
    CalendarView view = new RateCalendar(new TappedCalendar(calendar));
    return new CalendarSeries(
        type, new Succession(proxy.settings, firstId, firstId + 1), view, view);
  }

  private TappedCalendar(GasCalendar calendar) {
    this.calendar = calendar;
  }

  @Override
  public RateCalendar.Source turnTo(long utc) {
    return this;
  }

  @Override
  public SwitchingTable table() {
    return calendar.edition.active().table;
  }

  @Override
  public SpecialDays specialDays() {
    return calendar.specialDays.active();
  }

  @Override
  public Timetable timetable() {
    return calendar.timetable;
  }

  @Override
  public long nextCalendar() {
    return Dates.END_OF_TIME;
  }

  @Override
  public int of(int selector) {
    return selector;
  }
}
