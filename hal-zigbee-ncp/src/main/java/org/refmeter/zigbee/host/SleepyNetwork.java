package org.refmeter.zigbee.host;

import org.refmeter.zigbee.ezsp.Ezsp;
import org.refmeter.zigbee.ezsp.EzspHost;

/** The place of a sleepy end device: the child of a parent that holds its frames. */
final class SleepyNetwork extends TwoBandNetwork {
  private static final int KEEP_PARENT = 0x0001;
  private static final long LONGEST_REST_MILLIS = 30 * 60_000L;

  private long restMillis = RETRY_MILLIS / 4;

  SleepyNetwork(EzspHost ezsp) {
    super(ezsp);
  }

  @Override
  int nodeType() {
    return Ezsp.SLEEPY_END_DEVICE;
  }

  @Override
  int resumeOptions() {
    return KEEP_PARENT;
  }

  /** A scan is dear, so one that finds nothing is repeated less and less often. */
  @Override
  long nextRest() {
    restMillis = Math.min(LONGEST_REST_MILLIS, 2 * restMillis);
    return restMillis;
  }

  @Override
  public boolean step(long nowMillis) {
    restMillis = isUp() ? RETRY_MILLIS / 4 : restMillis;
    return super.step(nowMillis);
  }
}
