package org.refmeter.core.gbcs.command.join;

import org.refmeter.core.gbcs.command.Procedure;
import org.refmeter.core.gbcs.command.ResponseCode;
import org.refmeter.core.gbcs.envelope.Exchange;
import org.refmeter.core.gbcs.envelope.PayloadHandler;
import org.refmeter.core.gbcs.join.DeviceLog;
import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.der.Der;
import org.refmeter.core.platform.der.DerWriter;

/** CS07: lists the devices that are joined (GBCS 13.7.4.4). */
public final class ReadDeviceLog implements Procedure {
  private final DeviceLog log;
  private final ByteReader in = new ByteReader();

  public ReadDeviceLog(DeviceLog log) {
    this.log = log;
  }

  @Override
  public boolean parse(ByteView payload) {
    Der.leave(in, Der.enter(in.open(payload), Der.NULL));
    return in.finished();
  }

  @Override
  public PayloadHandler.Progress work(Exchange exchange, ByteWriter out) {
    int response = DerWriter.begin(out, Der.SEQUENCE);
    DerWriter.unsigned(out, Der.INTEGER, ResponseCode.SUCCESS);
    log.writeEntries(out).endLength(response);
    return PayloadHandler.Progress.SUCCEEDED;
  }
}
