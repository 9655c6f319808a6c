package org.refmeter.zse.gpf.mirror;

import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.zse.gsme.GasSamples;
import org.refmeter.zse.mirror.Flags;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/** Fills the gaps in the profile (GBCS 10.4.2.8). */
final class SampleFetcher extends Fetcher {
  private static final int CONSUMPTION = 0;

  private final ProfileKeeper profile;

  SampleFetcher(Cluster metering, ProfileKeeper profile) {
    super(
        metering, Flags.SAMPLES, ZseCommand.GET_SAMPLED_DATA, ZseCommand.GET_SAMPLED_DATA_RESPONSE);
    this.profile = profile;
  }

  @Override
  boolean isWanted() {
    return profile.hasGap();
  }

  @Override
  LeWriter describe(LeWriter out) {
    return out.u16(GasSamples.PROFILE)
        .u32(profile.firstMissing())
        .u8(CONSUMPTION)
        .u16(ProfileKeeper.MAX_SAMPLES);
  }

  @Override
  int take(Payload payload, boolean wasAsked) {
    if (wasAsked && !profile.takeSamples(payload)) {
      notFound();
    }
    return ZclStatus.SUCCESS;
  }

  @Override
  void notFound() {
    profile.giveUp();
  }
}
