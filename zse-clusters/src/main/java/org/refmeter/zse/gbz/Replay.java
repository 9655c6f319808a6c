package org.refmeter.zse.gbz;

import java.util.Objects;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.gbcs.message.Message;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.zcl.ZclStatus;

/** Carries out again those components of another device's command that its response says worked. */
public abstract class Replay {
  /** No clock reaches this, so a change that waits for it must be activated by its reference. */
  private static final long WHEN_TOLD = Dates.END_OF_TIME - 1;

  private final Template template = new Template();
  private final Component component = new Component();
  private final Component answer = new Component();
  private final Instruction instruction = new Instruction(component);

  /**
   * The device took the command, so what waits from the last of its kind must go (GBCS 9.2.2.3).
   */
  protected abstract void supersede(Header command, boolean isDated);

  /**
   * Returns a {@link ZclStatus}. A reference that it gives a waiting change has no frame control.
   */
  protected abstract int obey(RemoteCommand command, Instruction instruction);

  /**
   * Returns false if something that worked on the device could not be done here.
   *
   * @param executedAt by the device's clock
   */
  protected final boolean replay(
      GbzUseCase useCase, Message command, ByteView response, long executedAt) {
    if (!template.fits(useCase, command.payload, component)) {
      return false;
    }
    long time = template.activation();
    supersede(command.header, time != Dates.START_OF_TIME && time != Dates.END_OF_TIME);
    time = time == Dates.END_OF_TIME ? time : time <= executedAt ? Dates.START_OF_TIME : WHEN_TOLD;
    boolean followed = true;
    template.rewind();
    answer.open(response);
    for (component.open(command.payload); followed && component.next(); ) {
      Part part = Objects.requireNonNull(template.partFor(useCase, component));
      followed =
          answer.next()
              && answer.cluster == component.cluster
              && (!worked() || carryOut(part, time, command.header));
    }
    return followed;
  }

  /**
   * The only answer that is no status is Clear Event Log Response, with a bit for each log cleared.
   */
  private boolean worked() {
    ByteView fields = answer.fields;
    if ((answer.frameControl() & Component.CLUSTER_COMMAND) != 0) {
      return !fields.isEmpty() && fields.u8(0) != 0;
    }
    return answer.commandId() == GbzService.DEFAULT_RESPONSE
        && fields.length() >= 2
        && fields.u8(1) == ZclStatus.SUCCESS;
  }

  private boolean carryOut(Part part, long time, Header header) {
    instruction.fields.open(part.layout, component.fields);
    instruction.timing.set(time, header, component);
    instruction.timing.clearFrameControl();
    return part.admit(instruction.fields) == ZclStatus.SUCCESS
        && obey(Objects.requireNonNull(part.remote), instruction) == ZclStatus.SUCCESS;
  }
}
