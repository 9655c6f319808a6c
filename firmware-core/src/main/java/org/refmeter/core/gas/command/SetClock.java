package org.refmeter.core.gas.command;

import java.util.Objects;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.credentials.Role;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.envelope.Exchange;
import org.refmeter.core.gbcs.envelope.PayloadHandler;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.gbcs.usecase.Terms;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteReader;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.clock.TimeStatus;
import org.refmeter.core.platform.der.Der;
import org.refmeter.core.platform.der.DerTime;
import org.refmeter.core.platform.der.DerWriter;

/** GCS28: takes the hub's time if it lies in the supplier's interval (GBCS 9.1.7). */
public final class SetClock implements PayloadHandler {
  private static final Terms TERMS =
      new Terms("GCS28", 0x007F, Role.SUPPLIER.bit(), UseCase.CRITICAL | UseCase.NO_REPLAY);

  public static final UseCase USE_CASE = () -> TERMS;

  private final Device device;
  private final ByteReader in = new ByteReader();
  private @Nullable ByteWriter response;
  private long earliest;
  private long latest;

  public SetClock(Device device) {
    this.device = device;
  }

  @Override
  @Nullable
  public UseCase useCase(int messageCode) {
    return messageCode == USE_CASE.messageCode() ? USE_CASE : null;
  }

  @Override
  @Nullable
  public Refusal check(Message command) {
    int end = Der.enter(in.open(command.payload), Der.SEQUENCE);
    earliest = DerTime.read(in);
    latest = DerTime.read(in);
    Der.leave(in, end);
    return in.finished() ? null : Refusal.WRONG_PAYLOAD;
  }

  @Override
  public void begin(Exchange exchange, ByteWriter responsePayload) {
    response = responsePayload;
    device.timeSync.askHub();
  }

  @Override
  public Progress work() {
    if (!device.timeSync.hasAnswer()) {
      return Progress.WAITING;
    }
    device.timeSync.affirm(earliest, latest);
    ByteWriter out = Objects.requireNonNull(response);
    int mark = DerWriter.begin(out, Der.SEQUENCE);
    DerTime.write(out, device.clock.now());
    DerWriter.unsigned(out, Der.INTEGER, device.clock.status().bits());
    out.endLength(mark);
    return device.clock.status() == TimeStatus.RELIABLE ? Progress.SUCCEEDED : Progress.FAILED;
  }
}
