package org.refmeter.zse.hub;

import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.clock.TimeStatus;
import org.refmeter.core.platform.han.LinkKeys.Progress;
import org.refmeter.core.platform.han.TrustCentre;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.time.Dates;

/** Changes the network key between 02:00 and 04:00 UTC, if the log has changed (GBCS 10.7.2). */
final class NightlyKeyChange {
  private static final long FROM_SECOND = 2 * 3600;

  /** It leaves time to finish. */
  private static final long UNTIL_SECOND = 4 * 3600 - 5 * 60;

  private static final long RETRY_MILLIS = 20 * 60_000L;

  private final TrustCentre radio;
  private final ChfDeviceLog log;
  private final DeviceClock clock;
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

  /** Returns true if it has begun a change. */
  boolean step(long nowMillis) {
    if (changing) {
      changing = radio.networkKeyChange() == Progress.WORKING;
      if (radio.networkKeyChange() == Progress.DONE && !outdated) {
        log.networkKeyChanged();
      }
      return false;
    }
    changing = isWanted() && nowMillis >= notBefore && isNight();
    if (changing) {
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
    return Math.max(notBefore, isNight() ? nowMillis : clock.millisAt(clock.now() + untilNight));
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
