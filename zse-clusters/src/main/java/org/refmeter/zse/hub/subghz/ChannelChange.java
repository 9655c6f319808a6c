package org.refmeter.zse.hub.subghz;

import org.refmeter.core.hub.device.Hub;
import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.hub.subghz.ScanTrigger;
import org.refmeter.core.hub.subghz.SubGhz;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.core.platform.han.LinkKeys;
import org.refmeter.core.platform.han.SecondRadio;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zse.mirror.Flags;

/**
 * Carries out a scan that has been accepted, and any change of channel that follows (GBCS
 * 10.6.2.8). A gas meter on sub-GHz is warned of each by a flag, and is waited for.
 */
final class ChannelChange {
  private enum Stage {
    IDLE,
    BEFORE_SCAN,
    SCANNING,
    BEFORE_CHANGE,
    /** The devices have been told, and the last frames are on their way. */
    CHANGING
  }

  private static final long GAS_METER_MILLIS = 60 * 60_000L;

  /** A gas meter that has been quiet for so long has gone back to sleep. */
  private static final long ASLEEP_MILLIS = 20_000;

  private static final long LAST_FRAMES_MILLIS = 10_000;
  private static final long RETRY_MILLIS = 60_000;

  private final SubGhz band;
  private final ChfDeviceLog log;
  private final SecondRadio radio;

  private Stage stage = Stage.IDLE;
  private long dueAt = Task.NEVER;
  private long latestAt;
  private int page;
  private long now;

  ChannelChange(Hub hub, SecondRadio radio) {
    this.radio = radio;
    band = hub.subGhz;
    log = hub.devices;
  }

  /** For the gas meter. */
  int flags() {
    if (band.channel.coming() != Channels.NONE) {
      return Flags.CHANNEL_CHANGE_PENDING;
    }
    return stage == Stage.BEFORE_SCAN ? Flags.SCAN_PENDING : 0;
  }

  void gasMeterHeard() {
    dueAt = stage == Stage.BEFORE_SCAN ? Math.min(latestAt, now + ASLEEP_MILLIS) : dueAt;
  }

  void gasMeterKnowsChannel() {
    dueAt = stage == Stage.BEFORE_CHANGE ? now : dueAt;
  }

  /** Call while the radio is ready. Returns true if it has done something. */
  boolean step(long nowMillis) {
    now = nowMillis;
    if (stage == Stage.IDLE) {
      return begin();
    }
    if (stage == Stage.SCANNING) {
      return scanOn();
    }
    if (now < dueAt) {
      return false;
    }
    if (stage == Stage.BEFORE_SCAN) {
      page = Channels.FIRST_PAGE;
      radio.scan(allowed());
      enter(Stage.SCANNING, 0);
    } else if (stage == Stage.BEFORE_CHANGE) {
      enter(Stage.CHANGING, announce() ? LAST_FRAMES_MILLIS : 0);
    } else {
      band.channel.change();
      enter(Stage.IDLE, 0);
    }
    return true;
  }

  long wakeAt() {
    return stage == Stage.IDLE ? band.scans.wakeAt() : stage == Stage.SCANNING ? Task.NEVER : dueAt;
  }

  private boolean begin() {
    ScanTrigger trigger = band.channel.trigger();
    if (trigger == null) {
      if (band.channel.get() == Channels.NONE) {
        band.scans.add(ScanTrigger.NETWORK_FORMED);
      }
      return band.scans.assessNext();
    }
    long wait = band.devices.gasMeter() == Roster.NOT_FOUND ? 0 : GAS_METER_MILLIS;
    if (band.channel.coming() == Channels.NONE) {
      enter(Stage.BEFORE_SCAN, trigger.seeksGasMeter() ? 0 : wait);
    } else {
      enter(Stage.BEFORE_CHANGE, wait);
    }
    return true;
  }

  private boolean scanOn() {
    if (radio.scanProgress() == LinkKeys.Progress.WORKING) {
      return false;
    }
    if (radio.scanProgress() == LinkKeys.Progress.FAILED) {
      enter(Stage.BEFORE_SCAN, RETRY_MILLIS);
    } else if (++page == Channels.FIRST_PAGE + Channels.PAGES) {
      enter(band.channel.choose() ? Stage.IDLE : Stage.BEFORE_SCAN, RETRY_MILLIS);
    } else if ((allowed() & Channels.BITS) != 0) {
      radio.scan(allowed());
    }
    return true;
  }

  private int allowed() {
    return band.settings.mask(page) & Channels.all(page);
  }

  /** Returns false if no device is on sub-GHz. */
  private boolean announce() {
    boolean any = false;
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      any |= band.devices.isOnSubGhz(slot);
      if (band.devices.isOnSubGhz(slot) && !log.isGasMeter(slot)) {
        radio.announce(log.id(slot), band.channel.coming(), (int) band.channel.log.end());
      }
    }
    return any;
  }

  private void enter(Stage next, long millis) {
    stage = next;
    dueAt = now + millis;
    latestAt = dueAt;
  }
}
