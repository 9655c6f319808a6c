package org.refmeter.zse.hub;

import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.log.Standing;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.clock.TimeStatus;
import org.refmeter.core.platform.han.LinkKeys.Progress;
import org.refmeter.core.platform.han.TrustCentre;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.mirror.Flags;

/** Changes the network key between 02:00 and 04:00 UTC, if the log has changed (GBCS 10.7.2). */
final class NightlyKeyChange {
  private static final long FROM_SECOND = 2 * 3600;

  /** It leaves time to finish. */
  private static final long UNTIL_SECOND = 4 * 3600 - 5 * 60;

  private static final long RETRY_MILLIS = 20 * 60_000L;

  private static final long GAS_METER_MILLIS = 60 * 60_000L;

  private final TrustCentre radio;
  private final ChfDeviceLog log;
  private final DeviceClock clock;

  /** The gas meter is being waited for, until {@link #notBefore}. */
  private boolean announced;

  private boolean changing;
  private boolean outdated;
  private long notBefore = Long.MIN_VALUE;

  NightlyKeyChange(TrustCentre radio, ChfDeviceLog log, DeviceClock clock) {
    this.radio = radio;
    this.log = log;
    this.clock = clock;
  }

  /** A device that is removed now may already have been sent the key that is on its way. */
  void logChanged() {
    outdated = true;
  }

  /** Those for the gas meter. One that wakes during the change is asked to stay for it. */
  int flags() {
    return announced ? Flags.NETWORK_KEY : changing ? Flags.STAY_AWAKE_FOR_HAN : 0;
  }

  void gasMeterIsAwake() {
    if (announced) {
      notBefore = Long.MIN_VALUE;
    }
  }

  /** Returns true if it has begun a change. */
  boolean step(long nowMillis) {
    if (changing) {
      changing = radio.networkKeyChange() == Progress.WORKING;
      if (radio.networkKeyChange() == Progress.DONE && !outdated) {
        log.networkKeyChanged();
      }
      return false;
    }
    announced &= isWanted();
    boolean due = isWanted() && nowMillis >= notBefore && (announced || isNight());
    if (due && !announced && hasGasMeter()) {
      announced = true;
      notBefore = nowMillis + GAS_METER_MILLIS;
      return false;
    }
    changing = due;
    if (changing) {
      announced = false;
      outdated = false;
      notBefore = nowMillis + RETRY_MILLIS;
      radio.changeNetworkKey();
    }
    return changing;
  }

  long wakeAt(long nowMillis) {
    if (changing) {
      return radio.networkKeyChange() == Progress.WORKING ? Task.NEVER : nowMillis;
    }
    if (!isWanted()) {
      return Task.NEVER;
    }
    long untilNight =
        (FROM_SECOND + Dates.SECONDS_PER_DAY - clock.now() % Dates.SECONDS_PER_DAY)
            % Dates.SECONDS_PER_DAY;
    return Math.max(
        notBefore, announced || isNight() ? nowMillis : clock.millisAt(clock.now() + untilNight));
  }

  private boolean hasGasMeter() {
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      if (log.isGasMeter(slot) && log.standing(slot) == Standing.AGREED) {
        return true;
      }
    }
    return false;
  }

  private boolean isWanted() {
    return log.wantsNewNetworkKey()
        && clock.status() != TimeStatus.INVALID
        && radio.isUp()
        && log.secondsToJoin() == 0;
  }

  private boolean isNight() {
    long second = clock.now() % Dates.SECONDS_PER_DAY;
    return second >= FROM_SECOND && second < UNTIL_SECOND;
  }
}
