package org.refmeter.board.hub;

import org.refmeter.board.boot.ImageVersion;
import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.device.DeviceBoard;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.gbcs.event.StoreWatch;
import org.refmeter.core.gbcs.path.MessagePath;
import org.refmeter.core.hub.device.Hub;
import org.refmeter.core.hub.proxy.RestoreDeviceLog;
import org.refmeter.core.hub.routing.Outbox;
import org.refmeter.core.hub.routing.Router;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.loop.Loop;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Checkpoint;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.SecureElement;
import org.refmeter.cosem.hub.HubAccess;
import org.refmeter.cosem.hub.HubAlerts;
import org.refmeter.zse.gpf.GpfAccess;
import org.refmeter.zse.gpf.GpfAlerts;
import org.refmeter.zse.gpf.TapOff;

/** A communications hub's firmware on any board: its tasks, in their order. */
public final class HubFirmware {
  /** The File Version that ECS52 reports: a byte each for major, minor, patch and build. */
  public static final long VERSION = ImageVersion.orElse(0x00_01_00_00);

  /** Makes what runs the home network: it follows the device log, and serves the router. */
  @StartUp
  public interface HanMaker {
    Task make(Hub hub, Router router);
  }

  private final Store store;
  private final Hub hub;
  private final Router router;
  private final MessagePath path;
  private final MessagePath proxyPath;

  private final Loop loop;

  /** The board's link is the WAN, and its {@code hubTime} is the time that the WAN gives. */
  public HubFirmware(
      Store store,
      DeviceBoard board,
      Outbox toWan,
      HanMaker hanMaker,
      Drops drops,
      SecureElement secureElement,
      SecureElement proxyKeys,
      Cryptography cryptography,
      Trace trace) {
    this.store = store;
    hub = new Hub(store, board, secureElement, proxyKeys, cryptography, VERSION);
    router =
        new Router(
            store, hub.clock, board.link(), toWan, hub.devices, hub, new TapOff(hub.proxy), drops);
    path = new MessagePath(hub, router.ownLink, trace, new HubAlerts(), new HubAccess(hub));
    proxyPath =
        new MessagePath(
            hub.proxy,
            router.proxyLink,
            trace,
            new GpfAlerts(),
            new GpfAccess(hub.proxy),
            RestoreDeviceLog.handlerFor(hub.proxy));
    Task han = hanMaker.make(hub, router);
    loop =
        new Loop(
            board.monotonicClock(),
            hub.clock,
            hub.wanClock,
            hub.scheduler,
            hub.proxy.scheduler,
            hub.devices,
            hub.devices.terminal,
            router,
            path.commands,
            hub.update,
            path.alerts,
            proxyPath.commands,
            hub.proxy.copies,
            proxyPath.alerts,
            new StoreWatch(store, hub.events),
            new Checkpoint(store),
            han); // After the checkpoint, so that the radio follows only what is durable.
  }

  /** Call once the store is open. */
  @StartUp
  public void start() {
    hub.start();
    path.start();
    proxyPath.start();
  }

  /** One turn of the loop. Returns true if there is more to do at once. */
  public boolean turn() {
    return loop.turn();
  }

  /** When the next turn is needed, if no input comes first. */
  public long wakeAt() {
    return loop.wakeAt();
  }

  /** True when the board should power down, so that the boot loader can start a new image. */
  public boolean wantsRestart() {
    return hub.update.wantsRestart() && !path.commands.isBusy() && !proxyPath.commands.isBusy();
  }

  /** Makes everything durable now, whatever the checkpoint had planned. */
  public void commit() {
    store.commit();
  }

  public void powerDown() {
    store.close();
  }

  public Hub hub() {
    return hub;
  }

  public Router router() {
    return router;
  }
}
