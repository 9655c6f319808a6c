package org.refmeter.board;

import org.refmeter.core.StartUp;
import org.refmeter.core.envelope.AlertSender;
import org.refmeter.core.envelope.CommandProcessor;
import org.refmeter.core.envelope.Trace;
import org.refmeter.core.loop.Loop;
import org.refmeter.core.meter.Identity;
import org.refmeter.core.meter.Meter;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.SecureElement;
import org.refmeter.core.store.Checkpoint;
import org.refmeter.core.store.Store;
import org.refmeter.cosem.esme.AccessService;

/** The one place that wires a meter together. */
public final class Firmware {
  /** The File Version that ECS52 reports: a byte each for major, minor, patch and build. */
  public static final long VERSION = 0x00_01_00_00;

  private final Store store;
  private final Meter meter;
  private final AccessService dlms = new AccessService();
  private final CommandProcessor commands;
  private final Loop loop;

  public Firmware(
      Store store,
      Board board,
      SecureElement secureElement,
      Cryptography cryptography,
      Trace trace) {
    this.store = store;
    Identity identity = new Identity(store);
    meter =
        new Meter(
            store,
            identity,
            board.monotonicClock(),
            board.realTimeClock(),
            board.hubTime(),
            board.metrology(identity),
            VERSION);
    commands =
        new CommandProcessor(meter, store, secureElement, cryptography, board.link(), trace, dlms);
    loop =
        new Loop(
            board.monotonicClock(),
            meter.clock,
            meter.metering,
            meter.timeSync,
            meter.scheduler,
            commands,
            new AlertSender(meter, store, secureElement, board.link(), trace),
            new Checkpoint(store));
  }

  /** Call once the store is open. */
  @StartUp
  public void start() {
    meter.start();
    dlms.serve(meter);
    commands.start();
  }

  /** One turn of the loop. Returns true if there is more to do at once. */
  public boolean turn() {
    return loop.turn();
  }

  /** Makes everything durable now, whatever the checkpoint had planned. */
  public void commit() {
    store.commit();
  }

  public void powerDown() {
    store.close();
  }

  public Meter meter() {
    return meter;
  }
}
