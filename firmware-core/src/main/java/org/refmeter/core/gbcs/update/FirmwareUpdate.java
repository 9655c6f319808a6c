package org.refmeter.core.gbcs.update;

import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.GbcsRegion;
import org.refmeter.core.gbcs.credentials.Certificate;
import org.refmeter.core.gbcs.event.AlertQueue;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.platform.clock.Alarm;
import org.refmeter.core.platform.loop.Reaction;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.Storage;

/**
 * Activates the held image, across the restart that this takes (GBCS 11.5.2.2). The order is
 * committed before the boot loader is asked, so whichever firmware runs next finds it, sees which
 * slot it is itself running from, and reports the outcome.
 */
public final class FirmwareUpdate implements Reaction, Alarm {
  /** An image on trial confirms itself once every task has had this many steps. */
  private static final int TRIAL_TURNS = 100;

  /** Long enough for a trial that hangs, and the boot after it. */
  private static final int MAX_RESTART_SECONDS = 180;

  private static final int IDLE = 0;
  private static final int CHECKING = 1;
  private static final int SWITCHING = 2;

  private static final int PHASE = 0;
  private static final int HAS_RUN = PHASE + 1;
  private static final int LAST_VERSION = HAS_RUN + 1;
  private static final int SIZE = LAST_VERSION + 4;

  public final Download download;

  private final Activation.Context context;
  private final Cryptography cryptography;
  private final long runningVersion;
  private final Slots slots = new Slots();
  private final BootRecord boot = new BootRecord(slots);
  private final Region state;
  private final Order waiting;
  private final Order current;
  private final HashCheck check;
  private final Reports reports;
  private int turnsToSettle;
  private boolean restartWanted;

  /** The signer is a view of a cell, so it follows every change of that cell's certificate. */
  public FirmwareUpdate(
      Activation.Context context,
      AlertQueue alerts,
      Certificate signer,
      int imageType,
      boolean isSmall,
      Cryptography cryptography,
      long runningVersion) {
    this.context = context;
    this.cryptography = cryptography;
    this.runningVersion = runningVersion;
    // A smaller page costs less memory, and more commits.
    int pageSize = isSmall ? Slots.PAGE_SIZE / 16 : Slots.PAGE_SIZE;
    download =
        new Download(
            context, signer, new ImageCheck(slots, imageType, cryptography), slots, boot, pageSize);
    state = context.store.region(GbcsRegion.IMAGE_ACTIVATION, SIZE);
    waiting = new Order(context.store.region(GbcsRegion.WAITING_IMAGE_ORDER, Order.SIZE));
    current = new Order(context.store.region(GbcsRegion.CURRENT_IMAGE_ORDER, Order.SIZE));
    check = newHashCheck();
    reports = new Reports(context.clock, context.events, alerts, runningVersion);
    cancel();
    context.scheduler.add(this);
  }

  /**
   * Call once the store is open, and only under a boot loader, with the memory that the two share.
   * A meter that is run any other way takes no image, and leaves an activation as it finds it.
   */
  @StartUp
  public void start(Storage images) {
    slots.fit(images);
    boot.load();
    download.start();
    download.pin(true);
    turnsToSettle = boot.isOnTrial() ? TRIAL_TURNS : 1;
  }

  @StartUp
  public HashCheck newHashCheck() {
    return new HashCheck(download, slots, cryptography);
  }

  /** Keeps a future-dated order, in place of any other. */
  public void schedule(Order order) {
    waiting.copyFrom(order);
    context.scheduler.reconsider();
  }

  public void cancel() {
    waiting.setTime(Dates.END_OF_TIME);
  }

  /** Starts on an order whose hash has matched. False if another is under way. */
  public boolean activate(Order order) {
    if (state.u8(PHASE) != IDLE || !download.isPossible()) {
      return false;
    }
    current.copyFrom(order);
    beginSwitch();
    return true;
  }

  /** For a device that needs no order: tries the held image once, and tells this party (CS09). */
  public void activateUnasked(long party) {
    if (state.u8(PHASE) == IDLE
        && download.isPossible()
        && download.isHeld()
        && !download.isDisowned()) {
      current.set(download.hash(), party, 0, Order.UNASKED);
      beginSwitch();
    }
  }

  /** True if the firmware stopped then in order to restart, and not for want of power. */
  public boolean restartedAt(long lastAlive) {
    return state.u8(PHASE) == SWITCHING && context.clock.now() - lastAlive < MAX_RESTART_SECONDS;
  }

  /** True once the board should power down in order, and go through its boot loader again. */
  public boolean wantsRestart() {
    return restartWanted;
  }

  @Override
  public long dueAt() {
    return state.u8(PHASE) == IDLE ? waiting.time() : Dates.END_OF_TIME;
  }

  @Override
  public void fire() {
    current.copyFrom(waiting);
    current.setTime(context.clock.now());
    cancel();
    check.reset();
    state.putU8(PHASE, CHECKING);
  }

  @Override
  public boolean step(long nowMillis) {
    if (turnsToSettle > 0) {
      if (--turnsToSettle == 0) {
        settle();
      }
      return true;
    }
    switch (state.u8(PHASE)) {
      case CHECKING:
        checkSlice();
        return true;
      case SWITCHING:
        return slots.isFitted() && !restartWanted && askBootLoader();
      default:
        return slots.isFitted() && download.step();
    }
  }

  private void checkSlice() {
    Outcome outcome = check.work(current);
    if (outcome == Outcome.SUCCESS) {
      beginSwitch();
    } else if (outcome != null) {
      finish(outcome);
    }
  }

  private void beginSwitch() {
    state.putU8(PHASE, SWITCHING);
    download.pin(true);
  }

  private boolean askBootLoader() {
    context.store.commit();
    restartWanted = boot.request(download.slot(), download.imageSize(), current.hash());
    if (!restartWanted) {
      finish(Outcome.ACTIVATION_FAILURE);
    }
    return true;
  }

  /** Ends a trial, and reports all that happened while no firmware was running. */
  private void settle() {
    if (boot.isOnTrial()) {
      context.store.commit(); // An image that cannot write the store must not stay.
      if (!boot.confirm()) {
        restartWanted = true;
        return;
      }
    }
    if (boot.wasDamageFound()) {
      context.events.raise(DeviceEvent.IMAGE_DAMAGED_AT_POWER_ON);
      context.store.commit();
      boot.forgetDamage();
    }
    noteVersion();
    boolean switched = download.isHeld() && download.slot() == boot.slot();
    if (switched) {
      download.release();
    }
    if (state.u8(PHASE) == SWITCHING) {
      finish(switched ? Outcome.SUCCESS : Outcome.ACTIVATION_FAILURE);
    }
    download.pin(false);
  }

  private void noteVersion() {
    if (state.u8(HAS_RUN) != 0 && state.u32(LAST_VERSION) != runningVersion) {
      context.events.raise(DeviceEvent.FIRMWARE_VERSION_CHANGED);
    }
    state.putU8(HAS_RUN, 1);
    state.putU32(LAST_VERSION, runningVersion);
  }

  private void finish(Outcome outcome) {
    reports.queue(current, outcome);
    if (current.time() == Order.UNASKED) {
      download.release(); // Or an image that fails would be tried for ever.
    }
    state.putU8(PHASE, IDLE);
    download.pin(false);
    context.store.requestCommit();
    context.scheduler.reconsider();
  }
}
