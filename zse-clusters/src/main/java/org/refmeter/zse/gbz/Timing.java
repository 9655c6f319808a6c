package org.refmeter.zse.gbz;

import org.refmeter.core.gbcs.future.FutureDated;
import org.refmeter.core.gbcs.message.Header;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.zcl.ZclStatus;

/** When a component takes effect, and what its alert will say if that is later (GBCS 9.2.2). */
public final class Timing {
  /** This and the next number both cancel (GBCS 9.2.2.5). */
  private static final long NEVER = 0xFFFFFFFEL;

  // A reference: message code, originator counter, cluster, frame control, command id.
  public static final int FRAME_CONTROL = 2 + 8 + 2;
  public static final int REFERENCE_SIZE = FRAME_CONTROL + 2;

  private final ByteWriter reference = new ByteWriter(REFERENCE_SIZE);
  private final ByteView view = new ByteView();
  private long utc;
  private int position;

  /** A ZigBee activation time as the meter keeps one. */
  public static long utcOf(long time) {
    return time >= NEVER ? Dates.END_OF_TIME : time == 0 ? Dates.START_OF_TIME : time;
  }

  /** For a change that is made over several components. */
  public void copyFrom(Timing other) {
    utc = other.utc;
    position = other.position;
    reference.reset().bytes(other.reference.written(view));
  }

  /** Makes the draft of a setting its next value. Returns a {@link ZclStatus}. */
  public int apply(FutureDated<?> setting) {
    setting.keepDraft();
    boolean accepted = setting.activation().schedule(utc, position, reference.written(view));
    return accepted ? ZclStatus.SUCCESS : ZclStatus.INVALID_FIELD;
  }

  public int apply(FutureDated<Amount> setting, long value) {
    setting.draft().set(value);
    return apply(setting);
  }

  void clearFrameControl() {
    reference.amend(FRAME_CONTROL, 0);
  }

  void set(long utc, Header command, Component component) {
    this.utc = utc;
    position = component.position;
    reference.reset().u16(command.messageCode).i64(command.counter).u16(component.cluster);
    reference.u8(component.frameControl()).u8(component.commandId());
  }
}
