package org.refmeter.cosem.esme;

import org.refmeter.core.billing.payment.Account.Balance;
import org.refmeter.core.electricity.EnergyRegisters.Register;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.electricity.meter.Meter;
import org.refmeter.core.electricity.quality.Phase;
import org.refmeter.core.electricity.tariff.Element;
import org.refmeter.core.electricity.tariff.ElementTariff;
import org.refmeter.core.electricity.tariff.RateRegisters;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.core.platform.time.DateTimes;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.core.port.Sample;
import org.refmeter.cosem.axdr.AxdrReader;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.classes.Drafts;
import org.refmeter.cosem.classes.Units;
import org.refmeter.cosem.xdlms.Result;

/** The layouts of the values that GBCS itself defines, and that are more than one stored number. */
final class Values {
  private static final Balance[] PREPAYMENT_BALANCES = {
    Balance.METER,
    Balance.EMERGENCY_CREDIT,
    Balance.ACCUMULATED_DEBT,
    Balance.TIME_DEBT_1,
    Balance.TIME_DEBT_2,
    Balance.PAYMENT_DEBT
  };

  private final Meter meter;
  private final ByteView view = new ByteView();

  Values(Meter meter) {
    this.meter = meter;
  }

  boolean isTwin() {
    return meter.variant() == Variant.TWIN;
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

  /** These are of import, so export reads as nothing. */
  void writePower(AxdrWriter out) {
    Sample now = meter.metering.now();
    Units.write(0, Units.WATT, out.structure(3).doubleLongUnsigned(Math.max(0, now.watts)));
    out.doubleLongUnsigned(Math.max(0, now.primaryWatts));
  }

  void writePowerThresholds(AxdrWriter out) {
    out.array(2)
        .doubleLongUnsigned(meter.site.mediumPower.get())
        .doubleLongUnsigned(meter.site.highPower.get());
  }

  Result readPowerThresholds(AxdrReader in) {
    in.array(2, 2);
    long medium = in.number(DataType.DOUBLE_LONG_UNSIGNED);
    long high = in.number(DataType.DOUBLE_LONG_UNSIGNED);
    if (in.ok()) {
      meter.site.mediumPower.set(medium);
      meter.site.highPower.set(high);
    }
    return Result.of(in, true);
  }

  void writePrepaymentBalances(AxdrWriter out) {
    out.structure(PREPAYMENT_BALANCES.length);
    for (Balance balance : PREPAYMENT_BALANCES) {
      out.doubleLong(meter.payment.account.getAs32Bits(balance));
    }
  }

  void writeDisablementThreshold(AxdrWriter out) {
    out.array(1)
        .number(DataType.DOUBLE_LONG, meter.payment.settings.disablementThreshold.active().get());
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

  /** An empty string disables the PIN. The PIN itself is never sent or shown. */
  Result readNoPin(AxdrReader in) {
    in.octetString(0, 0, view);
    if (in.ok()) {
      meter.pin.disable();
    }
    return Result.of(in, true);
  }

  static Result readEntityId(Amount entityId, AxdrReader in) {
    long id = in.identifier(8);
    if (in.ok()) {
      entityId.set(id);
    }
    return Result.of(in, true);
  }

  /** Of a phase's voltage average. */
  static Result readPeriod(AxdrReader in, Phase phase) {
    long seconds = in.number(DataType.DOUBLE_LONG_UNSIGNED);
    Result result = Result.of(in, seconds >= Phase.MIN_PERIOD && seconds <= Dates.SECONDS_PER_DAY);
    if (result == Result.SUCCESS) {
      phase.setPeriod((int) seconds);
    }
    return result;
  }

  private static void writeRates(ElementTariff tariff, AxdrWriter out) {
    out.array(tariff.element().rates());
    for (int rate = 0; rate < tariff.element().rates(); rate++) {
      out.doubleLongUnsigned(tariff.registers().rate(rate));
    }
  }
}
