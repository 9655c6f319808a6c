package org.refmeter.cosem.classes;

import org.refmeter.core.billing.calendar.Schedule;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.time.DatePattern;
import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.xdlms.Call;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.Obis;
import org.refmeter.cosem.xdlms.Result;

/**
 * Class 10, Schedule.
 *
 * <pre>
 * entry:  { index, enable, script table, script, time, validity, weekdays, special days, from, to }
 * </pre>
 */
public final class ScheduleTable implements CosemObject {
  private static final int ENTRIES = 2;
  private static final int WEEK = 7;

  private final Schedule shown;
  private final Schedule changed;
  private final Schedule draft;
  private final long scriptTable;
  private final ByteView one = new ByteView();
  private final ByteView other = new ByteView();

  /** A get gives the first schedule, and a set changes the second, which may be the same. */
  public ScheduleTable(Schedule shown, Schedule changed, long scriptTable, int entries) {
    this.shown = shown;
    this.changed = changed;
    this.scriptTable = scriptTable;
    draft = new Schedule(new Region(Schedule.sizeFor(entries)), entries);
  }

  @Override
  public Result get(int attribute, Call call) {
    if (attribute != ENTRIES) {
      return Result.READ_WRITE_DENIED;
    }
    AxdrWriter out = call.out.array(shown.count());
    for (int entry = 0; entry < shown.count(); entry++) {
      out.structure(10).longUnsigned(shown.index(entry)).bool(shown.isEnabled(entry));
      out.identifier(Obis.SIZE, scriptTable).longUnsigned(shown.script(entry));
      out.octetString(shown.time(entry, one)).longUnsigned(shown.validityWindow(entry));
      out.bitString(WEEK, shown.weekdays(entry, one));
      out.bitString(shown.specialDayCount(entry), shown.specialDays(entry, one));
      out.octetString(shown.begin(entry, one)).octetString(shown.end(entry, one));
    }
    return Result.SUCCESS;
  }

  @Override
  public Result set(int attribute, Call call) {
    if (attribute != ENTRIES) {
      return Result.READ_WRITE_DENIED;
    }
    draft.setCount(call.in.array(1, draft.capacity()));
    boolean inRange = true;
    for (int entry = 0; entry < draft.count(); entry++) {
      inRange &= readEntry(entry, call.in);
    }
    Result result = Result.of(call.in, inRange);
    if (result == Result.SUCCESS) {
      changed.copyFrom(draft);
    }
    return result;
  }

  private boolean readEntry(int entry, AxdrReader in) {
    in.structure(10);
    int index = in.longUnsigned();
    boolean enabled = in.bool();
    boolean rightTable = in.identifier(Obis.SIZE) == scriptTable;
    draft.setAction(entry, index, enabled, in.longUnsigned());
    draft.setTime(
        entry, in.octetString(Schedule.TIME_SIZE, Schedule.TIME_SIZE, one), in.longUnsigned());
    if (in.require(in.expect(DataType.BIT_STRING) && in.count() == WEEK)) {
      draft.setWeekdays(entry, in.value().u8(0));
    }
    if (in.require(in.expect(DataType.BIT_STRING) && in.count() <= Schedule.MAX_SPECIAL_DAYS)) {
      draft.setSpecialDays(entry, in.count(), in.value());
    }
    in.octetString(DatePattern.SIZE, DatePattern.SIZE, one);
    draft.setDates(entry, one, in.octetString(DatePattern.SIZE, DatePattern.SIZE, other));
    return in.ok()
        && rightTable
        && draft.second(entry) >= 0
        && DatePattern.isValidLimit(one)
        && DatePattern.isValidLimit(other);
  }
}
