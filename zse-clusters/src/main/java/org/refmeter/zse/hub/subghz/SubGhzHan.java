package org.refmeter.zse.hub.subghz;

import org.refmeter.core.hub.device.Hub;
import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.log.Standing;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.hub.subghz.BandSetting;
import org.refmeter.core.hub.subghz.SubGhz;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.clock.TimeStatus;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.core.platform.han.DutyState;
import org.refmeter.core.platform.han.SecondRadio;
import org.refmeter.core.platform.han.TrustCentre;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zse.zcl.ZclFrame;
import org.refmeter.zse.zcl.ZclNode;

/** Joins a dual-band hub's state to its second radio and its Sub-GHz cluster (GBCS 10.6.2). */
public final class SubGhzHan implements Task, SecondRadio.Owner {
  /** How often it looks at its own counts of frames, and for a gas meter that has fallen silent. */
  private static final long WATCH_MILLIS = 5 * 60_000L;

  private final SubGhz band;
  private final ChfDeviceLog log;
  private final DeviceClock clock;
  private final SecondRadio radio;
  private final SubGhzServer server;
  private final ChannelChange change;
  private final NoiseWatch noise;
  private final boolean[] turnedAway = new boolean[Roster.SLOTS];

  /** The slot of the device whose frame is being handled. */
  private int speaker;

  private long watchAt = Long.MIN_VALUE;
  private long now;

  public SubGhzHan(ZclNode node, int endpoint, Hub hub, TrustCentre centre) {
    band = hub.subGhz;
    log = hub.devices;
    clock = hub.clock;
    radio = centre.useSecondRadio(this);
    change = new ChannelChange(hub, radio);
    noise = new NoiseWatch(band);
    server = new SubGhzServer(node, endpoint, hub, this::readNextChannel);
  }

  public int flagsFor(int slot) {
    return band.devices.isOnSubGhz(slot) ? change.flags() : 0;
  }

  /** A frame must wait until the hub knows that its sender may stay. */
  public boolean isSorting() {
    return radio.isSorting();
  }

  public boolean admits(int slot, ZclFrame frame) {
    speaker = slot;
    if (!band.devices.isOnSubGhz(slot)) {
      band.devices.heard(slot, 0);
    }
    return !turnedAway[slot] && server.admits(slot, frame);
  }

  @Override
  public boolean step(long nowMillis) {
    now = nowMillis;
    boolean busy = server.step(now, radio.isReady() ? radio.duty() : band.duty());
    if (!radio.isReady()) {
      return busy;
    }
    if (now >= watchAt) {
      watchAt = now + WATCH_MILLIS;
      radio.count();
      if (clock.status() != TimeStatus.INVALID) {
        band.gasSearch.check();
      }
    }
    return change.step(now) || busy;
  }

  @Override
  public long wakeAt(long nowMillis) {
    return Math.min(server.wakeAt(), radio.isReady() ? Math.min(watchAt, change.wakeAt()) : NEVER);
  }

  @Override
  public int channel() {
    return band.channel.get();
  }

  @Override
  public int threshold(DutyState state) {
    return band.settings.get(
        state == DutyState.LIMITED ? BandSetting.LIMITED_SHARE : BandSetting.CRITICAL_SHARE);
  }

  @Override
  public void joined(long device) {
    int slot = log.slotOf(device);
    if (slot != Roster.NOT_FOUND) {
      turnedAway[slot] = false;
      band.devices.joined(slot);
    }
  }

  /** One that CCS02 has removed is no longer counted, and nothing that it says is heard. */
  @Override
  public boolean admits(long device) {
    int slot = log.slotOf(device);
    if (slot == Roster.NOT_FOUND) {
      return true;
    }
    turnedAway[slot] = turnedAway[slot] || !band.devices.admit(slot);
    return !turnedAway[slot];
  }

  @Override
  public void heard(long device, int dbm) {
    int slot = log.slotOf(device);
    if (slot != Roster.NOT_FOUND) {
      band.devices.heard(slot, dbm);
      server.heard(slot);
      if (log.isGasMeter(slot)) {
        change.gasMeterHeard();
      }
    }
  }

  @Override
  public void complained(long device) {
    int slot = log.slotOf(device);
    if (slot != Roster.NOT_FOUND && log.standing(slot) == Standing.AGREED) {
      band.devices.complained(slot);
    }
  }

  @Override
  public void measured(int channel, int dbm) {
    band.channel.measured(channel, dbm);
  }

  @Override
  public void counted(int sent, int failed, int retried) {
    noise.add(sent, failed, retried, now);
  }

  private long readNextChannel() {
    if (speaker == band.devices.gasMeter()) {
      change.gasMeterKnowsChannel();
    }
    int coming = band.channel.coming();
    return (coming == Channels.NONE ? channel() : coming) & 0xFFFFFFFFL;
  }
}
