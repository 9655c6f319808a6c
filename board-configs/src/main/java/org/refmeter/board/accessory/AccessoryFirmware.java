package org.refmeter.board.accessory;

import org.refmeter.board.boot.ImageVersion;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.billing.panel.Menu;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.gbcs.event.StoreWatch;
import org.refmeter.core.gbcs.path.MessagePath;
import org.refmeter.core.platform.loop.Loop;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Checkpoint;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.MonotonicClock;
import org.refmeter.zse.client.AccessoryHan;
import org.refmeter.zse.gbz.GbzAlerts;

/** A small device's firmware on any board: its tasks, in their order. */
public final class AccessoryFirmware {
  /** The File Version: a byte each for major, minor, patch and build. */
  public static final long VERSION = ImageVersion.orElse(0x00_01_00_00);

  public final Device device;

  public final MessageLink link;

  /** A keypad's keys and screens. The other kinds have none. */
  final @Nullable Menu<?> panel;

  private final Runnable startOwn;

  private final MessagePath path;
  private final Loop loop;

  /** The last task is whatever only this kind has, such as its keys. */
  public AccessoryFirmware(AccessoryHan han, MonotonicClock clock, Trace trace, Task own) {
    this(
        han.device(),
        han.link(),
        new MessagePath(han.device(), han.link(), trace, new GbzAlerts()),
        clock,
        han::start,
        own,
        han);
  }

  /** In full, for a device with commands of its own. The last task follows the commit. */
  public AccessoryFirmware(
      Device device,
      MessageLink link,
      MessagePath path,
      MonotonicClock clock,
      Runnable startOwn,
      Task own,
      Task han) {
    this.device = device;
    this.link = link;
    this.path = path;
    this.startOwn = startOwn;
    panel = own instanceof Menu<?> menu ? menu : null;
    loop =
        new Loop(
            clock,
            device.clock,
            device.timeSync,
            device.scheduler,
            own,
            path.commands,
            device.update,
            path.alerts,
            new StoreWatch(device.store, device.events),
            new Checkpoint(device.store),
            han);
  }

  /** Call once the store is open. */
  @StartUp
  public void start() {
    device.start();
    path.start();
    startOwn.run();
  }

  /** One turn of the loop. Returns true if there is more to do at once. */
  public boolean turn() {
    return loop.turn();
  }

  /** When the next turn is due, if no input comes first. */
  public long wakeAt() {
    return loop.wakeAt();
  }

  /** True when the board should power down, so that the boot loader can start a new image. */
  public boolean wantsRestart() {
    return device.update.wantsRestart() && !path.commands.isBusy();
  }

  public void powerDown() {
    device.store.close();
  }
}
