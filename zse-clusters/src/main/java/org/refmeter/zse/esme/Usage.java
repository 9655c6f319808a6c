package org.refmeter.zse.esme;

import org.refmeter.core.electricity.EnergyRegisters;
import org.refmeter.core.electricity.meter.Meter;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;
import org.refmeter.zse.server.DailyTotals;
import org.refmeter.zse.server.Span;
import org.refmeter.zse.zcl.ZclType;

/** Consumption and cost: so far, by day, week and month, and since the last bill. */
final class Usage {
  /** What is totalled. */
  enum Total {
    BOTH_ELEMENTS,
    PRIMARY,
    SECONDARY
  }

  // The totals that are kept at each midnight.
  private static final int PRIMARY_WH = 0;
  private static final int SECONDARY_WH = 1;
  static final int CHARGED = 2;

  // The last bill: how many there had been, its time, and the millipence charged by then.
  private static final int BILLS = 0;
  private static final int BILLED_AT = BILLS + 8;
  private static final int BILLED = BILLED_AT + 8;
  private static final long UNKNOWN = -1;

  final DailyTotals totals;

  private final Meter meter;
  private final Region lastBill;

  Usage(Meter meter) {
    this.meter = meter;
    Store store = meter.settings.store;
    totals =
        new DailyTotals(
            meter,
            HanRegion.MIDNIGHTS,
            HanRegion.MIDNIGHT_TIMER,
            () -> now(Total.PRIMARY),
            () -> now(Total.SECONDARY),
            meter.payment::charged);
    lastBill = store.region(HanRegion.LAST_BILL, BILLED + 8);
    lastBill.putI64(BILLS, UNKNOWN);
  }

  long now(Total total) {
    return pick(
        total,
        meter.energy.read(EnergyRegisters.Register.ACTIVE_IMPORT),
        meter.energy.read(EnergyRegisters.Register.SECONDARY_ACTIVE_IMPORT));
  }

  /** Call on every turn. A store may hold bills from before their cost was kept. */
  void followBills() {
    long bills = meter.billing.bills();
    long seen = lastBill.i64(BILLS);
    if (bills != seen) {
      lastBill.putI64(BILLS, bills);
      if (bills > 0) {
        lastBill.putI64(BILLED_AT, seen == UNKNOWN ? UNKNOWN : meter.clock.now());
        lastBill.putI64(BILLED, meter.payment.charged());
      }
    }
  }

  /** The cost since the last bill was closed. */
  long billToDate() {
    long since = lastBill.i64(BILLED_AT);
    return since == UNKNOWN || meter.tenancy.withholds(since)
        ? ZclType.NO_VALUE
        : meter.payment.charged() - lastBill.i64(BILLED);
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
    long primary = totals.in(span, PRIMARY_WH, back);
    return primary == ZclType.NO_VALUE
        ? primary
        : pick(total, primary, totals.in(span, SECONDARY_WH, back));
  }

  private static long pick(Total total, long primary, long secondary) {
    switch (total) {
      case PRIMARY:
        return primary;
      case SECONDARY:
        return secondary;

      default:
        return primary + secondary;
    }
  }
}
