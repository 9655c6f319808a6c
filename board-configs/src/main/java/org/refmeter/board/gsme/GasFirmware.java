package org.refmeter.board.gsme;

import org.refmeter.board.boot.ImageVersion;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.billing.supply.Supply;
import org.refmeter.core.gas.command.SetClock;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.gas.panel.GasPanel;
import org.refmeter.core.gas.port.GasBoard;
import org.refmeter.core.gas.port.GasFlow;
import org.refmeter.core.gas.port.Valve;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.gbcs.event.StoreWatch;
import org.refmeter.core.gbcs.path.MessagePath;
import org.refmeter.core.platform.loop.Loop;
import org.refmeter.core.platform.loop.Reaction;
import org.refmeter.core.platform.store.Checkpoint;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.SecureElement;
import org.refmeter.zse.gsme.GsmeAccess;
import org.refmeter.zse.gsme.GsmeAlerts;
import org.refmeter.zse.gsme.han.GasHan;
import org.refmeter.zse.gsme.han.GasLink;

/** A gas meter's firmware on any {@link GasBoard}: its tasks, in their order. */
public final class GasFirmware {
  /** The File Version that GCS38 reports: a byte each for major, minor, patch and build. */
  public static final long VERSION = ImageVersion.orElse(0x00_01_00_00);

  private final GasMeter meter;
  private final MessagePath path;
  private final GasPanel panel;
  private final @Nullable GasHan han;
  private final Loop loop;

  /** On a board with a radio, the hub is what its link and its time come through. */
  public GasFirmware(
      Store store,
      GasBoard board,
      @Nullable GasLink hub,
      SecureElement secureElement,
      Cryptography cryptography,
      Trace trace) {
    meter = new GasMeter(store, board, secureElement, cryptography, VERSION);
    path =
        new MessagePath(
            meter,
            board.link(),
            trace,
            new GsmeAlerts(),
            new GsmeAccess(meter),
            new SetClock(meter));
    panel = new GasPanel(meter, board.panel(), board.link(), this::fetchByHand);
    han = hub == null ? null : new GasHan(meter, hub, path.commands);
    GasFlow flow = board.flow();
    Valve valve = board.valve();
    loop =
        new Loop(
            board.monotonicClock(),
            // Before the clock, so that gas is booked to the rate and the period in which it
            // flowed.
            Reaction.to(
                now -> {
                  meter.tariff.consume(flow.takeLitres());
                  return false;
                }),
            meter.clock,
            meter.timeSync,
            meter.scheduler,
            meter.tamper,
            meter.conditions,
            panel,
            path.commands,
            meter.update,
            meter.payment.watch,
            meter.flowCheck,
            path.alerts,
            new StoreWatch(store, meter.events),
            new Checkpoint(store),
            // After the checkpoint, so that the valve follows only what is durable.
            Reaction.to(
                now -> {
                  valve.set(meter.supply.state() == Supply.State.ENABLED);
                  return false;
                }),
            han == null ? Reaction.to(now -> false) : han);
  }

  /** Call once the store is open. */
  @StartUp
  public void start() {
    meter.start();
    path.start();
    if (han != null) {
      han.start();
    }
  }

  /** A wake out of turn, to fetch whatever waits. False if the meter has no hub. */
  public boolean wakeRadio() {
    return han != null && han.wakeNow();
  }

  /** True while the meter is on a network, and has agreed a key with its hub. */
  public boolean isMember() {
    return han != null && han.isMember();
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
    return meter.update.wantsRestart() && !path.commands.isBusy();
  }

  public void powerDown() {
    meter.conditions.stopping();
    meter.store.close();
  }

  public GasPanel userInterface() {
    return panel;
  }

  public GasMeter meter() {
    return meter;
  }

  private boolean fetchByHand() {
    return han != null && han.wakeByHand();
  }
}
