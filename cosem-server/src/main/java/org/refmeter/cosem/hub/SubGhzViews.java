package org.refmeter.cosem.hub;

import org.refmeter.core.StartUp;
import org.refmeter.core.hub.device.Hub;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.classes.Data;
import org.refmeter.cosem.classes.ProfileGeneric;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.Result;

/** The objects of a dual-band hub (GBCS 10.6.2.1 and 10.6.2.3). */
@StartUp
final class SubGhzViews {
  private SubGhzViews() {}

  /** {@link HubAccess} has refused a command whose settings are not valid. */
  static CosemObject settings(Hub hub) {
    ByteView given = new ByteView();
    return new Data(
        out -> out.raw().bytes(hub.subGhz.settings.encoded()),
        in -> {
          hub.subGhz.settings.replace(in.whole(given));
          return Result.SUCCESS;
        });
  }

  static CosemObject scan(Hub hub) {
    return new Data(
        AxdrWriter::nullData,
        in -> {
          Result result = Result.of(in, in.unsigned() == 0);
          if (result == Result.SUCCESS) {
            hub.subGhz.requestScan();
          }
          return result;
        });
  }

  static CosemObject channel(Hub hub) {
    return new Data(
        out -> out.raw().u8(DataType.BIT_STRING.tag()).u8(32).number(4, hub.subGhz.channel.get()));
  }

  static CosemObject channelLog(Hub hub) {
    return new ProfileGeneric(
        hub.subGhz.channel.log,
        DataType.DOUBLE_LONG_UNSIGNED,
        DataType.LONG_UNSIGNED,
        DataType.OCTET_STRING);
  }
}
