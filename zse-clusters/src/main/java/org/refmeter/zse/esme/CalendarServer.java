package org.refmeter.zse.esme;

import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.LeWriter;
import org.refmeter.core.meter.Meter;
import org.refmeter.core.setting.Text;
import org.refmeter.core.supply.AuxiliarySwitches;
import org.refmeter.core.tariff.SpecialDays;
import org.refmeter.core.tariff.SwitchingTable;
import org.refmeter.core.time.DatePattern;
import org.refmeter.core.time.Dates;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * The Calendar cluster, for one element's active switching table. Days and weeks count from one.
 */
final class CalendarServer extends Cluster implements Publisher {
  private static final int DELIVERED = 0;
  private static final int ANY_TYPE = 0xFF;
  private static final int IN_UTC = 0;
  private static final int ANY = 0xFF;
  private static final int MAX_LABEL = 22;
  private static final int DAYS_SEARCHED = 366;

  private final Meter meter;
  private final Partners partners;
  private final Tiers tiers;
  private final Edition edition;
  private final SwitchingTable table;
  private final SpecialDays specialDays;
  private final ByteView view = new ByteView();
  private final ByteView other = new ByteView();
  private final Partners.Telling calendar = this::sendCalendar;
  private long told;

  CalendarServer(ZclNode node, int endpoint, Meter meter, Partners partners, Tiers tiers) {
    super(node, ClusterId.CALENDAR, Side.SERVER, endpoint);
    this.meter = meter;
    this.partners = partners;
    this.tiers = tiers;
    edition = tiers.calendarEdition;
    table = tiers.element.calendar().active();
    specialDays = tiers.element.specialDays().active();
    for (int i = 0; i < AuxiliarySwitches.COUNT; i++) {
      Text label = meter.switches.get(i + 1).label;
      attributes.text(i, ZclType.OCTETS, () -> cut(label.get()));
    }
  }

  @Override
  public void publishChanges(boolean settingsChanged) {
    if (settingsChanged) {
      edition.update(tiers.calendarFingerprint());
      if (told != edition.id()) {
        told = edition.id();
        partners.publish(this, calendar);
      }
    }
  }

  @Override
  protected int command(ZseCommand command, Payload request, Peer sender) {
    if (command == ZseCommand.GET_CALENDAR) {
      return isTariffs(request) && edition.isAtLeast(request.number("minEvent"))
          ? sendCalendar(sender)
          : ZclStatus.NOT_FOUND;
    }
    long named = request.number("calendar");
    if (named != edition.id() && !(named == 0 && command == ZseCommand.GET_SPECIAL_DAYS)) {
      return ZclStatus.NOT_FOUND;
    }
    switch (command) {
      case GET_DAY_PROFILES:
        return sendRange(request, true, sender);
      case GET_WEEK_PROFILES:
        return sendRange(request, false, sender);
      case GET_SEASONS:
        return sendSeasons(sender);
      default:
        return isTariffs(request) && specialDays.count() > 0
            ? sendSpecialDays(sender)
            : ZclStatus.NOT_FOUND;
    }
  }

  private static boolean isTariffs(Payload request) {
    return request.small("calendarType") == DELIVERED || request.small("calendarType") == ANY_TYPE;
  }

  private int sendCalendar(Peer to) {
    LeWriter out =
        beginPart(ZseCommand.PUBLISH_CALENDAR, to)
            .u32(edition.since())
            .u8(DELIVERED)
            .u8(IN_UTC)
            .u8(0);
    return send(out.u8(table.seasons()).u8(table.weeks()).u8(table.days()));
  }

  /** A count of zero asks for all the rest. */
  private int sendRange(Payload request, boolean days, Peer to) {
    int first = request.small("first") - 1;
    int end = days ? table.days() : table.weeks();
    if (first < 0 || first >= end) {
      return ZclStatus.INVALID_FIELD;
    }
    end = request.small("count") == 0 ? end : Math.min(end, first + request.small("count"));
    for (int i = first; i < end; i++) {
      if (days) {
        sendDay(i, to);
      } else {
        sendWeek(i, to);
      }
    }
    return ZclStatus.SUCCESS;
  }

