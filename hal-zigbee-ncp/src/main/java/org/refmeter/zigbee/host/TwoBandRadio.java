package org.refmeter.zigbee.host;

import org.refmeter.core.StartUp;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.han.DualBandRadio;
import org.refmeter.zigbee.ash.Uart;
import org.refmeter.zigbee.ezsp.SubGhzFrames;

/** The host of a device that may have both bands. On sub-GHz it tells the hub of interference. */
public class TwoBandRadio extends NcpRadio implements DualBandRadio {
  /** It complains no more often (GBCS 10.6.3). */
  private static final long PERIOD_MILLIS = 30 * 60_000L;

  /** A period is noisy if more than one frame in so many was retried or lost. */
  private static final int NOISY_ONE_IN = 4;

  private final TwoBandNetwork bands = (TwoBandNetwork) network;
  private final long patienceMillis;
  private boolean quiet;
  private long countAt = Long.MIN_VALUE;
  private long noisySince = NEVER;
  private long countedFrom;
  private long now;

  /** One with little to say: a keypad or a load switch. */
  public TwoBandRadio(Uart uart, Drops drops) {
    this(uart, drops, Sizes.ACCESSORY, TwoBandNetwork::new, 0);
  }

  /** It bears interference for so long before each complaint. */
  TwoBandRadio(Uart uart, Drops drops, Sizes sizes, Network.Maker role, long patienceMillis) {
    super(uart, drops, sizes, role);
    this.patienceMillis = patienceMillis;
  }

  @Override
  @StartUp
  public final void useBothBands() {
    bands.hasBothBands = true;
  }

  @Override
  public final int channel() {
    return bands.channel;
  }

  @Override
  public final void follow(int channel) {
    noisySince = NEVER;
    bands.follow(channel);
  }

  @Override
  public final void keepQuiet(boolean quiet) {
    this.quiet = quiet;
  }

  @Override
  public final boolean send(ApsMessage outgoing) {
    return !quiet && super.send(outgoing);
  }

  /** It counts only when it has something to send, so that no board wakes for that alone. */
  @Override
  public boolean step(long nowMillis) {
    now = nowMillis;
    if (channel() != Channels.NONE && now >= countAt && isUp() && !outbox.isEmpty()) {
      countAt = now + PERIOD_MILLIS;
      ezsp.send(ezsp.command(SubGhzFrames.READ_AND_CLEAR_COUNTERS));
    }
    return super.step(nowMillis);
  }

  @Override
  void share(int id, LeReader in) {
    super.share(id, in);
    if (id == SubGhzFrames.READ_AND_CLEAR_COUNTERS) {
      judge(in.skip(2 * SubGhzFrames.COUNTERS_BEFORE_UNICASTS).u16(), in.u16(), in.u16());
    }
  }

  private void judge(int succeeded, int retried, int failed) {
    int sent = Math.min(0xFFFF, succeeded + failed);
    noisySince = NOISY_ONE_IN * (retried + failed) > sent ? Math.min(noisySince, now) : NEVER;
    if (noisySince <= now - patienceMillis) {
      noisySince = now;
      LeWriter complaint = zdo.begin().u8(0).u32(channel()).u16(sent).u16(failed).u16(retried);
      complaint.u8((int) Math.min(0xFF, (now - countedFrom) / 60_000));
      outbox.add(zdo.request(trustCentre(), SubGhzFrames.COMPLAINT, complaint));
    }
    countedFrom = now;
  }
}
