package org.refmeter.zse.hub.subghz;

import java.util.Arrays;
import org.refmeter.core.hub.device.Hub;
import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.hub.subghz.SubGhz;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.core.platform.han.DutyState;
import org.refmeter.core.platform.han.TrailingCount;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zse.link.SubGhzClient;
import org.refmeter.zse.zcl.Attributes;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclFrame;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/** The Sub-GHz cluster, and what the hub does as its air time runs out (GBCS 10.6.2.4). */
final class SubGhzServer extends Cluster {
  /** GBCS Table 10.6.2.2. */
  private static final int SUSPENSION_MINUTES = 5;

  private static final long MINUTE = 60_000;
  private static final int FIRST_MASK = 0x0001;

  private final SubGhz band;
  private final ChfDeviceLog log;
  private final TrailingCount[] received = new TrailingCount[Roster.SLOTS];
  private final long[] suspendedUntil = new long[Roster.SLOTS];

  /** A gas meter sleeps, so its suspension waits until it asks. */
  private final boolean[] owed = new boolean[Roster.SLOTS];

  private final Peer device = new Peer();
  private long criticalUntil = Long.MIN_VALUE;
  private long now;

  SubGhzServer(ZclNode node, int endpoint, Hub hub, Attributes.NumberSource nextChannel) {
    super(node, ClusterId.SUB_GHZ, Side.SERVER, endpoint);
    band = hub.subGhz;
    log = hub.devices;
    attributes
        .number(SubGhzClient.CHANNEL_CHANGE, ZclType.MAP32, nextChannel)
        .series(
            FIRST_MASK,
            Channels.PAGES,
            1,
            ZclType.MAP32,
            index -> band.settings.mask(Channels.FIRST_PAGE + index) & 0xFFFFFFFFL);
    Arrays.fill(suspendedUntil, Long.MIN_VALUE);
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      received[slot] = new TrailingCount(12, DutyState.PERIOD_MILLIS);
    }
  }

  void heard(int slot) {
    received[slot].add(1, now);
  }

  /** Returns true if the state has changed, or a device's suspension has begun or ended. */
  boolean step(long nowMillis, DutyState duty) {
    now = nowMillis;
    boolean changed = duty != band.duty();
    if (changed) {
      follow(band.duty(), duty);
    }
    boolean isCritical = duty.hasReached(DutyState.CRITICAL) || now < criticalUntil;
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      boolean withholds =
          band.devices.isOnSubGhz(slot) && (isCritical || now < suspendedUntil[slot]);
      changed |= withholds != band.withholdsFrom(slot);
      band.withhold(slot, withholds);
    }
    return changed;
  }

  long wakeAt() {
    long earliest = now < criticalUntil ? criticalUntil : Task.NEVER;
    for (long until : suspendedUntil) {
      earliest = now < until ? Math.min(earliest, until) : earliest;
    }
    return earliest;
  }

  /** A device that speaks while it should be quiet is told so again. A gas meter is heard out. */
  boolean admits(int slot, ZclFrame frame) {
    if (!band.withholdsFrom(slot)
        || log.isGasMeter(slot)
        || !frame.secure
        || frame.cluster == id
        || frame.isDefaultResponse()) {
      return true;
    }
    suspend(slot);
    return false;
  }

  @Override
  protected int command(ZseCommand command, Payload payload, Peer sender) {
    int slot = log.slotOf(sender.eui);
    if (now >= suspendedUntil[slot]
        && (log.isGasMeter(slot) ? owed[slot] : band.withholdsFrom(slot))) {
      suspendedUntil[slot] = now + SUSPENSION_MINUTES * MINUTE;
    }
    owed[slot] = false;
    return tell(slot, sender);
  }

  private void follow(DutyState was, DutyState is) {
    int busiest = busiest();
    band.setDuty(is, busiest);
    if (was == DutyState.NORMAL) {
      suspend(busiest);
    }
    if (is.hasReached(DutyState.CRITICAL) && !was.hasReached(DutyState.CRITICAL)) {
      criticalUntil = now + SUSPENSION_MINUTES * MINUTE;
      for (int slot = 0; slot < Roster.SLOTS; slot++) {
        if (!log.isGasMeter(slot)) {
          suspend(slot);
        }
      }
    }
  }

  private int busiest() {
    int busiest = 0;
    long most = -1;
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      if (band.devices.isOnSubGhz(slot) && received[slot].sum(now) > most) {
        busiest = slot;
        most = received[slot].sum(now);
      }
    }
    return busiest;
  }

  private void suspend(int slot) {
    if (band.devices.isOnSubGhz(slot) && log.isGasMeter(slot)) {
      owed[slot] = true;
    } else if (band.devices.isOnSubGhz(slot)) {
      suspendedUntil[slot] =
          now < suspendedUntil[slot] ? suspendedUntil[slot] : now + SUSPENSION_MINUTES * MINUTE;
      tell(slot, device.set(log.id(slot), ZclNode.ANY_ENDPOINT));
    }
  }

  private int tell(int slot, Peer to) {
    long left = now < suspendedUntil[slot] ? suspendedUntil[slot] - now : 0;
    return send(begin(ZseCommand.SUSPEND_MESSAGES, to).u8((int) ((left + MINUTE - 1) / MINUTE)));
  }
}