  private void sendDay(int day, Peer to) {
    LeWriter out =
        beginPart(ZseCommand.PUBLISH_DAY_PROFILE, to)
            .u8(day + 1)
            .u8(table.switches(day))
            .u8(0)
            .u8(1)
            .u8(DELIVERED);
    for (int index = 0; index < table.switches(day); index++) {
      out.u16(table.switchSecond(day, index) / 60).u8(tiers.of(table.selector(day, index)));
    }
    send(out);
  }

  private void sendWeek(int week, Peer to) {
    LeWriter out = beginPart(ZseCommand.PUBLISH_WEEK_PROFILE, to).u8(week + 1);
    for (int weekday = 1; weekday <= 7; weekday++) {
      out.u8(numberOfDay(table.dayOfWeek(week, weekday)));
    }
    send(out);
  }

  private int sendSeasons(Peer to) {
    LeWriter out = beginPart(ZseCommand.PUBLISH_SEASONS, to).u8(0).u8(1);
    for (int season = 0; season < table.seasons(); season++) {
      writeDate(table.seasonStart(season, view), out);
      int week = 0;
      while (week < table.weeks() - 1
          && !table.weekName(week, view).sameAs(table.seasonWeekName(season, other))) {
        week++;
      }
      out.u8(week + 1);
    }
    return send(out);
  }

  private int sendSpecialDays(Peer to) {
    LeWriter out =
        beginPart(ZseCommand.PUBLISH_SPECIAL_DAYS, to)
            .u32(edition.since())
            .u8(DELIVERED)
            .u8(specialDays.count())
            .u8(0)
            .u8(1);
    for (int entry = 0; entry < specialDays.count(); entry++) {
      writeDate(specialDays.date(entry, view), out);
      out.u8(numberOfDay(specialDays.dayId(entry)));
    }
    return send(out);
  }

  /**
   * Wildcards carry over. What ZCL cannot say, such as the last Sunday of a month, becomes the next
   * day that it matches, and the start of time becomes 1 January 2000.
   */
  private void writeDate(ByteView pattern, LeWriter out) {
    int year = pattern.u16(0);
    int month = pattern.u8(2);
    int dayOfMonth = pattern.u8(3);
    boolean plain =
        (month <= 12 || month == ANY)
            && (dayOfMonth == ANY
                || (dayOfMonth <= 31 && (year != 0xFFFF || pattern.u8(4) == ANY)));
    if (!DatePattern.isValid(pattern)) {
      writeDay(0, out);
    } else if (plain) {
      out.u8(year == 0xFFFF ? ANY : Math.min(ANY - 1, year - 1900))
          .u8(month)
          .u8(dayOfMonth)
          .u8(pattern.u8(4));
    } else {
      int today = Dates.dayOf(meter.clock.now());
      int day = today;
      while (day < today + DAYS_SEARCHED && !DatePattern.matches(pattern, day)) {
        day++;
      }
      writeDay(DatePattern.matches(pattern, day) ? day : 0, out);
    }
  }

  private static void writeDay(int day, LeWriter out) {
    out.u8(Dates.year(day) - 1900)
        .u8(Dates.month(day))
        .u8(Dates.dayOfMonth(day))
        .u8(Dates.weekday(day));
  }

  private int numberOfDay(int dayId) {
    for (int day = 0; day < table.days(); day++) {
      if (table.dayId(day) == dayId) {
        return day + 1;
      }
    }
    return 0;
  }

  private LeWriter beginPart(ZseCommand command, Peer to) {
    return begin(command, to).u32(Tiers.PROVIDER).u32(edition.id()).u32(edition.id());
  }

  private ByteView cut(ByteView label) {
    return view.set(label.array(), label.offset(), Math.min(MAX_LABEL, label.length()));
  }
}
