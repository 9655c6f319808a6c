package org.refmeter.zse.hub.subghz;

import org.refmeter.core.hub.subghz.BandSetting;
import org.refmeter.core.hub.subghz.ScanTrigger;
import org.refmeter.core.hub.subghz.SubGhz;
import org.refmeter.core.platform.han.TrailingCount;

/** Asks for a scan when too many of the hub's frames fail or are retried (GBCS Table 10.6.2.6). */
final class NoiseWatch {
  private static final int SLICES = 24;

  private final SubGhz band;
  private final TrailingCount sent = new TrailingCount(SLICES, SLICES);
  private final TrailingCount failed = new TrailingCount(SLICES, SLICES);
  private final TrailingCount retried = new TrailingCount(SLICES, SLICES);

  // What the counts are of.
  private long periodMillis;
  private int channel;
  private long since;

  NoiseWatch(SubGhz band) {
    this.band = band;
  }

  /** It judges only a whole period on one channel, and each period causes one request at most. */
  void add(int moreSent, int moreFailed, int moreRetried, long nowMillis) {
    if (periodMillis != 60_000L * band.settings.get(BandSetting.NOISE_MINUTES)
        || channel != band.channel.get()) {
      restart(nowMillis);
      return;
    }
    sent.add(moreSent, nowMillis);
    failed.add(moreFailed, nowMillis);
    retried.add(moreRetried, nowMillis);
    boolean fails = exceeds(failed, BandSetting.FAILURE_SHARE, nowMillis);
    if (fails || exceeds(retried, BandSetting.RETRY_SHARE, nowMillis)) {
      band.scans.add(fails ? ScanTrigger.FAILURES : ScanTrigger.RETRIES);
      restart(nowMillis);
    }
  }

  private boolean exceeds(TrailingCount count, BandSetting share, long nowMillis) {
    return nowMillis - since >= periodMillis
        && count.sum(nowMillis) * BandSetting.WHOLE
            > sent.sum(nowMillis) * band.settings.get(share);
  }

  private void restart(long nowMillis) {
    periodMillis = 60_000L * band.settings.get(BandSetting.NOISE_MINUTES);
    channel = band.channel.get();
    since = nowMillis;
    sent.restart(periodMillis);
    failed.restart(periodMillis);
    retried.restart(periodMillis);
  }
}
