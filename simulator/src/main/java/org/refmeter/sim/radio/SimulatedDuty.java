package org.refmeter.sim.radio;

import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.han.Channels;
import org.refmeter.core.platform.han.DutyState;
import org.refmeter.core.platform.han.TrailingCount;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.zigbee.ezsp.EzspStatus;
import org.refmeter.zigbee.ezsp.SubGhzFrames;

/** A simulated NCP's air time on sub-GHz in the last hour. At its last limit it sends nothing. */
final class SimulatedDuty implements Task {
  /** A hundredth of a percent of an hour. */
  private static final long UNIT_MICROS = 360_000;

  /** Until the host gives others. */
  private static final int[] USUAL_LIMITS = {200, 240, DutyState.REGULATED_FROM};

  private final SimulatedStack stack;
  private final Air air;
  private final TrailingCount micros = new TrailingCount(60, DutyState.PERIOD_MILLIS);
  private final int[] limits = USUAL_LIMITS.clone();
  private DutyState state = DutyState.NORMAL;

  SimulatedDuty(SimulatedStack stack, Air air) {
    this.stack = stack;
    this.air = air;
  }

  void restart() {
    micros.restart(DutyState.PERIOD_MILLIS);
    System.arraycopy(USUAL_LIMITS, 0, limits, 0, limits.length);
    state = DutyState.NORMAL;
  }

  boolean isSpent() {
    return state == DutyState.REGULATED;
  }

  void spend(long more) {
    micros.add(more, air.now());
    judge();
  }

  boolean command(int id, LeReader in) {
    if (id == SubGhzFrames.GET_DUTY_CYCLE_STATE) {
      stack.host.send(
          stack
              .host
              .response(EzspStatus.SUCCESS)
              .u8(stack.bands.channel() == Channels.NONE ? 0 : 1 + state.ordinal()));
    } else if (id == SubGhzFrames.SET_DUTY_CYCLE_LIMITS) {
      setLimits(in.u16(), in.u16(), in.u16());
    }
    return id == SubGhzFrames.GET_DUTY_CYCLE_STATE || id == SubGhzFrames.SET_DUTY_CYCLE_LIMITS;
  }

  @Override
  public boolean step(long nowMillis) {
    return nowMillis >= wakeAt(nowMillis) && judge();
  }

  @Override
  public long wakeAt(long nowMillis) {
    return state == DutyState.NORMAL ? NEVER : micros.expiresAt();
  }

  private void setLimits(int limited, int critical, int suspended) {
    boolean valid = limited > 0 && limited < critical && critical < suspended;
    stack.host.respond(valid ? EzspStatus.SUCCESS : EzspStatus.INVALID_CALL);
    if (valid) {
      limits[0] = limited;
      limits[1] = critical;
      limits[2] = suspended;
      judge();
    }
  }

  /** Returns true if it has told the host of a new state. */
  private boolean judge() {
    int used = (int) (micros.sum(air.now()) / UNIT_MICROS);
    int passed = 0;
    for (int limit : limits) {
      passed += used >= limit ? 1 : 0;
    }
    if (passed == state.ordinal()) {
      return false;
    }
    state = DutyState.at(passed);
    int channel = stack.bands.channel();
    LeWriter out =
        stack
            .host
            .callback(SubGhzFrames.DUTY_CYCLE_HANDLER)
            .u8(Channels.page(channel))
            .u8(Channels.number(channel));
    stack.host.send(out.u8(1 + passed).u8(1).u16(stack.node).u16(used));
    return true;
  }
}
