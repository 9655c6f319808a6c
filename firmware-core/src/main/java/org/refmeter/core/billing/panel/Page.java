package org.refmeter.core.billing.panel;

import org.refmeter.core.billing.household.Tenancy;
import org.refmeter.core.billing.price.Money;
import org.refmeter.core.billing.price.Prices;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.core.port.Display;
import org.refmeter.core.port.Display.Unit;

/** Writes a screen's value into the display. */
public final class Page {
  private static final int HOUR = 3600;

  final Display display = new Display();

  private final ByteView entry = new ByteView();

  public Page number(Unit unit, long value) {
    display.unit = unit;
    display.number = value;
    return this;
  }

  public Page money(long millipence) {
    return number(Unit.MONEY, millipence);
  }

  public Page text(ByteView bytes) {
    display.textLength = bytes.length();
    System.arraycopy(bytes.array(), bytes.offset(), display.text, 0, bytes.length());
    return this;
  }

  public Page text(String ascii) {
    display.textLength = 0;
    return append(ascii);
  }

  /** A log's newest value, unless any of the seconds that it covers were the last tenant's. */
  public void newest(Ring log, int secondsCovered, Tenancy tenancy, Unit unit) {
    if (log.read(log.end() - 1, entry) && !tenancy.withholds(entry.u32(0) - secondsCovered)) {
      number(unit, entry.u32(4));
    }
  }

  void charge(Prices rate, long seconds) {
    money(Money.toMillipence(rate.amountAt(0), rate.scale()))
        .text(seconds == HOUR ? "per hour" : "per day");
  }

  /**
   * A number that is not negative, with so many decimal places, for a unit that the display lacks.
   */
  public Page decimal(long value, int places, String unit) {
    long one = 1;
    for (int i = 0; i < places; i++) {
      one *= 10;
    }
    digits(value / one, 1);
    return (places == 0 ? this : append(".").digits(value % one, places)).append(unit);
  }

  public void percent(long hundredths) {
    decimal(hundredths, 2, "%");
  }

  /** Text, because the display's unit of time is UTC. Summer time is March to October. */
  public void britishTime(long utc) {
    int year = Dates.year(Dates.dayOf(utc));
    boolean summer = utc >= clocksChange(year, 3) && utc < clocksChange(year, 10);
    long local = summer ? utc + HOUR : utc;
    int day = Dates.dayOf(local);
    int minute = Dates.secondOfDay(local) / 60;
    digits(Dates.year(day), 4)
        .append("-")
        .digits(Dates.month(day), 2)
        .append("-")
        .digits(Dates.dayOfMonth(day), 2);
    append(" ")
        .digits(minute / 60, 2)
        .append(":")
        .digits(minute % 60, 2)
        .append(summer ? " BST" : " GMT");
  }

  /** 01:00 UTC on the month's last Sunday. */
  private static long clocksChange(int year, int month) {
    int last = Dates.day(year, month, 31);
    return Dates.startOf(last - Dates.weekday(last) % 7) + HOUR;
  }

  private Page append(String ascii) {
    for (int i = 0; i < ascii.length(); i++) {
      display.text[display.textLength++] = (byte) ascii.charAt(i);
    }
    return this;
  }

  private Page digits(long value, int atLeast) {
    long place = 1;
    for (int count = 1; count < atLeast || place * 10 <= value; count++) {
      place *= 10;
    }
    for (; place > 0; place /= 10) {
      display.text[display.textLength++] = (byte) ('0' + value / place % 10);
    }
    return this;
  }
}
