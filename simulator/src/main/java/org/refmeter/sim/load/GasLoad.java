package org.refmeter.sim.load;

import java.util.List;

/** The gas that a household would burn, as a running total, so that no step size loses any. */
public interface GasLoad {
  GasLoad NONE = epochSecond -> 0;

  /**
   * The total up to an instant, in seconds since 1970, from any fixed origin. It never falls. This
   * must be quick and allocate nothing.
   */
  long millilitresAt(long epochSecond);

  /** What the user should know of it, for a run between these times. */
  default List<String> describe(long start, long until) {
    return List.of();
  }

  /** The same flow, ever since 2000-01-01. */
  static GasLoad steady(long litresAnHour) {
    return epochSecond ->
        Math.max(0, epochSecond - Limits.FIRST_SECOND) * litresAnHour * 1000 / 3600;
  }
}
