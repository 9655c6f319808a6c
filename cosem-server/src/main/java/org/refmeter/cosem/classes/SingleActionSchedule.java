package org.refmeter.cosem.classes;

import org.refmeter.core.billing.calendar.Recurrence;
import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.time.DatePattern;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.xdlms.Call;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.Result;

/** Class 22: the times of something that recurs. Each is a time of day and a date. */
public final class SingleActionSchedule implements CosemObject {
  private static final int EXECUTION_TIME = 4;
  private static final int TIME_SIZE = 4;

  private final Recurrence recurrence;
  private final ByteWriter draft = new ByteWriter(Recurrence.MAX_TIMES * Recurrence.TIME_SIZE);
  private final ByteView time = new ByteView();
  private final ByteView date = new ByteView();
  private final ByteView all = new ByteView();
  private final ByteReader times = new ByteReader();

  private final int most;

  public SingleActionSchedule(Recurrence recurrence) {
    this(recurrence, Recurrence.MAX_TIMES);
  }

  /** A set may give no more than so many times. */
  public SingleActionSchedule(Recurrence recurrence, int most) {
    this.most = most;
    this.recurrence = recurrence;
  }

  @Override
  public Result get(int attribute, Call call) {
    if (attribute != EXECUTION_TIME) {
      return Result.READ_WRITE_DENIED;
    }
    times.open(recurrence.times(all));
    call.out.array(times.remaining() / Recurrence.TIME_SIZE);
    while (times.remaining() > 0) {
      call.out
          .structure(2)
          .octetString(times.take(TIME_SIZE, time))
          .octetString(times.take(DatePattern.SIZE, date));
    }
    return Result.SUCCESS;
  }

  @Override
  public Result set(int attribute, Call call) {
    if (attribute != EXECUTION_TIME) {
      return Result.READ_WRITE_DENIED;
    }
    AxdrReader in = call.in;
    draft.reset();
    boolean inRange = true;
    for (int left = in.array(1, most); left > 0; left--) {
      in.structure(2);
      draft.bytes(in.octetString(TIME_SIZE, TIME_SIZE, time));
      draft.bytes(in.octetString(DatePattern.SIZE, DatePattern.SIZE, date));
      inRange &=
          in.ok()
              && Dates.timeOfDay(time.u8(0), time.u8(1), time.u8(2)) >= 0
              && DatePattern.isValid(date);
    }
    Result result = Result.of(in, inRange);
    if (result == Result.SUCCESS) {
      recurrence.setTimes(draft.written(all));
    }
    return result;
  }
}
