package org.refmeter.zse.gsme;

import static org.refmeter.zse.zcl.ZclStatus.INVALID_FIELD;
import static org.refmeter.zse.zcl.ZclStatus.SUCCESS;

import org.refmeter.core.billing.calendar.SpecialDays;
import org.refmeter.core.billing.calendar.SwitchingTable;
import org.refmeter.core.gas.tariff.GasCalendar;
import org.refmeter.core.gas.tariff.GasRegisters;
import org.refmeter.core.gas.terms.GasTerms;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.time.DatePattern;
import org.refmeter.core.platform.time.DateTimes;
import org.refmeter.zse.gbz.Instruction;
import org.refmeter.zse.gbz.RemoteCommand;
import org.refmeter.zse.gbz.Timing;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.ZclStatus;

/**
 * Sets a calendar. Its days and weeks are gathered in a draft, which is kept only if its seasons
 * make it whole. So all of those commands take effect, or none does (GCS01a).
 */
public final class CalendarOrders {
  private static final int SWITCH_SIZE = 3;
  private static final int MINUTES_IN_A_DAY = 24 * 60;

  private final GasTerms terms;
  private final Timing timing = new Timing();
  private final LeReader in = new LeReader();
  private final ByteWriter scratch = new ByteWriter(DateTimes.SIZE);
  private final ByteView noName = new ByteView();
  private final ByteView name = new ByteView();
  private final ByteView view = new ByteView();
  private GasCalendar calendar;
  private SwitchingTable draft;
  private int type;

  // What the first command said would follow.
  private int seasons;
  private int weeks;
  private int days;

  public CalendarOrders(GasTerms terms) {
    this.terms = terms;
    calendar = terms.nonDisablement;
    draft = calendar.edition.draft().table;
  }

  public static void cancel(GasCalendar calendar) {
    calendar.edition.activation().cancel();
    calendar.specialDays.activation().cancel();
  }

  public int obey(RemoteCommand command, Instruction order) {
    in.open(order.fields.rest());
    switch (command) {
      case CALENDAR:
        return begin(order);
      case DAY_PROFILE:
        return addDay(order.fields);
      case WEEK_PROFILE:
        return addWeek(order.fields);
      case SEASONS:
        return finish();
      default:
        return setSpecialDays(order);
    }
  }

  private int begin(Instruction order) {
    type = order.fields.small("calendarType");
    seasons = order.fields.small("seasons");
    weeks = order.fields.small("weeks");
    days = order.fields.small("days");
    timing.copyFrom(order.timing);
    calendar = GasCalendars.ofType(type, terms);
    GasCalendar.Edition edition = calendar.edition.draft();
    edition.begin(order.fields.number("calendar"));
    draft = edition.table;
    boolean inUtc = order.fields.small("timeReference") == 0;
    boolean coversTheYear = seasons > 0 || type != GasCalendars.TARIFF;
    return inUtc && coversTheYear && seasons <= SwitchingTable.MAX_SEASONS
        ? SUCCESS
        : INVALID_FIELD;
  }

  /** The first switch is at midnight, and the rest are in order. */
  private int addDay(Payload fields) {
    int day = draft.days();
    int switches = fields.small("entries");
    if (switches == 0
        || switches > GasCalendar.MAX_SWITCHES
        || in.remaining() != switches * SWITCH_SIZE
        || fields.small("calendarType") != type) {
      return INVALID_FIELD;
    }
    draft.setDays(day + 1);
    draft.setDay(day, fields.small("day"), switches);
    int last = -1;
    for (int index = 0; index < switches; index++) {
      int minute = in.u16();
      int value = in.u8();
      boolean inOrder = index == 0 ? minute == 0 : minute > last && minute < MINUTES_IN_A_DAY;
      if (!inOrder || value > (type == GasCalendars.TARIFF ? GasRegisters.TIERS : 1)) {
        return INVALID_FIELD;
      }
      draft.setSwitch(
          day, index, scratch.reset().u8(minute / 60).u8(minute % 60).u16(0).written(view), value);
      last = minute;
    }
    return SUCCESS;
  }

  private int addWeek(Payload fields) {
    int week = draft.weeks();
    draft.setWeeks(week + 1);
    draft.setWeekName(week, scratch.reset().u8(fields.small("week")).written(view));
    for (int weekday = 1; weekday <= 7; weekday++) {
      draft.setDayOfWeek(week, weekday, in.u8());
    }
    return in.ok() ? SUCCESS : ZclStatus.MALFORMED_COMMAND;
  }

  private int finish() {
    boolean valid =
        in.remaining() == seasons * ZclDates.ENTRY_SIZE
            && draft.days() == days
            && draft.weeks() == weeks;
    draft.setSeasons(seasons);
    for (int season = 0; valid && season < seasons; season++) {
      // Midnight, with no deviation and no status.
      ZclDates.read(in, scratch).u32(0).u16(0x8000).u8(0xFF).written(view);
      draft.setSeason(season, noName, view, in.take(1, name));
      valid = DatePattern.isValid(view);
    }
    return valid && draft.isWhole() ? timing.apply(calendar.edition) : INVALID_FIELD;
  }

  private int setSpecialDays(Instruction order) {
    int count = order.fields.small("entries");
    boolean valid =
        count <= SpecialDays.MAX_ENTRIES && in.remaining() == count * ZclDates.ENTRY_SIZE;
    SpecialDays special = calendar.specialDays.draft();
    special.setCount(count);
    for (int entry = 0; valid && entry < count; entry++) {
      special.set(entry, entry + 1, ZclDates.read(in, scratch).written(view), in.u8());
      valid = DatePattern.isValid(view) && draft.findDay(special.dayId(entry)) >= 0;
    }
    return valid ? order.timing.apply(calendar.specialDays) : INVALID_FIELD;
  }
}
