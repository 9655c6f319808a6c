package org.refmeter.zse.server;

import org.refmeter.core.billing.meter.BillingMeter;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.clock.Periodic;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.zcl.Attributes;
import org.refmeter.zse.zcl.ZclType;

/** Use and cost by day, week and month, from some running totals at each midnight, UTC. */
public final class DailyTotals {
  private static final int DAYS_KEPT = 14 * 31;

  /** An entry has its time, and then eight bytes for each total. */
  private static final int TOTALS = 4;

  private final BillingMeter meter;
  private final Attributes.NumberSource[] totals;
  private final Ring midnights;
  private final ByteView entry = new ByteView();

  public DailyTotals(
      BillingMeter meter, int ringId, int timerId, Attributes.NumberSource... totals) {
    this.meter = meter;
    this.totals = totals.clone();
    midnights = meter.store.ring(ringId, TOTALS + 8 * totals.length, DAYS_KEPT);
    meter.scheduler.add(
        new Periodic(
            meter.store,
            timerId,
            meter.clock,
            Dates.SECONDS_PER_DAY,
            Periodic.Missed.SKIP,
            this::dayEnded));
  }

  /** How much one of the totals grew in a period. Zero back is the one that is still running. */
  public long in(Span span, int total, int back) {
    int number = span.numberOf(Dates.dayOf(meter.clock.now())) - back;
    long start = Dates.startOf(span.firstDayOf(number));
    if (meter.tenancy.withholds(start)) {
      return ZclType.NO_VALUE;
    }
    long end = Dates.startOf(span.firstDayOf(number + 1));
    return (back == 0 ? totals[total].get() : at(end, total)) - at(start, total);
  }

  /** The ring reaches further back than any period, so before its first entry all was zero. */
  private long at(long midnight, int total) {
    long number = midnights.byTime.latestUpTo(midnight);
    return midnights.read(number, entry) ? entry.i64(TOTALS + 8 * total) : 0;
  }

  private void dayEnded(long midnight) {
    ByteWriter out = midnights.begin().u32(midnight);
    for (Attributes.NumberSource total : totals) {
      out.i64(total.get());
    }
    midnights.append();
  }
}
