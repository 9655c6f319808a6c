package org.refmeter.bench.han;

import org.refmeter.bench.terminal.Terminal;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.sim.radio.SimulatedNcp;
import org.refmeter.sim.radio.Wire;

/** A hand-held terminal on some premises. */
final class Visitor {
  final long address;
  final Terminal terminal;

  private final Premises premises;
  private boolean hasMoved;

  Visitor(Premises premises, long address, int ezspVersion) {
    this.premises = premises;
    this.address = address;
    Wire line = new Wire();
    SimulatedNcp chip = new SimulatedNcp(line.otherEnd(), premises.air, ezspVersion);
    chip.manufacture(address, new ByteView());
    terminal = new Terminal(line, this::idle);
    premises.guests.add(chip);
    premises.guests.add(this::step);
    terminal.start();
    terminal.scan();
  }

  void agreeKey() {
    terminal.agreeKey(premises.log().extendedPanId(), premises.hub.hub().proxyId());
  }

  byte[] ownCommand() {
    return premises.forHub("CCS01 --device-type hht --device %016X".formatted(address));
  }

  void pair() {
    agreeKey();
    terminal.askToBeAdded(ownCommand());
    terminal.openTunnel();
  }

  boolean isInLog() {
    return premises.log().slotOf(address) != Roster.NOT_FOUND;
  }

  /** The clock moves only when the terminal is waiting for it. */
  void idle() {
    hasMoved = false;
    premises.settle();
    if (!hasMoved) {
      premises.run(1);
    }
  }

  private boolean step(long nowMillis) {
    boolean busy = terminal.step(nowMillis);
    hasMoved |= busy;
    return busy;
  }
}
