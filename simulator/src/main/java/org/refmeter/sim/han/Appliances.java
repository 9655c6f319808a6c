package org.refmeter.sim.han;

import java.util.function.LongPredicate;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.join.DeviceLog;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.sim.radio.Air;
import org.refmeter.zigbee.ezsp.Ezsp;

/** The appliances of a {@link SimulatedHan}. All are made at the start, and plugged in later. */
final class Appliances {
  /** There is one more than a log can hold, so that a stranger fits. */
  private final Appliance[] all = new Appliance[DeviceLog.CAPACITY + 1];

  private final LongPredicate isJoined;
  private int pluggedIn;

  /** The predicate says whether an address is in any meter's log. */
  Appliances(Air air, LongPredicate isJoined) {
    this.isJoined = isJoined;
    for (int i = 0; i < all.length; i++) {
      all[i] = new Appliance(new Station(air, Ezsp.WIDE_VERSION));
    }
  }

  @Nullable
  Appliance find(long eui) {
    for (int i = 0; i < pluggedIn; i++) {
      if (all[i].eui() == eui) {
        return all[i];
      }
    }
    return null;
  }

  /** A new one, or when there are no more, the last that no meter has in its log. */
  Appliance takeSpare() {
    if (pluggedIn < all.length) {
      return all[pluggedIn++];
    }
    for (int i = all.length - 1; i >= 0; i--) {
      if (!isJoined.test(all[i].eui())) {
        return all[i];
      }
    }
    return all[all.length - 1];
  }

  boolean step(long nowMillis) {
    boolean busy = false;
    for (int i = 0; i < pluggedIn; i++) {
      busy |= all[i].step(nowMillis);
    }
    return busy;
  }

  long wakeAt(long nowMillis) {
    long earliest = Task.NEVER;
    for (int i = 0; i < pluggedIn; i++) {
      earliest = Math.min(earliest, all[i].wakeAt(nowMillis));
    }
    return earliest;
  }

  /** Returns true as soon as one has begun something. */
  boolean startOne() {
    for (int i = 0; i < pluggedIn; i++) {
      if (all[i].start()) {
        return true;
      }
    }
    return false;
  }

  boolean pressJoinKeys(long nowMillis) {
    boolean pressed = false;
    for (int i = 0; i < pluggedIn; i++) {
      pressed |= all[i].station.pressJoinIfInvited(nowMillis);
    }
    return pressed;
  }
}
