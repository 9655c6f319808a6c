package org.refmeter.board.accessory;

import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.tap.Glance;
import org.refmeter.board.tap.TapFormat;
import org.refmeter.board.tap.Tapped;
import org.refmeter.core.platform.bytes.LeWriter;

/** A small device, as its tap sees it: which it is, and a keypad's display and keys. */
final class TappedAccessory implements Tapped {
  private final StoredDevice kind;
  private final AccessoryFirmware firmware;
  private final Glance glance = new Glance();

  TappedAccessory(StoredDevice kind, AccessoryFirmware firmware) {
    this.kind = kind;
    this.firmware = firmware;
    glance.entityId = firmware.device.identity.entityId();
    if (firmware.panel != null) {
      glance.display = firmware.panel.display();
    }
  }

  @Override
  public long now() {
    return firmware.device.clock.now();
  }

  @Override
  public int statusKind() {
    return TapFormat.ACCESSORY_STATUS;
  }

  @Override
  public void writeStatus(LeWriter out) {
    glance.write(out.u8(kind.ordinal()));
  }

  @Override
  public boolean hasKeyWaiting() {
    return firmware.panel != null && firmware.panel.hasKeyWaiting();
  }

  @Override
  public void press(int key) {
    if (firmware.panel != null) {
      firmware.panel.pressFromAfar(key);
    }
  }
}
