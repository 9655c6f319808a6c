package org.refmeter.zse.gsme;

import org.refmeter.core.billing.calendar.SpecialDays;
import org.refmeter.core.billing.calendar.SwitchingTable;
import org.refmeter.core.gas.tariff.GasCalendar;
import org.refmeter.core.gas.terms.GasTerms;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * The Calendar cluster of a gas meter or its proxy. It gives back each calendar in force just as it
 * was set.
 */
public class GasCalendars extends Cluster {
  // The types of calendar.
  static final int TARIFF = 0;
  static final int FRIENDLY_CREDIT = 3;

  // The ids that ask for those in force (GBCS 10.4.2.11).
  public static final long TARIFF_ID = 0xFFFFFFFFL;
  public static final long NON_DISABLEMENT_ID = 0xFFFFFFFEL;

  private final GasTerms terms;
  private final ByteView view = new ByteView();
  private GasCalendar calendar;
  private int type;

  public GasCalendars(ZclNode node, int endpoint, GasTerms terms) {
    super(node, ClusterId.CALENDAR, Side.SERVER, endpoint);
    this.terms = terms;
    calendar = terms.nonDisablement;
  }

  static GasCalendar ofType(int type, GasTerms terms) {
    return type == TARIFF ? terms.tariff.calendar : terms.nonDisablement;
  }

  @Override
  protected int command(ZseCommand command, Payload request, Peer sender) {
    switch (command) {
      case GET_DAY_PROFILES:
        return sendDays(choose(request), request, sender);
      case GET_WEEK_PROFILES:
        return sendWeeks(choose(request), request, sender);
      case GET_SEASONS:
        return sendSeasons(choose(request), sender);
      case GET_SPECIAL_DAYS:
        choose(request);
        return sendSpecialDays(calendar.specialDays.active(), sender);
      default:
        return ZclStatus.UNSUPPORTED_CLUSTER_COMMAND;
    }
  }

  private SwitchingTable choose(Payload request) {
    type = request.number("calendar") == NON_DISABLEMENT_ID ? FRIENDLY_CREDIT : TARIFF;
    calendar = ofType(type, terms);
    return calendar.edition.active().table;
  }

  private int sendDays(SwitchingTable table, Payload request, Peer to) {
    int status = ZclStatus.NOT_FOUND;
    for (int day = 0; day < table.days(); day++) {
      if (isWanted(table.dayId(day), request)) {
        LeWriter out = start(ZseCommand.PUBLISH_DAY_PROFILE, to).u8(table.dayId(day));
        out.u8(table.switches(day)).u8(0).u8(1).u8(type);
        for (int index = 0; index < table.switches(day); index++) {
          out.u16(table.switchSecond(day, index) / 60).u8(table.selector(day, index));
        }
        status = send(out);
      }
    }
    return status;
  }

  private int sendWeeks(SwitchingTable table, Payload request, Peer to) {
    int status = ZclStatus.NOT_FOUND;
    for (int week = 0; week < table.weeks(); week++) {
      if (isWanted(table.weekName(week, view).u8(0), request)) {
        LeWriter out = start(ZseCommand.PUBLISH_WEEK_PROFILE, to).bytes(view);
        for (int weekday = 1; weekday <= 7; weekday++) {
          out.u8(table.dayOfWeek(week, weekday));
        }
        status = send(out);
      }
    }
    return status;
  }

  private int sendSeasons(SwitchingTable table, Peer to) {
    LeWriter out = start(ZseCommand.PUBLISH_SEASONS, to).u8(0).u8(1);
    for (int season = 0; season < table.seasons(); season++) {
      ZclDates.write(table.seasonStart(season, view), out)
          .bytes(table.seasonWeekName(season, view));
    }
    return table.seasons() == 0 ? ZclStatus.NOT_FOUND : send(out);
  }

  private int sendSpecialDays(SpecialDays days, Peer to) {
    LeWriter out =
        start(ZseCommand.PUBLISH_SPECIAL_DAYS, to).u32(0).u8(type).u8(days.count()).u8(0).u8(1);
    for (int entry = 0; entry < days.count(); entry++) {
      ZclDates.write(days.date(entry, view), out).u8(days.dayId(entry));
    }
    return days.count() == 0 ? ZclStatus.NOT_FOUND : send(out);
  }

  /** A count of zero asks for all the rest. */
  private static boolean isWanted(int id, Payload request) {
    int after = id - request.small("first");
    return after >= 0 && (request.small("count") == 0 || after < request.small("count"));
  }

  private LeWriter start(ZseCommand answer, Peer to) {
    return begin(answer, to).u32(0).u32(terms.clock.now()).u32(calendar.edition.active().id());
  }
}
