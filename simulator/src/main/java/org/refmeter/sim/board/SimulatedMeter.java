package org.refmeter.sim.board;

import org.refmeter.board.esme.SteppedMeter;
import org.refmeter.board.host.SystemEntropy;
import org.refmeter.board.wired.Ncp;
import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.electricity.panel.EsmeScreens;
import org.refmeter.core.gbcs.envelope.Trace;
import org.refmeter.core.platform.crypto.BouncyCastleCryptography;
import org.refmeter.core.platform.crypto.SoftwareSecureElement;
import org.refmeter.core.platform.store.Store;
import org.refmeter.core.port.Cryptography;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.Panel;
import org.refmeter.core.port.SecureElement;
import org.refmeter.sim.chip.SimulatedAtm90e32;
import org.refmeter.sim.chip.SimulatedContactor;
import org.refmeter.sim.chip.SimulatedDs3231;
import org.refmeter.sim.han.SimulatedHan;
import org.refmeter.sim.load.Load;

/** A meter and its simulated world in one program, with every part in reach. */
public final class SimulatedMeter extends SteppedMeter {
  private final SimulatedWorld world;
  public final Householder householder;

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
    this(store, load, link, null, trace, secureElement, cryptography);
  }

  /** On a HAN, the link must be that HAN's WAN. With none, the meter has the link to itself. */
  public SimulatedMeter(
      Store store,
      Load load,
      MessageLink link,
      @Nullable SimulatedHan han,
      Trace trace,
      SecureElement secureElement,
      Cryptography cryptography) {
    this(
        store,
        new SimulatedWorld(load, han),
        han == null ? null : new Ncp(han.meter.radio, han.meter.drops),
        han == null ? link : null,
        trace,
        secureElement,
        cryptography);
  }

  private SimulatedMeter(
      Store store,
      SimulatedWorld world,
      @Nullable Ncp ncp,
      @Nullable MessageLink link,
      Trace trace,
      SecureElement secureElement,
      Cryptography cryptography) {
    super(store, world, ncp, link, trace, secureElement, cryptography);
    this.world = world;
    householder = new Householder(world.panel(), EsmeScreens.table(), this::settle);
  }

  public SimulatedMains mains() {
    return world.mains;
  }

  public SimulatedContactor contactor() {
    return world.board.contactor;
  }

  public SimulatedDs3231 rtcChip() {
    return (SimulatedDs3231) world.board.rtcChip;
  }

  public SimulatedPanel panel() {
    return world.panel();
  }

  public SimulatedAtm90e32 meteringChip() {
    return world.board.meteringChip;
  }

  /** Presses one of the {@link Panel}'s keys, and lets the firmware act on it. */
  public void press(int key) {
    householder.press(key);
  }

  /** The label of the screen with this name, which is as scenarios write it. */
  @StartUp
  public static String labelOf(String screen) {
    return Householder.labelOf(EsmeScreens.table(), screen);
  }

  /** Presses Next until a screen is showing. Returns false if this meter has no such screen. */
  @StartUp
  public boolean goTo(String screen) {
    return householder.goTo(screen);
  }

  /** Goes to a screen, types some digits, and presses Select. */
  @StartUp
  public void select(String screen, String digits) {
    householder.select(screen, digits);
  }
}
