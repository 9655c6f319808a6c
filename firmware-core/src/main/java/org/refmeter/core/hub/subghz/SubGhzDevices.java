package org.refmeter.core.hub.subghz;

import org.refmeter.core.hub.HubRegion;
import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.log.HanDeviceType;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.platform.time.Dates;

/** For each place in the device log: its band, its signal, and its complaints of interference. */
public final class SubGhzDevices {
  /** Gas meters and load switches are not counted (GBCS Table 10.6.2.4). */
  public static final int CAPACITY = 4;

  private static final int HALF_HOUR = 1800;
  private static final int HALF_HOURS_KEPT = 150;
  private static final long SECONDS_BETWEEN_SCANS = 31L * Dates.SECONDS_PER_DAY;

  /** The device that the rest is about. Any other starts with zeros. */
  private static final int ID = 0;

  private static final int ON_SUB_GHZ = ID + 8;

  // The signal on the latest day that it was heard, and the average of the day before that.
  private static final int DAY = ON_SUB_GHZ + 1;
  private static final int FRAMES = DAY + 4;
  private static final int DBM_SUM = FRAMES + 8;
  private static final int EARLIER_DBM = DBM_SUM + 8;

  // Whether it waits for a scan, when it last caused one, the latest half hour that was noisy, and
  // a byte for each, in a ring.
  private static final int WANTS_SCAN = EARLIER_DBM + 1;
  private static final int SCANNED_AT = WANTS_SCAN + 1;
  private static final int LATEST_NOISY = SCANNED_AT + 4;
  private static final int NOISY = LATEST_NOISY + 4;
  private static final int SIZE = NOISY + HALF_HOURS_KEPT;

  private final SubGhz band;
  private final ChfDeviceLog log;
  private final Region state;
  private final ByteView blank = ByteView.of(new byte[SIZE]);
  private final ByteView view = new ByteView();

  SubGhzDevices(Store store, SubGhz band) {
    this.band = band;
    log = band.log;
    state = store.region(HubRegion.SUB_GHZ_DEVICES, Roster.SLOTS * SIZE);
  }

  public boolean isOnSubGhz(int slot) {
    return log.id(slot) != 0 && state.u8(at(slot) + ON_SUB_GHZ) != 0;
  }

  /** The slot of the gas meter, if that is on sub-GHz. */
  public int gasMeter() {
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      if (log.isGasMeter(slot) && isOnSubGhz(slot)) {
        return slot;
      }
    }
    return Roster.NOT_FOUND;
  }

  /**
   * A device has joined or rejoined. It is at 2.4 GHz unless it is then {@linkplain #admit
   * admitted}.
   */
  public void joined(int slot) {
    state.putU8(at(slot) + ON_SUB_GHZ, 0);
    state.putU32(at(slot) + SCANNED_AT, Dates.START_OF_TIME);
    state.requestCommit();
  }

  /** A device is on sub-GHz. False, with DBCH11, if it is one too many. */
  public boolean admit(int slot) {
    int others = 0;
    for (int other = 0; other < Roster.SLOTS; other++) {
      others += other != slot && isOnSubGhz(other) && isCounted(other) ? 1 : 0;
    }
    if (isCounted(slot) && others >= CAPACITY) {
      band.events.raise(SubGhzEvent.NO_MORE_ROOM, idOf(slot));
      return false;
    }
    state.putU8(at(slot) + ON_SUB_GHZ, 1);
    state.requestCommit();
    return true;
  }

  /** A frame has come. At 2.4 GHz its strength counts as zero (GBCS 10.6.2.1.1). */
  public void heard(int slot, int dbm) {
    int at = at(slot);
    if (state.u32(at + DAY) != today()) {
      state.putU8(at + EARLIER_DBM, averageDbm(slot));
      state.putU32(at + DAY, today());
      state.putI64(at + FRAMES, 0);
      state.putI64(at + DBM_SUM, 0);
    }
    state.addI64(at + FRAMES, 1);
    state.addI64(at + DBM_SUM, dbm);
    if (log.isGasMeter(slot)) {
      band.gasSearch.heard();
    }
  }

  /** Of yesterday's frames, or zero. */
  public int averageDbm(int slot) {
    int at = at(slot);
    long daysAgo = today() - state.u32(at + DAY);
    long frames = state.i64(at + FRAMES);
    if (daysAgo == 1 && frames > 0) {
      return (int) ((state.i64(at + DBM_SUM) - frames / 2) / frames);
    }
    return daysAgo == 0 ? (byte) state.u8(at + EARLIER_DBM) : 0;
  }

  /** A device has sent Mgmt_NWK_Unsolicited_Enhanced_Update_notify. */
  public void complained(int slot) {
    if (log.isGasMeter(slot)) {
      band.scans.add(ScanTrigger.GAS_METER_ASKED);
      return;
    }
    int at = at(slot);
    long now = band.clock.now();
    long present = now / HALF_HOUR;
    int periods = band.settings.get(BandSetting.POOR_PERIODS);
    int noisy = 0;
    for (int ago = 0; ago < HALF_HOURS_KEPT && ago <= present; ago++) {
      int place = at + NOISY + (int) ((present - ago) % HALF_HOURS_KEPT);
      if (ago == 0 || present - ago > state.u32(at + LATEST_NOISY)) {
        state.putU8(place, ago == 0 ? 1 : 0);
      }
      noisy += ago < periods ? state.u8(place) : 0;
    }
    state.putU32(at + LATEST_NOISY, present);
    if (noisy * BandSetting.WHOLE > periods * band.settings.get(BandSetting.POOR_SHARE)
        && now - state.u32(at + SCANNED_AT) > SECONDS_BETWEEN_SCANS) {
      state.putU8(at + WANTS_SCAN, 1);
      band.scans.add(ScanTrigger.DEVICE_ASKED);
    }
  }

  /** The devices' wish has been granted or refused. Only a scan starts their 31 days. */
  void scanDecided(boolean isUndertaken) {
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      if (isUndertaken && state.u8(at(slot) + WANTS_SCAN) != 0) {
        state.putU32(at(slot) + SCANNED_AT, band.clock.now());
      }
      state.putU8(at(slot) + WANTS_SCAN, 0);
    }
  }

  /** After DBCH05, any device may cause a scan again (GBCS Table 10.6.2.1b). */
  void forgetScans() {
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      state.putU32(at(slot) + SCANNED_AT, Dates.START_OF_TIME);
    }
  }

  ByteView idOf(int slot) {
    return state.view(at(slot) + ID, 8, view);
  }

  /** One that was restored may be either of those, and had room on the old hub. */
  private boolean isCounted(int slot) {
    return log.type(slot) != null
        && !log.isGasMeter(slot)
        && log.type(slot) != HanDeviceType.HCALCS;
  }

  /** Midnight belongs to the day that it ends. */
  private long today() {
    return (band.clock.now() - 1) / Dates.SECONDS_PER_DAY;
  }

  private int at(int slot) {
    if (state.i64(slot * SIZE + ID) != log.id(slot)) {
      state.put(slot * SIZE, blank);
      state.putI64(slot * SIZE + ID, log.id(slot));
    }
    return slot * SIZE;
  }
}
