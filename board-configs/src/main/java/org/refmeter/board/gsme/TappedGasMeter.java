package org.refmeter.board.gsme;

import org.refmeter.board.tap.Glance;
import org.refmeter.board.tap.TapFormat;
import org.refmeter.board.tap.TappedPanel;
import org.refmeter.core.gas.tariff.GasRegisters;

/** A gas meter, as its tap sees it. */
public final class TappedGasMeter extends TappedPanel {
  private final GasRegisters registers;

  public TappedGasMeter(GasFirmware firmware) {
    super(firmware.meter(), firmware.userInterface());
    registers = firmware.meter().tariff.registers;
  }

  @Override
  public int statusKind() {
    return TapFormat.GAS_STATUS;
  }

  @Override
  protected void addFuel(Glance into) {
    into.isGas = true;
    into.litres = registers.litres();
    into.importWh = registers.wh();
  }
}
