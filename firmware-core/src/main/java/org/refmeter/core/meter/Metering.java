package org.refmeter.core.meter;

import org.refmeter.core.loop.Task;
import org.refmeter.core.meter.EnergyRegisters.Register;
import org.refmeter.core.port.EnergySample;
import org.refmeter.core.port.Metrology;
import org.refmeter.core.tariff.ElementTariff;
import org.refmeter.core.tariff.Tariff;

/** Carries energy from the metrology driver to the registers and the tariff. */
final class Metering implements Task {
  private final Metrology metrology;
  private final EnergyRegisters registers;
  private final Tariff tariff;
  private final EnergySample sample = new EnergySample();

  Metering(Metrology metrology, EnergyRegisters registers, Tariff tariff) {
    this.metrology = metrology;
    this.registers = registers;
    this.tariff = tariff;
  }

  @Override
  public boolean step(long nowMillis) {
    sample.clear();
    metrology.collect(nowMillis, sample);
    bill(tariff.primary(), registers.add(Register.ACTIVE_IMPORT, sample.activeImport));
    bill(
        tariff.secondary(),
        registers.add(Register.SECONDARY_ACTIVE_IMPORT, sample.secondaryActiveImport));
    registers.add(Register.ACTIVE_EXPORT, sample.activeExport);
    registers.add(Register.REACTIVE_IMPORT, sample.reactiveImport);
    registers.add(Register.REACTIVE_EXPORT, sample.reactiveExport);
    return false;
  }

  private static void bill(ElementTariff element, long wh) {
    if (wh > 0) {
      element.consume(wh);
    }
  }
}
