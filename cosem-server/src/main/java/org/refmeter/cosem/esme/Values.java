package org.refmeter.cosem.esme;

import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.meter.EnergyRegisters.Register;
import org.refmeter.core.meter.Meter;
import org.refmeter.core.meter.Variant;
import org.refmeter.core.tariff.Element;
import org.refmeter.core.tariff.ElementTariff;
import org.refmeter.core.tariff.RateRegisters;
import org.refmeter.core.time.DateTimes;
import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.classes.Drafts;
import org.refmeter.cosem.classes.Units;
import org.refmeter.cosem.xdlms.Result;

/** The layouts of the values that GBCS itself defines, for objects of classes 1, 3 and 9000. */
final class Values {
  private final Meter meter;
  private final ByteView view = new ByteView();

  Values(Meter meter) {
    this.meter = meter;
  }

  boolean isTwin() {
    return meter.identity.variant() == Variant.TWIN;
  }

  void writeImportRegisters(AxdrWriter out) {
    out.structure(isTwin() ? 5 : 4);
    out.doubleLongUnsigned(meter.energy.read(Register.ACTIVE_IMPORT));
    Units.write(0, Units.WH, out);
    out.doubleLongUnsigned(meter.energy.read(Register.REACTIVE_IMPORT));
    Units.write(0, Units.VARH, out);
    if (isTwin()) {
      out.doubleLongUnsigned(meter.energy.read(Register.SECONDARY_ACTIVE_IMPORT));
    }
  }

  void writeRateRegisters(AxdrWriter out) {
    writeRates(meter.tariff.primary(), out.structure(isTwin() ? 2 : 1));
    if (isTwin()) {
      writeRates(meter.tariff.secondary(), out);
    }
  }

  /** For each block: the register of every band, then the counter of every band. */
  void writeBlockRegisters(AxdrWriter out) {
    RateRegisters registers = meter.tariff.primary().registers();
    out.structure(1).array(2 * Element.BLOCKS * Element.BANDS);
    for (int block = 0; block < Element.BLOCKS; block++) {
      for (int band = 0; band < Element.BANDS; band++) {
        out.doubleLongUnsigned(registers.block(band, block));
      }
      for (int band = 0; band < Element.BANDS; band++) {
        out.doubleLongUnsigned(registers.blockCounter(band, block));
      }
    }
  }

  /** The type is unsigned, so a negative price reads as nothing. */
  void writeActivePrice(AxdrWriter out) {
    out.doubleLongUnsigned(
        Math.max(0, Math.min(0xFFFFFFFFL, meter.tariff.primary().activePrice())));
  }

  void writeCurrency(AxdrWriter out) {
    out.bool(meter.tariff.currency().active().isPounds());
  }

  Result readCurrency(AxdrReader in) {
    meter.tariff.currency().draft().setPounds(in.bool());
    return Drafts.keepIfGood(meter.tariff.currency(), in, true);
  }

  void writeTenancyDate(AxdrWriter out) {
    out.octetString(meter.tenancy.date(view));
  }

  Result readTenancyDate(AxdrReader in) {
    Result result = Result.of(in, in.dateTime() != DateTimes.INVALID);
    if (result == Result.SUCCESS) {
      meter.tenancy.setDate(in.value());
    }
    return result;
  }

  void writeFirmwareVersion(AxdrWriter out) {
    out.identifier(4, meter.firmwareVersion);
  }

  private static void writeRates(ElementTariff tariff, AxdrWriter out) {
    out.array(tariff.element().rates());
    for (int rate = 0; rate < tariff.element().rates(); rate++) {
      out.doubleLongUnsigned(tariff.registers().rate(rate));
    }
  }
}
