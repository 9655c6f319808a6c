package org.refmeter.cosem.gbcs;

import java.util.Objects;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.envelope.Exchange;
import org.refmeter.core.gbcs.envelope.PayloadHandler;
import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.time.DateTimes;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.xdlms.AccessRequest;
import org.refmeter.cosem.xdlms.Call;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.RangeDescriptor;
import org.refmeter.cosem.xdlms.Result;

/**
 * Runs the instructions of a DLMS command in order, and stops at the first that fails (GBCS 7.2.4).
 *
 * <pre>
 * response:  DA | invoke id (4) | 00 | 00 | count | data | count | service and result of each
 * </pre>
 */
public abstract class AccessService implements PayloadHandler {
  private final AccessRequest request = new AccessRequest();
  private final Result[] results = new Result[AccessRequest.MAX_ITEMS];
  private final Instruction[] instructions = new Instruction[AccessRequest.MAX_ITEMS];

  private final Call call = new Call();
  private final ByteWriter reference = new ByteWriter(19);
  private final ByteView view = new ByteView();

  private @Nullable DlmsUseCase useCase;
  private int current;
  private int dataStart;
  private boolean resuming;
  private boolean failed;
  private boolean stored;

  @Override
  @Nullable
  public abstract DlmsUseCase useCase(int messageCode);

  /** The instance behind a row of the device's table, as a use case sees it. */
  protected abstract CosemObject objectOf(ObjectRow row, DlmsUseCase seenBy);

  /** A device's own check of a command that has the right instructions. It changes nothing. */
  @Nullable
  protected Refusal checkFurther(DlmsUseCase found, AxdrReader firstData, long counter) {
    return null;
  }

  @Override
  @Nullable
  public final Refusal check(Message command) {
    DlmsUseCase found = Objects.requireNonNull(useCase(command.header.messageCode));
    useCase = found;
    boolean conforms = request.parse(command.payload) && found.match(request, instructions);
    for (int i = 0; conforms && i < request.count(); i++) {
      conforms = instructions[i].allowsScriptsIn(call.in.open(request.item(i).data));
    }
    return conforms && isForOneController(found)
        ? checkFurther(found, call.in.open(request.item(0).data), command.header.counter)
        : Refusal.WRONG_PAYLOAD;
  }

  @Override
  public final void begin(Exchange exchange, ByteWriter out) {
    call.exchange = exchange;
    call.out.into(out);
    AccessRequest.writeStart(AccessRequest.RESPONSE_TAG, exchange.response.counter, out);
    out.u8(0).length(request.count());
    current = 0;
    resuming = false;
    stored = false;
    failed = !activationTimesAgree();
  }

  @Override
  public final Progress work() {
    ByteWriter out = call.out.raw();
    if (current == 0 && !resuming && !failed) {
      cancelEarlierCommand();
    }
    for (; current < request.count(); current++) {
      if (!resuming) {
        dataStart = out.position();
      }
      Result result = failed ? Result.OTHER_REASON : step(instructions[current]);
      resuming = result == Result.IN_PROGRESS || result == Result.WAITING;
      if (resuming) {
        return result == Result.WAITING ? Progress.WAITING : Progress.WORKING;
      }
      results[current] = result;
      failed = result != Result.SUCCESS;
      if (failed || out.position() == dataStart) {
        out.rewindTo(dataStart);
        call.out.nullData();
      }
    }
    out.length(request.count());
    for (int i = 0; i < request.count(); i++) {
      out.u8(request.item(i).service.plain().tag()).u8(results[i].code());
    }
    return failed ? Progress.FAILED : stored ? Progress.STORED : Progress.SUCCEEDED;
  }

  /** ECS47a and ECS47e have the start and the end of the script's controller, and no others. */
  private boolean isForOneController(DlmsUseCase found) {
    if (found.instruction(0).controller == 0) {
      return true;
    }
    if (request.count() != 3) {
      return false;
    }
    int named = call.in.open(request.item(2).data).longUnsigned() >> 8 & 0xF;
    return instructions[0].controller == named && instructions[1].controller == named;
  }

  private Result step(Instruction instruction) {
    CosemObject object = objectOf(instruction);
    if (resuming) {
      return object.resume(call);
    }
    if (!instruction.object.allows(exchange().role(), instruction.service, instruction.actsOn)) {
      return Result.READ_WRITE_DENIED;
    }
    AccessRequest.Item item = request.item(current);
    call.from = Dates.START_OF_TIME;
    call.to = Dates.END_OF_TIME;
    if (item.service.hasSelection()) {
      call.in.open(item.selection);
      Result selected = RangeDescriptor.read(item.selector, call);
      if (selected != Result.SUCCESS) {
        return selected;
      }
    }
    call.in.open(call.data.set(item.data));
    switch (item.service.plain()) {
      case GET:
        return object.get(instruction.member, call);
      case SET:
        return instruction.activates()
            ? activate(instruction, item)
            : object.set(instruction.actsOn, call);
      default:
        return object.invoke(instruction.member, call);
    }
  }

  /** The reference is what the alert will carry (GBCS 9.2.2.6). */
  private Result activate(Instruction instruction, AccessRequest.Item item) {
    reference
        .reset()
        .u16(exchange().response.messageCode)
        .i64(exchange().response.counter)
        .bytes(item.descriptor);
    boolean scheduled =
        activationOf(instruction).schedule(call.in.dateTime(), current, reference.written(view));
    stored |= activationOf(instruction).isWaiting();
    return scheduled ? Result.SUCCESS : Result.OTHER_REASON;
  }

  /**
   * GBCS 9.2.2.2 rejects a command whose activation times differ. Finding that out first, with any
   * that is no time at all, means that no command can fail with half of its settings active.
   */
  private boolean activationTimesAgree() {
    long agreed = DateTimes.INVALID;
    for (int i = 0; i < request.count(); i++) {
      if (instructions[i].activates()) {
        long time = call.in.open(request.item(i).data).dateTime();
        if (time == DateTimes.INVALID || (agreed != DateTimes.INVALID && time != agreed)) {
          return false;
        }
        agreed = time;
      }
    }
    return true;
  }

  /** GBCS 6.2.4.2. If this command fails part way, the old times must not activate its values. */
  private void cancelEarlierCommand() {
    for (int i = 0; i < request.count(); i++) {
      if (instructions[i].activates()) {
        activationOf(instructions[i]).cancel();
      }
    }
  }

  private Activation activationOf(Instruction instruction) {
    return Objects.requireNonNull(objectOf(instruction).activation());
  }

  private CosemObject objectOf(Instruction instruction) {
    return objectOf(instruction.object, Objects.requireNonNull(useCase));
  }

  private Exchange exchange() {
    return Objects.requireNonNull(call.exchange);
  }
}
