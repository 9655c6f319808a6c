package org.refmeter.zse.keys;

import org.refmeter.core.gbcs.join.JoinResult;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Region;

/**
 * After a join or a hub's replacement, agrees a key with the hub. If that keeps failing, it leaves.
 * Nothing of a replacement is stored, since a restart during its trial brings back the old hub.
 */
public final class Membership {
  public static final int SIZE = 1;

  private static final int ATTEMPTS = 5;
  private static final long RETRY_MILLIS = 15_000;

  private final Radio radio;
  private final Region agreed;
  private int failures;
  private boolean justFailed;
  private long nextAttempt = Long.MIN_VALUE;

  public Membership(Radio radio, Region agreed) {
    this.radio = radio;
    this.agreed = agreed;
  }

  /** True while the radio is on a network whose hub it has agreed a key with. */
  public boolean isMember() {
    return !needsKey() && radio.isUp();
  }

  public void joinedAfresh() {
    agreed.putU8(0, 0);
    failures = 0;
  }

  public void step(long nowMillis, KeyExchange exchange) {
    if (justFailed) {
      justFailed = false;
      nextAttempt = nowMillis + Math.max(RETRY_MILLIS, 1000L * exchange.waitSeconds());
    }
    if (needsKey() && radio.isUp() && nowMillis >= nextAttempt && exchange.isIdle()) {
      exchange.initiate(radio.trustCentre());
    }
  }

  /** While an exchange is under way, that has the timer. */
  public long wakeAt(KeyExchange exchange) {
    if (justFailed) {
      return Long.MIN_VALUE;
    }
    return needsKey() && radio.isUp() && exchange.isIdle() ? nextAttempt : Task.NEVER;
  }

  public void exchangeEnded(long peer, JoinResult result) {
    if (peer != radio.trustCentre() || !needsKey()) {
      return;
    }
    justFailed = result != JoinResult.SUCCESS;
    failures = justFailed ? failures + 1 : 0;
    if (!justFailed) {
      agreed.putU8(0, 1);
      radio.keepHub();
    } else if (failures == ATTEMPTS) {
      failures = 0;
      radio.leave();
    }
  }

  private boolean needsKey() {
    return agreed.u8(0) == 0 || radio.isOnTrial();
  }
}
