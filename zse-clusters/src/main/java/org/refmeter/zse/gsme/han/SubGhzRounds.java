package org.refmeter.zse.gsme.han;

import org.refmeter.core.gbcs.update.Download;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.core.platform.han.DualBandRadio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zse.link.SubGhzClient;
import org.refmeter.zse.mirror.Flags;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * What a gas meter on sub-GHz adds to its wakes (GBCS 10.6.4). It sleeps, so it must ask whether it
 * is suspended: first at each wake, and again and again in a download. And it follows the hub to a
 * new channel.
 */
final class SubGhzRounds extends SubGhzClient {
  private static final int BYTES_BETWEEN_ASKING = 2048;
  private static final long PATIENCE_MILLIS = 15_000;

  /** The hub moves soon after the meter has read where to. */
  private static final long MOVE_MILLIS = 30_000;

  private final Download download;
  private final Peer hub = new Peer();

  private boolean wantsStatus;
  private boolean wantsChannel;
  private boolean scanPending;
  private boolean paused;
  private long offsetAsked;
  private long giveUpAt = Task.NEVER;
  private long moveAt = Task.NEVER;
  private int coming;

  SubGhzRounds(ZclNode node, DualBandRadio radio, Download download) {
    super(node, GasLink.ENDPOINT, radio);
    this.download = download;
  }

  void wake() {
    wantsStatus = true;
    scanPending = false;
  }

  /** Returns true if the meter must fetch its commands now, because the hub is about to be away. */
  boolean obey(long flags) {
    scanPending |= (flags & Flags.SCAN_PENDING) != 0;
    wantsChannel |= (flags & Flags.CHANNEL_CHANGE_PENDING) != 0;
    return (flags & (Flags.SCAN_PENDING | Flags.CHANNEL_CHANGE_PENDING)) != 0;
  }

  /** Until the next wake, the keys cannot start the radio. */
  boolean isScanPending() {
    return scanPending;
  }

  /** True while the meter's other clusters must wait. */
  boolean holds() {
    return awaitsHub() || isSuspended() || moveAt != Task.NEVER;
  }

  boolean awaitsHub() {
    return giveUpAt != Task.NEVER;
  }

  /** True, once, when a suspension or a move is over, and the meter should wake again. */
  boolean takeResumption() {
    if (now >= moveAt) {
      moveAt = Task.NEVER;
      radio.follow(coming);
    }
    boolean resumes = paused && !holds() && radio.isUp();
    paused = (paused && !resumes) || isSuspended() || moveAt != Task.NEVER;
    return resumes;
  }

  /** Returns true if it has asked the hub something. */
  boolean ask(boolean isMember, boolean isIdle) {
    giveUpAt = now >= giveUpAt ? Task.NEVER : giveUpAt;
    if (!isMember || radio.channel() == Channels.NONE || holds()) {
      return false;
    }
    hub.set(radio.trustCentre(), ZclNode.ANY_ENDPOINT);
    boolean hasFetchedMuch =
        download.isReceiving() && Math.abs(download.offset() - offsetAsked) >= BYTES_BETWEEN_ASKING;
    if (wantsStatus || (isIdle && hasFetchedMuch)) {
      wantsStatus = false;
      offsetAsked = download.offset();
      send(begin(ZseCommand.GET_SUSPENSION, hub));
    } else if (wantsChannel && isIdle) {
      wantsChannel = false;
      read(CHANNEL_CHANGE, hub);
    } else {
      return false;
    }
    giveUpAt = now + PATIENCE_MILLIS;
    return true;
  }

  @Override
  public long wakeAt() {
    return Math.min(super.wakeAt(), Math.min(giveUpAt, moveAt));
  }

  @Override
  protected int command(ZseCommand command, Payload payload, Peer sender) {
    giveUpAt = Task.NEVER;
    return super.command(command, payload, sender);
  }

  @Override
  protected void defaultResponse(int commandId, int status, Peer sender) {
    giveUpAt = Task.NEVER;
  }

  @Override
  protected void attribute(int attribute, long number, ByteView text, Peer sender) {
    giveUpAt = Task.NEVER;
    if (attribute == CHANNEL_CHANGE
        && Channels.isOne((int) number)
        && radio.channel() != Channels.NONE
        && (int) number != radio.channel()) {
      coming = (int) number;
      moveAt = now + MOVE_MILLIS;
    }
  }
}
