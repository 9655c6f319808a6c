package org.refmeter.core.gbcs.command.firmware;

import org.refmeter.core.gbcs.command.Procedure;
import org.refmeter.core.gbcs.envelope.Exchange;
import org.refmeter.core.gbcs.envelope.PayloadHandler;
import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.der.Der;
import org.refmeter.core.platform.der.DerWriter;

/** CS08: the version that a keypad or a load switch is running. It came after GBCS 4.0. */
public final class ReadFirmwareVersion implements Procedure {
  private static final int READ = 0;

  private final long version;
  private final ByteReader in = new ByteReader();

  public ReadFirmwareVersion(long version) {
    this.version = version;
  }

  @Override
  public boolean parse(ByteView payload) {
    Der.leave(in, Der.enter(in.open(payload), Der.NULL));
    return in.finished();
  }

  @Override
  public PayloadHandler.Progress work(Exchange exchange, ByteWriter out) {
    int response = DerWriter.begin(out, Der.SEQUENCE);
    DerWriter.unsigned(out.u8(Der.OCTET_STRING).u8(4).u32(version), Der.INTEGER, READ);
    out.endLength(response);
    return PayloadHandler.Progress.SUCCEEDED;
  }
}
