package org.refmeter.zse.link;

import org.refmeter.core.platform.han.DualBandRadio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/** The Sub-GHz cluster of a dual-band device. While the hub suspends it, it sends no ZCL at all. */
public class SubGhzClient extends Cluster {
  public static final int CHANNEL_CHANGE = 0x0000;

  protected final DualBandRadio radio;
  protected long now;
  private long suspendedUntil = Long.MIN_VALUE;

  /** Making one gives the radio its second band. */
  public SubGhzClient(ZclNode node, int endpoint, DualBandRadio radio) {
    super(node, ClusterId.SUB_GHZ, Side.CLIENT, endpoint);
    this.radio = radio;
    radio.useBothBands();
  }

  /** Call at each step, before any other cluster's. */
  public final void setTime(long nowMillis) {
    now = nowMillis;
    radio.keepQuiet(isSuspended());
  }

  public final boolean isSuspended() {
    return now < suspendedUntil;
  }

  public long wakeAt() {
    return isSuspended() ? suspendedUntil : Task.NEVER;
  }

  @Override
  protected final boolean serves(Peer sender) {
    return sender.eui == radio.trustCentre();
  }

  @Override
  protected int command(ZseCommand command, Payload payload, Peer sender) {
    suspendedUntil = now + 60_000L * payload.small("minutes");
    return ZclStatus.SUCCESS;
  }
}
