package org.refmeter.board.accessory;

import org.refmeter.board.run.RunOptions;
import org.refmeter.board.run.StoredResident;
import org.refmeter.board.world.World;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.DualBand;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.RegionId;
import org.refmeter.core.port.RealTimeClock;
import org.refmeter.core.port.Storage;
import org.refmeter.rtc.Ds3231;
import org.refmeter.zigbee.ash.Uart;

/** A keypad or a load switch in a simulated home. */
public final class ResidentAccessory extends StoredResident {
  public final AccessoryFirmware firmware;

  private final World world;
  private final RealTimeClock rtc;

  /** The world's time rides in the device's commits, as it does in a meter's. */
  private final Region savedTime;

  ResidentAccessory(
      AccessoryProgram program,
      RunOptions options,
      Trace listener,
      Storage images,
      World world,
      Uart ncp) {
    super(options, listener);
    this.world = world;
    rtc = new Ds3231(world.rtcBus());
    savedTime = store.region(RegionId.BOARD, 8);
    savedTime.putI64(0, NEVER_RUN);
    firmware =
        program.wire(
            AccessoryParts.on(
                store,
                world,
                rtc,
                ncp,
                world.panel(),
                key -> world.output(key.name()),
                tracing.trace()));
    opening(
        () -> {
          store.open();
          return store;
        });
    firmware.device.update.start(images);
  }

  @Override
  public long entityId() {
    return firmware.device.identity.entityId();
  }

  @Override
  public long radioAddress() {
    return entityId();
  }

  @Override
  public boolean isDualBand() {
    return DualBand.is(firmware.device.identity);
  }

  @Override
  public long stoppedAt() {
    return savedTime.i64(0);
  }

  @StartUp
  @Override
  public void powerUp(long utc) {
    savedTime.putI64(0, utc);
    rtc.set(utc);
    world.jumpTo(utc);
    firmware.start();
    store.commit();
  }

  @Override
  public void tick() {
    world.tick();
    savedTime.putI64(0, world.utc());
  }

  @Override
  public boolean turn() {
    return firmware.turn();
  }

  @Override
  public boolean wantsRestart() {
    return firmware.wantsRestart();
  }

  @Override
  public void seekHub() {
    firmware.link.join();
  }

  @Override
  public void powerDown() {
    firmware.powerDown();
  }
}
