package org.refmeter.board.esme;

import org.refmeter.board.boot.ImageVersion;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.electricity.meter.Board;
import org.refmeter.core.electricity.meter.Meter;
import org.refmeter.core.electricity.panel.EsmePanel;
import org.refmeter.core.electricity.switches.ControllerWatch;
import org.refmeter.core.electricity.switches.Outputs;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.gbcs.event.StoreWatch;
import org.refmeter.core.gbcs.path.MessagePath;
import org.refmeter.core.platform.loop.Loop;
import org.refmeter.core.platform.store.Checkpoint;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.SecureElement;
import org.refmeter.cosem.esme.ControllerAlerts;
import org.refmeter.cosem.esme.EsmeAccess;
import org.refmeter.cosem.link.LocalPorts;
import org.refmeter.zse.esme.HubLink;
import org.refmeter.zse.esme.MeterHan;

/** An electricity meter's firmware on any {@link Board}: its tasks, in their order. */
public final class Firmware {
  /** The File Version that ECS52 reports: a byte each for major, minor, patch and build. */
  public static final long VERSION = ImageVersion.orElse(0x00_01_00_00);

  private final Store store;
  private final Meter meter;
  private final EsmeAccess dlms;
  private final MessagePath path;
  private final @Nullable MeterHan han;
  private final LocalPorts localPorts;
  private final EsmePanel userInterface;
  private final Loop loop;

  /** On a board with a radio, the hub is what its link and its time come through. */
  public Firmware(
      Store store,
      Board board,
      @Nullable HubLink hub,
      SecureElement secureElement,
      Cryptography cryptography,
      Trace trace) {
    this.store = store;
    meter = new Meter(store, board, secureElement, cryptography, VERSION);
    dlms = new EsmeAccess(meter);
    path = new MessagePath(meter, board.link(), trace, new ControllerAlerts(), dlms);
    han = hub == null ? null : new MeterHan(meter, hub);
    localPorts = new LocalPorts(store, meter, secureElement, cryptography, trace);
    userInterface = new EsmePanel(meter, board.panel(), board.link());
    loop =
        new Loop(
            board.monotonicClock(),
            meter.clock,
            meter.metering, // Before the scheduler: the second just gone is billed at its own rate.
            meter.timeSync,
            meter.scheduler,
            meter.tamper,
            userInterface,
            path.commands,
            meter.update,
            localPorts,
            meter.rateTotals, // After all that can change the rate.
            meter.operatingTime,
            meter.payment.watch,
            new ControllerWatch(meter, meter.switches),
            path.alerts,
            new StoreWatch(store, meter.events),
            new Checkpoint(store),
            new Outputs(board.loadSwitches(), meter.supply, meter.switches),
            now -> han != null && han.step(now, path.commands.isBusy()));
  }

  /** Call once the store is open. */
  @StartUp
  public void start() {
    meter.start();
    dlms.start();
    path.start();
    if (han != null) {
      han.start();
    }
    localPorts.start();
  }

  /** One turn of the loop. Returns true if there is more to do at once. */
  public boolean turn() {
    return loop.turn();
  }

  /** True when the board should power down, so that the boot loader can start a new image. */
  public boolean wantsRestart() {
    return meter.update.wantsRestart() && !path.commands.isBusy();
  }

  /** Makes everything durable now, whatever the checkpoint had planned. */
  public void commit() {
    store.commit();
  }

  public void powerDown() {
    store.close();
  }

  /** Where a board attaches its optical port, once the firmware has started. */
  public LocalPorts localPorts() {
    return localPorts;
  }

  public EsmePanel userInterface() {
    return userInterface;
  }

  public Meter meter() {
    return meter;
  }
}
