package org.refmeter.core.meter;

import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.store.Region;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.store.Store;
import org.refmeter.core.time.DateTimes;
import org.refmeter.core.time.Dates;

/** The date of the last change of tenancy. History from before it is not for the householder. */
public final class Tenancy {
  private final Region date;
  private final ByteView scratch = new ByteView();

  Tenancy(Store store) {
    date = store.region(RegionId.TENANCY, DateTimes.SIZE);
    ByteWriter factory = new ByteWriter(DateTimes.SIZE);
    DateTimes.write(Dates.START_OF_TIME, factory);
    setDate(ByteView.of(factory.array()));
  }

  /** The date-time, spelt as it was set. */
  public ByteView date(ByteView view) {
    return date.view(0, DateTimes.SIZE, view);
  }

  /** True if what happened at this time is not for the present householder to see. */
  public boolean withholds(long utc) {
    return utc < DateTimes.parse(date(scratch));
  }

  public void setDate(ByteView dateTime) {
    date.put(0, dateTime);
  }
}
