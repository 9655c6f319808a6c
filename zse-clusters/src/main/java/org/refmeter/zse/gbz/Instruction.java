package org.refmeter.zse.gbz;

import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.zse.zcl.Payload;

/** One {@link RemoteCommand} as it is carried out. It lasts as long as the call. */
public final class Instruction {
  /** The longest is the report of every event's configuration, at three bytes each. */
  private static final int LONGEST_REPLY = 512;

  public final Payload fields = new Payload();
  public final Timing timing = new Timing();

  /** Of the message that brought it. */
  public final Header header = new Header();

  /** Empty unless it has an answer other than a status. */
  final LeWriter answer = new LeWriter(LONGEST_REPLY);

  private final Component component;

  Instruction(Component component) {
    this.component = component;
  }

  /** Begins an answer that takes the place of the Default Response, and gives its writer. */
  public LeWriter reply(int commandId) {
    int direction = ~component.frameControl() & Component.TO_CLIENT;
    return answer
        .reset()
        .u8(Component.CLUSTER_COMMAND | direction)
        .u8(component.sequence())
        .u8(commandId);
  }
}
