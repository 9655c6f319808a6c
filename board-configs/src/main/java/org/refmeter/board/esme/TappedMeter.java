package org.refmeter.board.esme;

import org.refmeter.board.tap.Glance;
import org.refmeter.board.tap.TapFormat;
import org.refmeter.board.tap.TappedPanel;
import org.refmeter.core.electricity.EnergyRegisters;
import org.refmeter.core.electricity.meter.Meter;

/** An electricity meter, as its tap sees it. */
public final class TappedMeter extends TappedPanel {
  private final Meter meter;

  public TappedMeter(Firmware firmware) {
    super(firmware.meter(), firmware.userInterface());
    meter = firmware.meter();
  }

  @Override
  public int statusKind() {
    return TapFormat.STATUS;
  }

  @Override
  protected void addFuel(Glance into) {
    into.centivolts = meter.metering.now().centivolts[0];
    into.watts = meter.metering.now().watts;
    into.importWh = meter.energy.read(EnergyRegisters.Register.ACTIVE_IMPORT);
  }
}
