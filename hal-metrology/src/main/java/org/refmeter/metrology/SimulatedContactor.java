package org.refmeter.metrology;

import org.refmeter.core.port.OutputPin;

/**
 * A latching contactor as its two coils see it. It moves once one alone has been on for long
 * enough.
 */
public final class SimulatedContactor {
  private static final int OPERATE_MILLIS = 30;

  public final OutputPin closeCoil = active -> drive(true, active);
  public final OutputPin openCoil = active -> drive(false, active);

  private boolean closing;
  private boolean opening;
  private int drivenMillis;
  private boolean closed = true;

  public void pass(int millis) {
    drivenMillis = closing == opening ? 0 : drivenMillis + millis;
    if (drivenMillis >= OPERATE_MILLIS) {
      closed = closing;
    }
  }

  public boolean isClosed() {
    return closed;
  }

  /** As a blow or a magnet can. */
  public void knock(boolean nowClosed) {
    closed = nowClosed;
  }

  private boolean drive(boolean close, boolean active) {
    if (close) {
      closing = active;
    } else {
      opening = active;
    }
    return true;
  }
}
