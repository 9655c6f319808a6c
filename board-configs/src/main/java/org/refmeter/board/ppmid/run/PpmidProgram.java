package org.refmeter.board.ppmid.run;

import org.refmeter.board.accessory.AccessoryFirmware;
import org.refmeter.board.accessory.AccessoryParts;
import org.refmeter.board.accessory.AccessoryProgram;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.core.StartUp;
import org.refmeter.core.keypad.KeypadPanel;
import org.refmeter.zse.keypad.KeypadHan;

/** A keypad: its radio, and its keys and screens. */
public final class PpmidProgram extends AccessoryProgram {
  public PpmidProgram() {
    super(StoredDevice.PPMID);
  }

  @StartUp
  @Override
  public AccessoryFirmware wire(AccessoryParts parts) {
    KeypadHan han =
        new KeypadHan(
            parts.store(),
            parts.ncp().radio(),
            parts.ncp().drops(),
            parts.clock(),
            parts.keys(),
            parts.cryptography(),
            AccessoryFirmware.VERSION);
    return new AccessoryFirmware(
        han,
        parts.clock(),
        parts.trace(),
        new KeypadPanel(han.device(), parts.panel(), han.link()));
  }
}
