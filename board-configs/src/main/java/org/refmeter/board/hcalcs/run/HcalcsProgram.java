package org.refmeter.board.hcalcs.run;

import org.refmeter.board.accessory.AccessoryFirmware;
import org.refmeter.board.accessory.AccessoryParts;
import org.refmeter.board.accessory.AccessoryProgram;
import org.refmeter.board.file.Key;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.log.Condition;
import org.refmeter.board.log.Level;
import org.refmeter.core.StartUp;
import org.refmeter.core.platform.loop.Reaction;
import org.refmeter.core.port.OutputPin;
import org.refmeter.zse.loadswitch.LoadSwitchHan;

/** A load switch: its radio, and its relay. */
public final class HcalcsProgram extends AccessoryProgram {
  public HcalcsProgram() {
    super(StoredDevice.HCALCS);
  }

  @StartUp
  @Override
  public AccessoryFirmware wire(AccessoryParts parts) {
    OutputPin relay = parts.outputs().apply(Key.RELAY);
    LoadSwitchHan han =
        new LoadSwitchHan(
            parts.store(),
            parts.ncp().radio(),
            parts.ncp().drops(),
            parts.clock(),
            relay,
            parts.keys(),
            parts.cryptography(),
            AccessoryFirmware.VERSION);
    Condition closed = new Condition(Level.INFO, "the relay is closed", "the relay is open");
    return new AccessoryFirmware(
        han,
        parts.clock(),
        parts.trace(),
        Reaction.to(
            now -> {
              closed.set(han.isClosed());
              return false;
            }));
  }
}
