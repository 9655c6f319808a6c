package org.refmeter.core.hub.subghz;

import org.refmeter.core.hub.HubRegion;
import org.refmeter.core.hub.images.MeterImages;
import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.han.DutyState;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.platform.time.Dates;

/** Assesses each wish for a scan, and keeps those that must be assessed again (GBCS 10.6.2.7). */
public final class ScanRequests {
  // For each trigger: the outcome that it waits after, and since when, in steady seconds.
  private static final int WAITS = 0;
  private static final int SINCE = WAITS + 1;
  private static final int SIZE = SINCE + 8;

  /** In place of an outcome. An accepted request does not wait, so that outcome means none. */
  private static final int NEW = 0xFF;

  private static final int NONE = 0;

  // In an entry of the event log.
  private static final int CODE_AT = 4;
  private static final int OUTCOME_AT = 11;
  private static final int TRIGGER_AT = 14;

  private final SubGhz band;
  private final DeviceClock clock;
  private final ChfDeviceLog log;
  private final MeterImages images;
  private final Region state;
  private final ByteWriter detail = new ByteWriter(8);
  private final ByteView view = new ByteView();

  ScanRequests(Store store, SubGhz band, MeterImages images) {
    this.band = band;
    this.images = images;
    clock = band.clock;
    log = band.log;
    state = store.region(HubRegion.SCAN_REQUESTS, ScanTrigger.ALL.length * SIZE);
  }

  public void add(ScanTrigger trigger) {
    state.putU8(trigger.ordinal() * SIZE + WAITS, NEW);
    state.requestCommit();
  }

  /** Assesses one request that is due, and begins its scan if it passes. False if none is due. */
  public boolean assessNext() {
    for (ScanTrigger trigger : ScanTrigger.ALL) {
      if (secondsUntilDue(trigger) <= 0) {
        assess(trigger);
        return true;
      }
    }
    return false;
  }

  /** When a request will be due by time alone. */
  public long wakeAt() {
    long seconds = Task.NEVER;
    for (ScanTrigger trigger : ScanTrigger.ALL) {
      seconds = Math.min(seconds, secondsUntilDue(trigger));
    }
    return seconds == Task.NEVER ? seconds : clock.millisAt(clock.now() + seconds);
  }

  /** GBCS Table 10.6.2.7b. */
  private long secondsUntilDue(ScanTrigger trigger) {
    int waits = state.u8(trigger.ordinal() * SIZE + WAITS);
    if (waits == NONE || waits == NEW) {
      return waits == NEW ? 0 : Task.NEVER;
    }
    ScanOutcome last = ScanOutcome.ALL[waits];
    if (isPassing(last) && !applies(last, trigger)) {
      return 0;
    }
    return isPassing(last) && last != ScanOutcome.GAS_FIRMWARE_UNDER_WAY
        ? Task.NEVER
        : state.i64(trigger.ordinal() * SIZE + SINCE)
            + Dates.SECONDS_PER_DAY
            - clock.steadySeconds();
  }

  /** True of what the hub is busy with, as against its rations of scans. */
  private static boolean isPassing(ScanOutcome outcome) {
    return outcome != ScanOutcome.ACCEPTED
        && outcome.ordinal() <= ScanOutcome.GAS_FIRMWARE_UNDER_WAY.ordinal();
  }

  private void assess(ScanTrigger trigger) {
    ScanOutcome outcome = ScanOutcome.ACCEPTED;
    for (ScanOutcome check : ScanOutcome.ALL) {
      if (trigger != ScanTrigger.NETWORK_FORMED && applies(check, trigger)) {
        outcome = check;
        break;
      }
    }
    boolean waits = isPassing(outcome) || trigger.isAboutGasMeter();
    state.putU8(trigger.ordinal() * SIZE + WAITS, waits ? outcome.ordinal() : NONE);
    state.putI64(trigger.ordinal() * SIZE + SINCE, clock.steadySeconds());
    detail.reset().u32(0x02020901).u8(outcome.ordinal()).u16(0x0901).u8(trigger.ordinal());
    band.events.raise(SubGhzEvent.SCAN_ASSESSED, detail.written(view));
    if (trigger == ScanTrigger.DEVICE_ASKED && !waits) {
      band.devices.scanDecided(outcome == ScanOutcome.ACCEPTED);
    }
    if (outcome == ScanOutcome.ACCEPTED) {
      band.channel.beginScan(trigger);
    }
  }

  /** GBCS Table 10.6.2.7a. */
  private boolean applies(ScanOutcome refusal, ScanTrigger trigger) {
    boolean isCommand = trigger == ScanTrigger.COMMAND;
    switch (refusal) {
      case TERMINAL_CONNECTED:
        return log.terminalSlot() != Roster.NOT_FOUND;
      case DUTY_CYCLE_TOO_HIGH:
        return band.duty().hasReached(DutyState.CRITICAL);
      case JOINING_PERMITTED:
        return log.secondsToJoin() > 0;
      case GAS_FIRMWARE_UNDER_WAY:
        return gasMeterIsFetching();
      case TOO_MANY_SCANS_TODAY:
        return !isCommand && wasAcceptedToday(false);
      case TOO_MANY_COMMANDS_TODAY:
        return isCommand && wasAcceptedToday(true);
      case TOO_MANY_SCANS_THIS_WEEK:
        return !isCommand && changesThisWeek() >= band.settings.get(BandSetting.CHANGES_A_WEEK);
      default:
        return false;
    }
  }

  private boolean gasMeterIsFetching() {
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      if (log.isGasMeter(slot) && images.isFetching(slot) && isWithinDays(log.lastHeard(slot), 1)) {
        return true;
      }
    }
    return false;
  }

  private boolean wasAcceptedToday(boolean onlyCommands) {
    Ring entries = band.events.eventLog();
    for (long number = entries.first(); number < entries.end(); number++) {
      if (entries.read(number, view)
          && view.u16(CODE_AT) == SubGhzEvent.SCAN_ASSESSED.code()
          && view.u8(OUTCOME_AT) == ScanOutcome.ACCEPTED.ordinal()
          && (!onlyCommands || view.u8(TRIGGER_AT) == ScanTrigger.COMMAND.ordinal())
          && isWithinDays(view.u32(0), 1)) {
        return true;
      }
    }
    return false;
  }

  private int changesThisWeek() {
    Ring entries = band.channel.log;
    int count = 0;
    for (long number = entries.first(); number < entries.end(); number++) {
      count += entries.read(number, view) && isWithinDays(view.u32(0), 7) ? 1 : 0;
    }
    return count;
  }

  private boolean isWithinDays(long stamp, int days) {
    return stamp <= clock.now() && clock.now() - stamp < (long) days * Dates.SECONDS_PER_DAY;
  }
}
