package org.refmeter.metrology;

import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.port.InputPin;
import org.refmeter.core.port.TamperSensors;

/** The two cover switches and the magnet sensor, each active while it sees a tamper. */
public final class TamperInputs implements TamperSensors, Task {
  private final Debounced meterCover;
  private final Debounced terminalCover;
  private final Debounced magnet;

  public TamperInputs(InputPin meterCover, InputPin terminalCover, InputPin magnet) {
    this.meterCover = new Debounced(meterCover);
    this.terminalCover = new Debounced(terminalCover);
    this.magnet = new Debounced(magnet);
  }

  @Override
  public boolean step(long nowMillis) {
    meterCover.sample(nowMillis);
    terminalCover.sample(nowMillis);
    magnet.sample(nowMillis);
    return false;
  }

  @Override
  public long wakeAt(long nowMillis) {
    return Math.min(meterCover.wakeAt(), Math.min(terminalCover.wakeAt(), magnet.wakeAt()));
  }

  @Override
  public int present() {
    return (meterCover.isActive() ? METER_COVER : 0)
        | (terminalCover.isActive() ? TERMINAL_COVER : 0)
        | (magnet.isActive() ? MAGNET : 0);
  }
}
