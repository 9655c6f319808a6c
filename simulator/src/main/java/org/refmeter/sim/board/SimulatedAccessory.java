package org.refmeter.sim.board;

import org.refmeter.board.accessory.AccessoryFirmware;
import org.refmeter.board.file.Key;
import org.refmeter.core.keypad.KeypadScreens;

/** A keypad or a load switch in a home, with its keys and its relay in reach. */
public final class SimulatedAccessory {
  public final AccessoryFirmware firmware;
  public final SimulatedWorld world;
  public final Householder householder;

  /** The last lets the whole home act on a key. */
  public SimulatedAccessory(AccessoryFirmware firmware, SimulatedWorld world, Runnable settle) {
    this.firmware = firmware;
    this.world = world;
    householder = new Householder(world.panel(), KeypadScreens.table(), settle);
  }

  /** As the pin has it, whatever the firmware believes. */
  public boolean isRelayClosed() {
    return world.board.active.contains(Key.RELAY);
  }
}
