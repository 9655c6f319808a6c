package org.refmeter.core.gas.valve;

import org.refmeter.core.billing.supply.Supply;
import org.refmeter.core.gas.GasEvent;
import org.refmeter.core.gas.GasRegion;
import org.refmeter.core.gas.tariff.GasRegisters;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;

/**
 * Measures the flow each time that the valve opens. Too much means that a tap was left on, so the
 * valve shuts again and is left armed.
 */
public final class FlowCheck implements Task {
  private static final int THRESHOLD = 0;
  private static final int SETTLING = THRESHOLD + 2;
  private static final int MEASURING = SETTLING + 1;
  private static final int DIVISOR = MEASURING + 2;

  /** A cubic metre an hour is ten litres in this many seconds. */
  private static final int SECONDS_FOR_TEN_LITRES = 36;

  private static final long NOT_BEGUN = Long.MIN_VALUE;

  private final Region limit;

  /** It is stored, so that a restart begins the check again and cannot skip it. */
  private final Amount owed;

  private final Supply supply;
  private final GasRegisters registers;
  private final Events events;
  private long settledAt = NOT_BEGUN;
  private long litresWhenSettled;

  public FlowCheck(Store store, Supply supply, GasRegisters registers, Events events) {
    this.supply = supply;
    this.registers = registers;
    this.events = events;
    limit = store.region(GasRegion.FLOW_LIMIT, DIVISOR + 2);
    limit.putU16(DIVISOR, 1);
    owed = new Amount(store, GasRegion.FLOW_CHECK, 0);
  }

  /** The threshold over the divisor is in cubic metres an hour. */
  public void setLimit(int threshold, int divisor, int settlingTenths, int measuringSeconds) {
    limit.putU16(THRESHOLD, threshold);
    limit.putU16(DIVISOR, divisor);
    limit.putU8(SETTLING, settlingTenths);
    limit.putU16(MEASURING, measuringSeconds);
  }

  /** Zero, as from the factory, turns the check off. */
  public int threshold() {
    return limit.u16(THRESHOLD);
  }

  public int divisor() {
    return limit.u16(DIVISOR);
  }

  public int settlingTenths() {
    return limit.u8(SETTLING);
  }

  public int measuringSeconds() {
    return limit.u16(MEASURING);
  }

  @Override
  public boolean step(long nowMillis) {
    if (supply.state() != Supply.State.ENABLED) {
      oweCheck(true);
    } else if (owed.isSet()) {
      measure(nowMillis);
    }
    return false;
  }

  /** Until then only gas that flows can change the outcome. */
  @Override
  public long wakeAt(long nowMillis) {
    if (settledAt == NOT_BEGUN) {
      return NEVER;
    }
    return settledAt + 1000L * measuringSeconds();
  }

  private void measure(long nowMillis) {
    boolean first = settledAt == NOT_BEGUN;
    if (first) {
      settledAt = nowMillis + 100L * settlingTenths();
    }
    if (first || nowMillis <= settledAt) {
      litresWhenSettled = registers.litres();
    }
    long allowed = 10L * threshold() * measuringSeconds();
    if (allowed > 0
        && (registers.litres() - litresWhenSettled) * SECONDS_FOR_TEN_LITRES * divisor()
            > allowed) {
      supply.limitLoad(); // At once: the rest of the period could not bring the average down.
      events.raise(GasEvent.UNCONTROLLED_FLOW);
      oweCheck(true);
    } else if (nowMillis >= settledAt + 1000L * measuringSeconds()) {
      oweCheck(false);
    }
  }

  private void oweCheck(boolean owes) {
    settledAt = NOT_BEGUN;
    if (owes != owed.isSet()) {
      owed.set(owes ? 1 : 0);
    }
  }
}
