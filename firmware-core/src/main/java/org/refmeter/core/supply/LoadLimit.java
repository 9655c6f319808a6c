package org.refmeter.core.supply;

import org.refmeter.core.event.Event;
import org.refmeter.core.event.Events;
import org.refmeter.core.loop.SustainedCondition;
import org.refmeter.core.port.Sample;
import org.refmeter.core.setting.Activation;
import org.refmeter.core.setting.Amount;
import org.refmeter.core.setting.FutureDated;
import org.refmeter.core.store.Region;
import org.refmeter.core.store.RegionId;

/** Counts each time that the load stays above a threshold, and may cut the supply for a while. */
public final class LoadLimit {
  private static final int FACTORY_SECONDS = 60;

  public final FutureDated<Amount> disablesSupply;

  /** From the factory, more than any supply can carry. */
  public final FutureDated<Amount> watts;

  public final FutureDated<Amount> seconds;
  public final FutureDated<Amount> restorationSeconds;
  public final Amount counter;

  private final Supply supply;
  private final Events events;
  private final SustainedCondition overloaded;
  private final SustainedCondition limited = new SustainedCondition(new Region(1), 0);

  public LoadLimit(Activation.Context context, Supply supply) {
    this.supply = supply;
    events = context.events;
    disablesSupply = Amount.futureDated(context, RegionId.LOAD_LIMIT_DISABLES, 0);
    watts = Amount.futureDated(context, RegionId.LOAD_LIMIT_WATTS, 0xFFFFFFFFL);
    seconds = Amount.futureDated(context, RegionId.LOAD_LIMIT_PERIOD, FACTORY_SECONDS);
    restorationSeconds =
        Amount.futureDated(context, RegionId.LOAD_LIMIT_RESTORATION, FACTORY_SECONDS);
    counter = new Amount(context.store, RegionId.LOAD_LIMIT_COUNTER, 0);
    overloaded = new SustainedCondition(context.store.region(RegionId.OVERLOADED, 1), 0);
    watts.activation().setOwner(overloaded::forget);
  }

  /** An outage starts the restoration period again. */
  public void sample(Sample sample, long nowMillis) {
    if (follow(limited, supply.isLoadLimited(), restorationSeconds, nowMillis)
        && supply.enableIfArmed()) {
      events.raise(Event.RESTORED_AFTER_LOAD_LIMIT);
    }
    if (follow(overloaded, sample.watts > watts.active().get(), seconds, nowMillis)) {
      counter.add(1);
      events.raise(Event.OVER_LOAD_LIMIT);
      if (disablesSupply.active().isSet() && supply.state() == Supply.State.ENABLED) {
        supply.limitLoad();
        events.raise(Event.ARMED_BY_LOAD_LIMIT);
      }
    }
  }

  /**
   * True once a condition has held for the period. It must lapse, however briefly, to count again.
   */
  private static boolean follow(
      SustainedCondition held, boolean condition, FutureDated<Amount> period, long nowMillis) {
    return held.sample(condition, condition ? period.active().get() : 0, nowMillis) && condition;
  }
}
