package org.refmeter.core.gas.panel;

import org.refmeter.core.billing.panel.UserInterface;
import org.refmeter.core.billing.supply.Supply;
import org.refmeter.core.gas.GasEvent;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.gas.port.GasSensors;
import org.refmeter.core.port.MessageLink;
import org.refmeter.core.port.Panel;
import org.refmeter.core.port.TamperSensors;

/** Adds the fetch of waiting commands, the test of the valve and the reset of the battery. */
public final class GasPanel extends UserInterface<GasMeter> {
  /** Wakes the radio. */
  public interface Fetch {
    /** False if the meter has no hub. */
    boolean begin();
  }

  // GBCS Table 16.4.
  static final int FETCH_COMMANDS = 0x0B;
  static final int TEST_VALVE = 0x18;
  static final int RESET_BATTERY = 0x19;

  private final Fetch fetch;

  public GasPanel(GasMeter meter, Panel panel, MessageLink link, Fetch fetch) {
    super(meter, GasScreens.table(), panel, link);
    this.fetch = fetch;
  }

  @Override
  protected boolean attemptOwn(int command) {
    if (command == FETCH_COMMANDS) {
      return fetch.begin();
    }
    if (!meter.conditions.isPresent(GasSensors.BATTERY_COVER)
        && !meter.tamper.isPresent(TamperSensors.METER_COVER)) {
      return false;
    }
    if (command == RESET_BATTERY) {
      meter.conditions.battery.reset();
      meter.events.raise(GasEvent.BATTERY_RESET);
      return true;
    }
    // The test only shuts it. To open it is a command of its own, with the check of the flow.
    boolean open = meter.supply.state() == Supply.State.ENABLED;
    if (open) {
      meter.supply.arm();
      meter.events.raise(GasEvent.VALVE_TESTED);
    }
    return open;
  }
}
