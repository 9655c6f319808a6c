package org.refmeter.core.hub.proxy;

import org.refmeter.core.StartUp;
import org.refmeter.core.gbcs.command.Asn1Service;
import org.refmeter.core.gbcs.command.Procedure;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.envelope.Exchange;
import org.refmeter.core.gbcs.envelope.PayloadHandler;
import org.refmeter.core.gbcs.join.DeviceLog;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.gbcs.join.JoinResult;
import org.refmeter.core.gbcs.usecase.Asn1UseCase;
import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.der.Der;
import org.refmeter.core.platform.der.DerWriter;

/** GCS59: adds each device of a backup to the log, and answers for each (GBCS 13.8.3.4). */
public final class RestoreDeviceLog implements Procedure {
  /** Four times what the log can hold. */
  public static final int MAX_ENTRIES = 64;

  private final Device device;
  private final ByteReader in = new ByteReader();
  private final ByteView entries = new ByteView();
  private long entityId;
  private int typeCode;

  private RestoreDeviceLog(Device device) {
    this.device = device;
  }

  /** No other kind of device takes it, so it is apart from the procedures that they all share. */
  @StartUp
  public static PayloadHandler handlerFor(GasProxy proxy) {
    return new Asn1Service(
        new Asn1UseCase[] {Asn1UseCase.GCS59}, useCase -> new RestoreDeviceLog(proxy));
  }

  @Override
  public boolean parse(ByteView payload) {
    int end = Der.enter(in.open(payload), Der.SEQUENCE);
    int listEnd = Der.enter(in, Der.SEQUENCE);
    int start = in.position();
    for (int count = 0; Der.hasMore(in, listEnd) && in.require(count < MAX_ENTRIES); count++) {
      readEntry();
    }
    in.since(start, entries);
    Der.leave(in, listEnd);
    Der.leave(in, end);
    return in.finished();
  }

  @Override
  public PayloadHandler.Progress work(Exchange exchange, ByteWriter out) {
    boolean failed = false;
    int response = DerWriter.begin(out, Der.SEQUENCE);
    int outcomes = DerWriter.begin(out, Der.SEQUENCE);
    for (in.open(entries); in.remaining() > 0; ) {
      readEntry();
      DeviceType type = DeviceType.withCode(typeCode);
      JoinResult result =
          type == null || device.kind.methodOfJoining(type) == null
              ? JoinResult.INVALID_JOIN_METHOD_AND_ROLE
              : device.deviceLog.restore(entityId, type);
      failed |= result != JoinResult.SUCCESS;
      int outcome = DerWriter.begin(out, Der.SEQUENCE);
      DeviceLog.writeEntry(entityId, typeCode, out);
      DerWriter.unsigned(out, Der.INTEGER, result.code());
      out.endLength(outcome);
    }
    out.endLength(outcomes).endLength(response);
    return failed ? PayloadHandler.Progress.FAILED : PayloadHandler.Progress.SUCCEEDED;
  }

  private void readEntry() {
    int end = Der.enter(in, Der.SEQUENCE);
    entityId = Der.identifier(in, Der.OCTET_STRING);
    typeCode = Der.code(in, Der.INTEGER);
    Der.leave(in, end);
  }
}
