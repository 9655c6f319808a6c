package org.refmeter.board.sim;

import org.refmeter.board.Firmware;
import org.refmeter.board.SystemEntropy;
import org.refmeter.board.load.Load;
import org.refmeter.core.StartUp;
import org.refmeter.core.crypto.BouncyCastleCryptography;
import org.refmeter.core.crypto.SoftwareSecureElement;
import org.refmeter.core.envelope.Trace;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.SecureElement;
import org.refmeter.core.store.Store;

/**
 * The firmware on the simulated board. Time moves a second at a time, as fast as it is asked to.
 */
public final class SimulatedMeter {
  private final Store store;
  private final SimulatedBoard board;
  private final Firmware firmware;

  /** With the cryptography that ships. */
  public SimulatedMeter(Store store, Load load, MessageLink link, Trace trace) {
    this(
        store,
        load,
        link,
        trace,
        new SoftwareSecureElement(store, new SystemEntropy()),
        new BouncyCastleCryptography());
  }

  public SimulatedMeter(
      Store store,
      Load load,
      MessageLink link,
      Trace trace,
      SecureElement secureElement,
      Cryptography cryptography) {
    this.store = store;
    board = new SimulatedBoard(store, load, link);
    firmware = new Firmware(store, board, secureElement, cryptography, trace);
    store.open();
  }

  /** The time at which the meter last stopped, or for a new one the time given. */
  public long resumeTime(long ifNew) {
    return board.resumeTime(ifNew);
  }

  /** Sets the RTC and the hub, and starts the firmware. */
  @StartUp
  public void powerUp(long utc) {
    board.setTime(utc);
    firmware.start();
    settle();
    board.waitForChips();
    settle();
    store.commit();
  }

  public long now() {
    return board.utc();
  }

  public void runUntil(long utc) {
    while (board.utc() < utc) {
      board.tick();
      settle();
    }
  }

  /** Turns the loop, with the clock standing still, until there is nothing left to do. */
  public void settle() {
    boolean busy = true;
    while (busy) {
      busy = firmware.turn();
    }
  }

  public Firmware firmware() {
    return firmware;
  }
}
