package org.refmeter.cosem.gbcs;

import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.Identity;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.classes.Data;
import org.refmeter.cosem.classes.ProfileGeneric;
import org.refmeter.cosem.xdlms.CosemObject;

/** The objects that every device which speaks DLMS has. */
@StartUp
public final class DeviceViews {
  private DeviceViews() {}

  public static CosemObject firmwareVersion(Device device) {
    return new Data(out -> out.identifier(4, device.firmwareVersion));
  }

  public static CosemObject model(Device device) {
    return hex(device.kind.imageType << 16 | Identity.HARDWARE_VERSION, 8);
  }

  public static CosemObject manufacturer() {
    return hex(Identity.MANUFACTURER_CODE, 4);
  }

  /** In GBCS 1 the manufacturer is its three letters. */
  public static CosemObject manufacturersLetters() {
    return new Data(out -> out.identifier(3, 'R' << 16 | 'F' << 8 | 'M'));
  }

  public static CosemObject entityId(Device device) {
    return new Data(out -> out.identifier(8, device.identity.entityId()));
  }

  public static CosemObject securityLog(Device device) {
    return new ProfileGeneric(
        device.events.securityLog(), DataType.DOUBLE_LONG_UNSIGNED, DataType.LONG_UNSIGNED);
  }

  public static ProfileGeneric eventLog(Device device) {
    return new ProfileGeneric(
        device.events.eventLog(),
        DataType.DOUBLE_LONG_UNSIGNED,
        DataType.LONG_UNSIGNED,
        DataType.OCTET_STRING);
  }

  /** A number, as text in hexadecimal. */
  private static CosemObject hex(int number, int digits) {
    ByteWriter text = new ByteWriter(digits);
    for (int shift = 4 * digits - 4; shift >= 0; shift -= 4) {
      text.u8("0123456789ABCDEF".charAt(number >> shift & 0xF));
    }
    ByteView value = text.written(new ByteView());
    return new Data(out -> out.octetString(value));
  }
}
