package org.refmeter.zse.esme;

import org.refmeter.core.electricity.EnergyRegisters;
import org.refmeter.core.electricity.meter.Meter;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.clock.Periodic;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.server.Span;
import org.refmeter.zse.zcl.ZclType;

/** Consumption and cost by day, week and month, from the totals at each midnight, UTC. */
final class Usage {
  /** What is totalled. */
  enum Total {
    BOTH_ELEMENTS,
    PRIMARY,
    SECONDARY,
    COST
  }

  private static final int DAYS_KEPT = 14 * 31;

  // A midnight: its time, then each element's Wh, and the millipence charged.
  private static final int PRIMARY_WH = 4;
  private static final int SECONDARY_WH = PRIMARY_WH + 8;
  private static final int CHARGED = SECONDARY_WH + 8;
  private static final int ENTRY_SIZE = CHARGED + 8;

  // The last bill: how many there had been, its time, and the millipence charged by then.
  private static final int BILLS = 0;
  private static final int BILLED_AT = BILLS + 8;
  private static final int BILLED = BILLED_AT + 8;
  private static final long UNKNOWN = -1;

  private final Meter meter;
  private final Region lastBill;
  private final Ring midnights;
  private final ByteView entry = new ByteView();

  Usage(Meter meter) {
    this.meter = meter;
    Store store = meter.settings.store;
    midnights = store.ring(HanRegion.MIDNIGHTS, ENTRY_SIZE, DAYS_KEPT);
    lastBill = store.region(HanRegion.LAST_BILL, BILLED + 8);
    lastBill.putI64(BILLS, UNKNOWN);
    meter.scheduler.add(
        new Periodic(
            store,
            HanRegion.MIDNIGHT_TIMER,
            meter.clock,
            Dates.SECONDS_PER_DAY,
            Periodic.Missed.SKIP,
            this::dayEnded));
  }

  long now(Total total) {
    return pick(
        total,
        meter.energy.read(EnergyRegisters.Register.ACTIVE_IMPORT),
        meter.energy.read(EnergyRegisters.Register.SECONDARY_ACTIVE_IMPORT),
        meter.payment.charged());
  }

  /** Call on every turn. A store may hold bills from before their cost was kept. */
  void followBills() {
    long bills = meter.billing.bills();
    long seen = lastBill.i64(BILLS);
    if (bills != seen) {
      lastBill.putI64(BILLS, bills);
      if (bills > 0) {
        lastBill.putI64(BILLED_AT, seen == UNKNOWN ? UNKNOWN : meter.clock.now());
        lastBill.putI64(BILLED, now(Total.COST));
      }
    }
  }

  /** The cost since the last bill was closed. */
  long billToDate() {
    long since = lastBill.i64(BILLED_AT);
    return since == UNKNOWN || meter.tenancy.withholds(since)
        ? ZclType.NO_VALUE
        : now(Total.COST) - lastBill.i64(BILLED);
  }

  /** Zero back is the period that is still running. */
  long day(Total total, int back) {
    return in(Span.DAY, total, back);
  }

  long week(Total total, int back) {
    return in(Span.WEEK, total, back);
  }

  long month(Total total, int back) {
    return in(Span.MONTH, total, back);
  }

  private long in(Span span, Total total, int back) {
    int number = span.numberOf(today()) - back;
    return between(total, span.firstDayOf(number), span.firstDayOf(number + 1));
  }

  private int today() {
    return Dates.dayOf(meter.clock.now());
  }

  private long between(Total total, int firstDay, int endDay) {
    if (meter.tenancy.withholds(Dates.startOf(firstDay))) {
      return ZclType.NO_VALUE;
    }
    return (endDay > today() ? now(total) : atStartOf(endDay, total)) - atStartOf(firstDay, total);
  }

  /** The ring reaches further back than any period, so before its first entry all was zero. */
  private long atStartOf(int day, Total total) {
    long number = midnights.byTime.latestUpTo(Dates.startOf(day));
    return midnights.read(number, entry)
        ? pick(total, entry.i64(PRIMARY_WH), entry.i64(SECONDARY_WH), entry.i64(CHARGED))
        : 0;
  }

  private static long pick(Total total, long primary, long secondary, long cost) {
    switch (total) {
      case PRIMARY:
        return primary;
      case SECONDARY:
        return secondary;
      case COST:
        return cost;
      default:
        return primary + secondary;
    }
  }

  private void dayEnded(long midnight) {
    midnights
        .begin()
        .u32(midnight)
        .i64(now(Total.PRIMARY))
        .i64(now(Total.SECONDARY))
        .i64(now(Total.COST));
    midnights.append();
  }
}
