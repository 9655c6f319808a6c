package org.refmeter.core.asn1;

import org.refmeter.core.Nullable;
import org.refmeter.core.bytes.ByteReader;
import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.bytes.ByteWriter;
import org.refmeter.core.der.Der;
import org.refmeter.core.envelope.Exchange;
import org.refmeter.core.envelope.PayloadHandler;
import org.refmeter.core.event.Event;
import org.refmeter.core.join.DeviceType;
import org.refmeter.core.join.JoinMethod;
import org.refmeter.core.join.JoinResult;
import org.refmeter.core.meter.Meter;

/** CS03A1, CS03B and CS03C: adds a device to the log, and agrees a key with it (GBCS 13.7.4.2). */
final class Join implements Procedure {
  private final Meter meter;
  private final JoinMethod method;
  private final ByteReader in = new ByteReader();
  private final ByteView certificate = new ByteView();
  private int methodCode;
  private long entityId;
  private @Nullable DeviceType type;
  private boolean logged;

  Join(Meter meter, JoinMethod method) {
    this.meter = meter;
    this.method = method;
  }

  @Override
  public boolean parse(ByteView payload) {
    int end = Der.enter(in.open(payload), Der.SEQUENCE);
    methodCode = Der.code(in, Der.INTEGER);
    entityId = Der.identifier(in, Der.OCTET_STRING);
    type = DeviceType.withCode(Der.code(in, Der.INTEGER));
    if (Der.hasMore(in, end)) {
      Der.element(in, Der.SEQUENCE, certificate); // Only method C has a use for it.
    }
    Der.leave(in, end);
    logged = false;
    return in.finished();
  }

  @Override
  public PayloadHandler.Progress work(Exchange exchange, ByteWriter out) {
    JoinResult result = logged ? JoinResult.SUCCESS : addToLog(exchange);
    if (result == JoinResult.SUCCESS) {
      logged = true;
      result = meter.deviceLog.keyEstablishment().establishWith(entityId);
    }
    if (result == null) {
      return PayloadHandler.Progress.WAITING;
    }
    meter.events.raise(result == JoinResult.SUCCESS ? Event.JOINED : Event.JOIN_FAILED);
    return ResponseCode.write(result.code(), out);
  }

  /** GBCS 13.7.4.5.3 and 13.7.4.5.4. */
  private JoinResult addToLog(Exchange exchange) {
    if (methodCode != method.code()) {
      return JoinResult.INVALID_MESSAGE_CODE_FOR_JOIN_METHOD_AND_ROLE;
    }
    if (type == null || !method.joins(type)) {
      return JoinResult.INVALID_JOIN_METHOD_AND_ROLE;
    }
    // The entry may be committed while the key is agreed, and must not be without its counter.
    exchange.takeEffect();
    return meter.deviceLog.add(entityId, type);
  }
}
