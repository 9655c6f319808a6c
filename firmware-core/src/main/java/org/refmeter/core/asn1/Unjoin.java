package org.refmeter.core.asn1;

import org.refmeter.core.bytes.ByteReader;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.der.Der;
import org.refmeter.core.envelope.Exchange;
import org.refmeter.core.envelope.PayloadHandler;
import org.refmeter.core.event.Event;
import org.refmeter.core.meter.Meter;

/** CS04AC and CS04B: takes a device out of the log, however it was joined (GBCS 13.7.4.3). */
final class Unjoin implements Procedure {
  private static final int OTHER_DEVICE_NOT_IN_DEVICE_LOG = 1;

  private final Meter meter;
  private final ByteReader in = new ByteReader();
  private long entityId;

  Unjoin(Meter meter) {
    this.meter = meter;
  }

  @Override
  public boolean parse(ByteView payload) {
    entityId = Der.identifier(in.open(payload), Der.OCTET_STRING);
    return in.finished();
  }

  @Override
  public PayloadHandler.Progress work(Exchange exchange, ByteWriter out) {
    boolean removed = meter.deviceLog.remove(entityId);
    meter.events.raise(removed ? Event.UNJOINED : Event.UNJOIN_FAILED);
    return ResponseCode.write(removed ? ResponseCode.SUCCESS : OTHER_DEVICE_NOT_IN_DEVICE_LOG, out);
  }
}
