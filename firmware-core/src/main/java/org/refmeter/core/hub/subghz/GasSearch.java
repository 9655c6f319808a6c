package org.refmeter.core.hub.subghz;

import org.refmeter.core.hub.HubRegion;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.platform.time.Dates;

/**
 * Looks for a sub-GHz gas meter that has fallen silent, on up to three other channels, a day apart
 * (GBCS Tables 10.6.2.1b and 10.6.2.6).
 */
public final class GasSearch {
  private static final int SEARCHES = 3;

  private static final int UNREQUITED = 0;
  private static final int MISSED_CURFEW = UNREQUITED + 1;

  /** In steady seconds: a day after the last change. Zero once the meter has been heard. */
  private static final int MISSING_AT = MISSED_CURFEW + 1;

  private static final int SIZE = MISSING_AT + 8;

  private final SubGhz band;
  private final DeviceClock clock;
  private final Region state;

  GasSearch(Store store, SubGhz band) {
    this.band = band;
    clock = band.clock;
    state = store.region(HubRegion.GAS_SEARCH, SIZE);
  }

  /** Call every few minutes. */
  public void check() {
    int slot = band.devices.gasMeter();
    if (slot == Roster.NOT_FOUND) {
      return;
    }
    long silence = clock.now() - band.log.lastHeard(slot);
    if (state.u8(MISSED_CURFEW) == 0
        && silence > 3600L * band.settings.get(BandSetting.CURFEW_HOURS)) {
      state.putU8(MISSED_CURFEW, 1);
      band.scans.add(ScanTrigger.GAS_METER_MISSED_CURFEW);
    }
    if (state.i64(MISSING_AT) != 0 && clock.steadySeconds() > state.i64(MISSING_AT)) {
      state.putI64(MISSING_AT, 0);
      if (state.u8(UNREQUITED) < SEARCHES) {
        band.scans.add(ScanTrigger.GAS_METER_MISSING_FOR_A_DAY);
      } else {
        band.events.raise(SubGhzEvent.GAS_METER_NOT_FOUND);
      }
    }
  }

  void heard() {
    state.putU8(UNREQUITED, 0);
    state.putU8(MISSED_CURFEW, 0);
    state.putI64(MISSING_AT, 0);
  }

  void channelChanged(ScanTrigger trigger) {
    state.putU8(
        UNREQUITED, Math.min(SEARCHES, state.u8(UNREQUITED) + (trigger.seeksGasMeter() ? 1 : 0)));
    state.putI64(MISSING_AT, clock.steadySeconds() + Dates.SECONDS_PER_DAY);
  }
}
