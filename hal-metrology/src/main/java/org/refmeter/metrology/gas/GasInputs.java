package org.refmeter.metrology.gas;

import org.refmeter.core.gas.port.GasSensors;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.port.InputPin;
import org.refmeter.metrology.Debounced;

/**
 * What a diaphragm meter can sense. It cannot tell air from gas, and its index turns only one way.
 */
public final class GasInputs implements GasSensors, Task {
  private final Debounced batteryCover;
  private final Debounced tilt;
  private final Debounced powerFail;
  private final PulseCounter flow;
  private final Ltc2942 battery;

  public GasInputs(
      InputPin batteryCover,
      InputPin tilt,
      InputPin powerFail,
      PulseCounter flow,
      Ltc2942 battery) {
    this.batteryCover = new Debounced(batteryCover);
    this.tilt = new Debounced(tilt);
    this.powerFail = new Debounced(powerFail);
    this.flow = flow;
    this.battery = battery;
  }

  @Override
  public boolean step(long nowMillis) {
    batteryCover.sample(nowMillis);
    tilt.sample(nowMillis);
    powerFail.sample(nowMillis);
    return false;
  }

  @Override
  public long wakeAt(long nowMillis) {
    return Math.min(powerFail.wakeAt(), Math.min(batteryCover.wakeAt(), tilt.wakeAt()));
  }

  @Override
  public int present() {
    return (batteryCover.isActive() ? BATTERY_COVER : 0)
        | (tilt.isActive() ? TILT : 0)
        | (flow.isExcessive() ? EXCESS_FLOW : 0)
        | (powerFail.isActive() || battery.isFlat() ? POWER_FAILING : 0);
  }
}
