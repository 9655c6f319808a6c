package org.refmeter.board.accessory;

import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.log.RunLines;
import org.refmeter.board.run.ClockedResident;
import org.refmeter.board.run.RunOptions;
import org.refmeter.board.world.World;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.DualBand;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.port.Storage;
import org.refmeter.zigbee.ash.Uart;

/** A keypad, a load switch or a standalone controller in a simulated home. */
public final class ResidentAccessory extends ClockedResident {
  public final AccessoryFirmware firmware;
  private final StoredDevice kind;

  ResidentAccessory(
      AccessoryProgram program,
      RunOptions options,
      Trace listener,
      Storage images,
      World world,
      Uart ncp) {
    super(options, listener, world);
    kind = program.kind;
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

  @StartUp
  @Override
  protected void start() {
    RunLines.starting(entityId(), AccessoryFirmware.VERSION, "sim");
    firmware.start();
    tracing.attachTo(new TappedAccessory(kind, firmware));
  }

  @Override
  public boolean turn() {
    return firmware.turn();
  }

  @Override
  public long wakeAt() {
    return firmware.wakeAt();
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
