package org.refmeter.core.hub.images;

import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.credentials.AnchorCell;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.update.OtaFile;
import org.refmeter.core.gbcs.update.UpdateAlerts;
import org.refmeter.core.gbcs.update.UpdateAlerts.Transfer;
import org.refmeter.core.hub.HubRegion;
import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.log.HanDeviceType;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;

/**
 * One image for electricity meters and one for gas (GBCS 11.2.1), and whom each is for. A new one
 * arrives in a third place, so that a transfer which fails loses nothing. In GBCS 4, an image for a
 * keypad or a load switch borrows the place for gas, and the broker is told what becomes of it
 * (CCS08).
 */
public final class MeterImages {
  private static final int ELECTRICITY = 0;
  private static final int GAS = 1;
  private static final int SPARE = 2;

  // Which of the three places each of those is. Then, for each slot of the device log: the meter
  // that was sent an image, the image's fuel, and how far the meter has got.
  private static final int PLACES = 0;
  private static final int METERS = PLACES + 3;
  private static final int METER_ID = 0;
  private static final int FUEL = METER_ID + 8;
  private static final int STAGE = FUEL + 1;
  private static final int METER_SIZE = STAGE + 1;

  private static final int UNAWARE = 0;
  private static final int AWARE = 1;
  private static final int FETCHING = 2;

  private final Device hub;
  private final UpdateAlerts alerts;
  private final ChfDeviceLog devices;
  private final Store store;
  private final Region state;
  private final ByteView part = new ByteView();
  private final StoredImage[] places = new StoredImage[3];

  public MeterImages(Device hub, ChfDeviceLog devices) {
    this.hub = hub;
    store = hub.store;
    alerts = new UpdateAlerts(hub.clock, hub.events);
    this.devices = devices;
    state = store.region(HubRegion.IMAGES, METERS + Roster.SLOTS * METER_SIZE);
    for (int place = 0; place < places.length; place++) {
      places[place] =
          new StoredImage(store, HubRegion.IMAGES + 1 + place, HubRegion.IMAGES + 4 + place);
      state.putU8(PLACES + place, place);
    }
  }

  /** Null unless one was sent for this meter. Another supplier's meter would only refuse it. */
  @Nullable
  public StoredImage imageFor(int slot) {
    boolean isTarget = devices.id(slot) != 0 && state.i64(at(slot) + METER_ID) == devices.id(slot);
    return isTarget ? image(state.u8(at(slot) + FUEL)) : null;
  }

  /** True from an image's arrival until the meter asks about it. */
  public boolean isNewsTo(int slot) {
    return state.u8(at(slot) + STAGE) == UNAWARE && imageFor(slot) != null;
  }

  /** True from the first block that a meter is sent until it says that it has finished. */
  public boolean isFetching(int slot) {
    return state.u8(at(slot) + STAGE) == FETCHING && imageFor(slot) != null;
  }

  public void asked(int slot) {
    if (isNewsTo(slot)) {
      setStage(slot, AWARE);
    }
  }

  public void blockSent(int slot) {
    setStage(slot, FETCHING);
  }

  /** The device has stopped fetching the image, with this result. */
  public void ended(int slot, Transfer result) {
    setStage(slot, AWARE);
    letGo(slot, result);
  }

  /** The device has asked, and the image does not suit it. */
  public void declined(int slot, Transfer result) {
    letGo(slot, result);
  }

  /** For a bench: gives an electricity meter a file that nothing has checked, in place of any. */
  public void offer(int slot, ByteView file) {
    arriving().clear();
    for (int at = 0; at < file.length(); at += ImageTransfer.MAX_PART) {
      store.commit();
      int length = Math.min(ImageTransfer.MAX_PART, file.length() - at);
      arriving().append(part.set(file.array(), file.offset() + at, length));
    }
    replace(ELECTRICITY, true);
    aim(slot, ELECTRICITY);
    store.commit();
  }

  /** A backup does not say what a device is, so one that was restored is given the benefit. */
  boolean takesImages(int slot) {
    HanDeviceType type = devices.type(slot);
    return type == null
        || type == HanDeviceType.ESME
        || type == HanDeviceType.GSME
        || isAccessory(slot);
  }

  StoredImage arriving() {
    return image(SPARE);
  }

  /** Keeps the image that has arrived. Returns false if the one before it is in use and stays. */
  boolean keepFor(int slot) {
    boolean isGas = devices.type(slot) == HanDeviceType.GSME;
    if (isAccessory(slot) && gasMeterWaits()) {
      return false;
    }
    int fuel = isGas || isAccessory(slot) ? GAS : ELECTRICITY;
    boolean isSame = arriving().isSameAs(image(fuel));
    boolean stays = isBeingFetched(fuel, isGas) && !arriving().forcesReplacement();
    if (stays && !isSame) {
      return false;
    }
    if (!stays) {
      replace(fuel, isSame);
    }
    aim(slot, fuel);
    return true;
  }

  private void aim(int slot, int fuel) {
    state.putI64(at(slot) + METER_ID, devices.id(slot));
    state.putU8(at(slot) + FUEL, fuel);
    setStage(slot, UNAWARE);
  }

  private void replace(int fuel, boolean isForTheSameMeters) {
    for (int slot = 0; slot < Roster.SLOTS && !isForTheSameMeters; slot++) {
      if (state.u8(at(slot) + FUEL) == fuel) {
        letGo(slot, Transfer.DISCARDED);
        state.putI64(at(slot) + METER_ID, 0);
      }
    }
    int old = state.u8(PLACES + fuel);
    state.putU8(PLACES + fuel, state.u8(PLACES + SPARE));
    state.putU8(PLACES + SPARE, old);
  }

  /**
   * A meter may come back for its image. An accessory has one outcome, and is then offered none.
   */
  private void letGo(int slot, Transfer result) {
    StoredImage image = imageFor(slot);
    if (image != null && isAccessory(slot)) {
      alerts.transferEnded(
          hub.anchors.get(AnchorCell.ACB_DS).entityId(),
          devices.id(slot),
          OtaFile.u32(image.header(), OtaFile.VERSION_AT),
          result);
      state.putI64(at(slot) + METER_ID, 0);
      store.requestCommit();
    }
  }

  private boolean isAccessory(int slot) {
    HanDeviceType type = devices.type(slot);
    return (type == HanDeviceType.PPMID || type == HanDeviceType.HCALCS)
        && hub.identity.version().has(GbcsVersion.SINCE_V4);
  }

  private boolean gasMeterWaits() {
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      if (devices.isGasMeter(slot) && (isNewsTo(slot) || isFetching(slot))) {
        return true;
      }
    }
    return false;
  }

  private boolean isBeingFetched(int fuel, boolean byAMeter) {
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      if (isFetching(slot)
          && state.u8(at(slot) + FUEL) == fuel
          && !(byAMeter && isAccessory(slot))) {
        return true;
      }
    }
    return false;
  }

  private StoredImage image(int use) {
    return places[state.u8(PLACES + use)];
  }

  private void setStage(int slot, int stage) {
    if (stage != state.u8(at(slot) + STAGE)) {
      state.putU8(at(slot) + STAGE, stage);
      store.requestCommit();
    }
  }

  private static int at(int slot) {
    return METERS + slot * METER_SIZE;
  }
}
