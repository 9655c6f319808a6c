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

  public void setDate(ByteView dateTime) {
    date.put(0, dateTime);
  }
}
