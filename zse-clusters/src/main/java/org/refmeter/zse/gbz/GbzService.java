package org.refmeter.zse.gbz;

import java.util.Objects;
import org.refmeter.core.Nullable;
import org.refmeter.core.gbcs.device.Device;
import org.refmeter.core.gbcs.envelope.Exchange;
import org.refmeter.core.gbcs.envelope.PayloadHandler;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.gbcs.usecase.Refusal;
import org.refmeter.core.gbcs.usecase.UseCase;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.ApsMessage;
import org.refmeter.core.platform.han.Drops;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;

/**
 * Executes GBZ commands. A read goes to a cluster of {@link #node}, as it would from a display. An
 * order goes to the subclass. After one fails the rest are not tried (GBCS 7.2.4).
 */
public abstract class GbzService implements PayloadHandler {
  public static final int ENDPOINT = 1;

  static final int DEFAULT_RESPONSE = 0x0B;
  private static final int NOT_ATTEMPTED = 0xFF;

  /**
   * Only samples are longer, and they come in slices. Next is an event log, of 1,608 bytes at most.
   */
  private static final int LONGEST_SLICE = 2048;

  /** The subclass makes its clusters on this. */
  protected final ZclNode node;

  private final Device device;
  private final GbzUseCase[] table;
  private final Template template = new Template();
  private final Component component = new Component();
  private final Instruction instruction = new Instruction(component);
  private final ComponentWriter components = new ComponentWriter();
  private final ApsMessage request = new ApsMessage();
  private final LeWriter status = new LeWriter(Component.FRAME_HEADER + 2);
  private @Nullable Exchange exchange;
  private @Nullable ByteWriter out;
  private @Nullable Part part;
  private boolean failed;

  protected GbzService(Device device, GbzUseCase[] table) {
    this.device = device;
    this.table = table.clone();
    node =
        new ZclNode(
            new Loopback(this::answer),
            new ZclNode.Owner() {},
            new Region(0), // It has nothing to report.
            new Drops(),
            LONGEST_SLICE);
  }

  /**
   * An authentic command is about to run. What waits from the last of its kind must go (9.2.2.3).
   */
  protected void supersede(int messageCode) {}

  /** Returns a {@link ZclStatus}. It is the answer, unless the instruction is given a reply. */
  protected abstract int obey(RemoteCommand command, Instruction instruction);

  /** Any further check of a well-formed command, given the fields of its last component. */
  @Nullable
  protected Refusal vet(UseCase useCase, Header header, Payload fields) {
    return null;
  }

  /** The From Date Time of the component that is being answered, or zero. */
  protected final long earliest() {
    return component.from;
  }

  @Override
  @Nullable
  public final GbzUseCase useCase(int messageCode) {
    return UseCase.find(table, messageCode);
  }

  @Override
  @Nullable
  public final Refusal check(Message command) {
    GbzUseCase useCase = Objects.requireNonNull(useCase(command.header.messageCode));
    return template.fits(useCase, command.payload, component)
        ? vet(useCase, command.header, template.fields)
        : Refusal.WRONG_PAYLOAD;
  }

  @Override
  public final void begin(Exchange accepted, ByteWriter responsePayload) {
    exchange = accepted;
    out = responsePayload;
  }

  @Override
  public final Progress work() {
    Message command = Objects.requireNonNull(exchange).command;
    GbzUseCase useCase = Objects.requireNonNull(useCase(command.header.messageCode));
    ByteWriter response = Objects.requireNonNull(out);
    int countAt = response.u16(Radio.SMART_ENERGY).position();
    response.u8(0);
    supersede(useCase.messageCode());
    instruction.header.setLike(command.header);
    components.reset();
    template.rewind();
    failed = false;
    for (component.open(command.payload); component.next(); ) {
      part = template.partFor(useCase, component);
      if (failed) {
        answerWith(NOT_ATTEMPTED, ZclStatus.FAILURE);
      } else {
        run(Objects.requireNonNull(part));
      }
    }
    response.amend(countAt, components.finish(response));
    boolean waits =
        template.activation() > device.clock.now() && template.activation() != Dates.END_OF_TIME;
    return failed ? Progress.FAILED : waits ? Progress.STORED : Progress.SUCCEEDED;
  }

  private void run(Part running) {
    instruction.fields.open(running.layout, component.fields);
    int admitted = running.admit(instruction.fields);
    if (admitted != ZclStatus.SUCCESS) {
      answerWith(component.commandId(), admitted);
    } else if (running.remote == null) {
      request.address(0, component.cluster, ENDPOINT, ENDPOINT).secure = true;
      request.payload.set(component.frame);
      node.received(request);
    } else {
      carryOut(running.remote);
    }
  }

  private void carryOut(RemoteCommand command) {
    instruction.timing.set(template.activation(), instruction.header, component);
    instruction.answer.reset();
    int result = obey(command, instruction);
    if (instruction.answer.position() == 0) {
      answerWith(component.commandId(), result);
    } else {
      failed = result != ZclStatus.SUCCESS;
      answer(instruction.answer.written());
    }
  }

  private void answerWith(int commandId, int result) {
    status.reset().u8(~component.frameControl() & Component.TO_CLIENT).u8(component.sequence());
    answer(status.u8(DEFAULT_RESPONSE).u8(commandId).u8(result).written());
  }

  /** Adds a frame to the response, with the frame control and encryption that its template has. */
  private void answer(ByteView frame) {
    Part answered = Objects.requireNonNull(part);
    ByteWriter response = Objects.requireNonNull(out);
    components.expect(node.unsentLength());
    int control = frame.u8(0) & ~Component.NO_DEFAULT_RESPONSE;
    if ((control & Component.CLUSTER_COMMAND) == 0 && frame.u8(2) == DEFAULT_RESPONSE) {
      failed |= frame.u8(4) != ZclStatus.SUCCESS && frame.u8(4) != ZclStatus.NOT_FOUND;
      components.plain(component.cluster, control, frame, response);
      return;
    }
    control |= answered.isQuiet ? Component.NO_DEFAULT_RESPONSE : 0;
    if (!answered.isEncrypted) {
      components.plain(component.cluster, control, frame, response);
      addUnsent(response);
    } else if (!encrypt(components.toEncrypt(component.cluster, control, frame, response))) {
      components.abandon(response);
      answerWith(component.commandId(), ZclStatus.FAILURE);
    }
  }

  private void addUnsent(ByteWriter response) {
    while (node.unsentLength() > 0) {
      response.bytes(node.nextSlice());
    }
  }

  /** False if there is no key for whoever is to read it. */
  private boolean encrypt(int from) {
    Exchange current = Objects.requireNonNull(exchange);
    addUnsent(Objects.requireNonNull(out));
    boolean keyed = current.beginEncryption(from);
    for (boolean done = !keyed; !done; ) {
      done = current.encrypt();
    }
    return keyed;
  }
}
