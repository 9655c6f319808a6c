package org.refmeter.zse.gpf.mirror;

import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.hub.proxy.GasProxy;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.server.Span;
import org.refmeter.zse.zcl.Attributes;
import org.refmeter.zse.zcl.ZclType;

/**
 * The meter's energy, or its cost, by day, week and month (GBCS 10.4.2.10). The meter pushes only
 * today's total, and the rest is worked out from that. After a gap it pushes them all.
 */
public final class History {
  private static final Span[] SPANS = Span.values();
  private static final long UNKNOWN = ZclType.NO_VALUE;

  // For each span: the number of the latest period, then the totals, each at its number's place.
  private static final int LATEST = 0;
  private static final int TOTALS = LATEST + 4;
  private static final int SPAN_SIZE = TOTALS + 8 * Span.MONTH.kept;

  private final GasProxy proxy;
  private final boolean isCost;
  private final Region state;

  private boolean lacksYesterday;

  /** Of the Alternative Historical Consumption set, or else the Historical Cost Consumption set. */
  History(GasProxy proxy, boolean isCost) {
    this.proxy = proxy;
    this.isCost = isCost;
    state =
        proxy.store.region(
            isCost ? MirrorRegion.COST_HISTORY : MirrorRegion.ENERGY_HISTORY,
            SPANS.length * SPAN_SIZE);
  }

  @StartUp
  public void addTo(Attributes attributes) {
    for (Span span : SPANS) {
      for (int i = 0; i < span.kept; i++) {
        int back = i;
        attributes.number(idOf(span, back), typeOf(span), () -> shown(span, back));
      }
    }
  }

  /** Takes a value as it was at a time. Returns its span, or null if it is none of this set's. */
  @Nullable
  Span keep(int attribute, long value, long time) {
    for (Span span : SPANS) {
      for (int back = 0; back < span.kept; back++) {
        if (attribute == idOf(span, back)) {
          keep(span, back, ZclType.isInvalid(typeOf(span), value) ? UNKNOWN : value, time);
          return span;
        }
      }
    }
    return null;
  }

  /** True if a day has ended, and the meter has not said what it came to. */
  boolean lacksYesterday() {
    return lacksYesterday;
  }

  private void keep(Span span, int back, long value, long time) {
    int day = Dates.dayOf(time);
    boolean isDayNew = day != latest(Span.DAY);
    // At midnight "today" is either of two days, and only the one that is ending can have grown.
    boolean endsDay =
        span == Span.DAY
            && back == 0
            && isDayNew
            && Dates.secondOfDay(time) == 0
            && value > 0
            && value >= get(Span.DAY, day - 1);
    lacksYesterday |= isDayNew;
    for (Span each : SPANS) {
      moveOn(each, each.numberOf(day));
    }
    if (span != Span.DAY) {
      put(span, span.numberOf(day) - back, value);
    } else {
      lacksYesterday &= !endsDay && back != 1;
      putDay(day - (endsDay ? 1 : back), value);
    }
  }

  private void putDay(int day, long value) {
    long before = get(Span.DAY, day);
    for (Span span : SPANS) {
      long total = get(span, span.numberOf(day));
      if (total != UNKNOWN && before != UNKNOWN && value != UNKNOWN) {
        put(span, span.numberOf(day), total + value - before);
      }
    }
    put(Span.DAY, day, value);
  }

  /** The next period starts from nothing. Of any that went by unseen, nothing is known. */
  private void moveOn(Span span, int number) {
    int steps = number - latest(span);
    state.putU32(span.ordinal() * SPAN_SIZE + LATEST, number);
    for (int back = 0; back < (steps < 0 ? span.kept : Math.min(steps, span.kept)); back++) {
      put(span, number - back, steps == 1 ? 0 : UNKNOWN);
    }
  }

  /** By the hub's clock, and nothing that began before the household came. */
  private long shown(Span span, int back) {
    int number = span.numberOf(Dates.dayOf(proxy.clock.now())) - back;
    return proxy.tenancy.withholds(Dates.startOf(span.firstDayOf(number)))
        ? UNKNOWN
        : get(span, number);
  }

  private int latest(Span span) {
    return (int) state.u32(span.ordinal() * SPAN_SIZE + LATEST);
  }

  private long get(Span span, int number) {
    return number > latest(span) || number <= latest(span) - span.kept
        ? UNKNOWN
        : state.i64(placeOf(span, number));
  }

  private void put(Span span, int number, long value) {
    state.putI64(placeOf(span, number), value);
  }

  private static int placeOf(Span span, int number) {
    return span.ordinal() * SPAN_SIZE + TOTALS + 8 * Math.floorMod(number, span.kept);
  }

  /** The two sets are laid out alike, but for the energy of today and yesterday. */
  private int idOf(Span span, int back) {
    int days = isCost || back >= 2 ? 0x1C : 0x01;
    return (isCost ? 0x0500 : 0x0C00)
        + (span == Span.DAY ? days : span == Span.WEEK ? 0x30 : 0x40)
        + 2 * back;
  }

  private int typeOf(Span span) {
    return isCost ? ZclType.UINT48 : span == Span.MONTH ? ZclType.UINT32 : ZclType.UINT24;
  }
}
