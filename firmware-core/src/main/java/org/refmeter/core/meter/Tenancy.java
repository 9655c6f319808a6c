package org.refmeter.core.meter;

import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.store.Region;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.store.Store;
import org.refmeter.core.time.DateTimes;
import org.refmeter.core.time.Dates;
import org.refmeter.core.time.MeterClock;

/** The date of the last change of tenancy. History from before it is not for the householder. */
public final class Tenancy {
  /** After the date-time: the change that is in force while that one is still to come. */
  private static final int EARLIER_CHANGE = DateTimes.SIZE;

  private final Region date;
  private final MeterClock clock;
  private final ByteView scratch = new ByteView();

  Tenancy(Store store, MeterClock clock) {
    this.clock = clock;
    date = store.region(RegionId.TENANCY, EARLIER_CHANGE + 8);
    ByteWriter factory = new ByteWriter(DateTimes.SIZE);
    DateTimes.write(Dates.START_OF_TIME, factory);
    date.put(0, ByteView.of(factory.array()));
  }

  /** The date-time, spelt as it was set. */
  public ByteView date(ByteView view) {
    return date.view(0, DateTimes.SIZE, view);
  }

  /** True if what happened at this time is not for the present householder to see. */
  public boolean withholds(long utc) {
    return utc < lastChange();
  }

  public void setDate(ByteView dateTime) {
    date.putI64(EARLIER_CHANGE, lastChange());
    date.put(0, dateTime);
  }

  /** The change that is in force, or the start of time. */
  public long lastChange() {
    long change = DateTimes.parse(date(scratch));
    return change <= clock.now() ? change : date.i64(EARLIER_CHANGE);
  }
}
