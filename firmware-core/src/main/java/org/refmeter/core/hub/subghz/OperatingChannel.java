package org.refmeter.core.hub.subghz;

import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.hub.HubRegion;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.store.Store;

/**
 * The channel in use, and the way to the next: a scan, a choice, and a change (GBCS 10.6.2.8). Each
 * stage is stored, so a cut only makes the hub take it again.
 */
public final class OperatingChannel {
  private static final int CHANNEL = 0;
  private static final int COMING = CHANNEL + 4;

  /** Of the scan or the change that is under way, plus one. */
  private static final int TRIGGER = COMING + 4;

  private static final int SIZE = TRIGGER + 1;

  /** Louder than any reading. So a channel that the masks no longer allow is left. */
  private static final int NOT_SCANNED = 1000;

  /** Its entries are like those of the event log. */
  public final Ring log;

  private final SubGhz band;
  private final Region state;
  private final ByteWriter detail = new ByteWriter(11);
  private final ByteView view = new ByteView();
  private int ownNoise;
  private int quietest;
  private int quietestNoise;

  OperatingChannel(Store store, SubGhz band) {
    this.band = band;
    state = store.region(HubRegion.SUB_GHZ_CHANNEL, SIZE);
    log = store.ring(HubRegion.CHANNEL_LOG, Events.EVENT_ENTRY_SIZE, Events.LOG_CAPACITY);
    forgetNoise();
  }

  /** One of the {@link Channels}, or none before the first scan. */
  public int get() {
    return (int) state.u32(CHANNEL);
  }

  /** Likewise, the one that has been chosen and is not yet in use. */
  public int coming() {
    return (int) state.u32(COMING);
  }

  /** Null unless a scan or a change is under way. */
  @Nullable
  public ScanTrigger trigger() {
    return state.u8(TRIGGER) == 0 ? null : ScanTrigger.ALL[state.u8(TRIGGER) - 1];
  }

  public void measured(int channel, int dbm) {
    if (channel == get()) {
      ownNoise = dbm;
    } else if (dbm < quietestNoise) {
      quietest = channel;
      quietestNoise = dbm;
    }
  }

  /**
   * Call after a scan. False if it has {@link #measured} no other channel, and must be repeated.
   */
  public boolean choose() {
    if (quietest == Channels.NONE) {
      return false;
    }
    ScanTrigger trigger = trigger();
    if (trigger != null && trigger.changesChannel(ownNoise - quietestNoise, band.settings)) {
      state.putU32(COMING, quietest);
      state.requestCommit();
    } else {
      state.putU8(TRIGGER, 0);
      band.events.raise(SubGhzEvent.CHANNEL_KEPT);
    }
    forgetNoise();
    return true;
  }

  /** Puts the coming channel into use. */
  public void change() {
    int trigger = state.u8(TRIGGER) - 1;
    state.putU32(CHANNEL, coming());
    state.putU32(COMING, Channels.NONE);
    state.putU8(TRIGGER, 0);
    band.gasSearch.channelChanged(ScanTrigger.ALL[trigger]);
    detail.reset().number(4, get()).u16(0x0901).u8(trigger);
    Events.append(
        log, band.clock.stamp(), SubGhzEvent.CHANNEL_CHANGED.code(), detail.written(view));
    detail.reset().u32(0x02020420).number(4, get()).u16(0x0901).u8(trigger);
    band.events.raise(SubGhzEvent.CHANNEL_CHANGED, detail.written(view));
  }

  void beginScan(ScanTrigger trigger) {
    state.putU8(TRIGGER, trigger.ordinal() + 1);
    band.events.raise(SubGhzEvent.SCAN_BEGUN);
  }

  private void forgetNoise() {
    ownNoise = NOT_SCANNED;
    quietest = Channels.NONE;
    quietestNoise = NOT_SCANNED;
  }
}
