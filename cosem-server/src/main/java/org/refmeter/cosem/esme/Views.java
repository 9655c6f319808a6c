package org.refmeter.cosem.esme;

import static org.refmeter.cosem.axdr.DataType.DOUBLE_LONG_UNSIGNED;
import static org.refmeter.cosem.axdr.DataType.LONG_UNSIGNED;

import org.refmeter.core.StartUp;
import org.refmeter.core.meter.Meter;
import org.refmeter.core.payment.Account;
import org.refmeter.core.tariff.ElementTariff;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.classes.Credit;
import org.refmeter.cosem.classes.DataProtection;
import org.refmeter.cosem.classes.ExtendedData;
import org.refmeter.cosem.classes.ProfileGeneric;
import org.refmeter.cosem.xdlms.CosemObject;

/** Makes the instances that the rows of {@link EsmeObject} call for, each a view of one meter. */
@StartUp
final class Views {
  final Meter meter;
  final Values values;
  final ElementTariff primary;

  private final CosemObject[] made = new CosemObject[EsmeObject.values().length];

  private Views(Meter meter) {
    this.meter = meter;
    values = new Values(meter);
    primary = meter.tariff.primary();
  }

  /** Every object, in the order of the table. The store must be open: the variant shapes some. */
  static CosemObject[] of(Meter meter) {
    Views views = new Views(meter);
    for (EsmeObject object : EsmeObject.values()) {
      views.made[object.ordinal()] = object.binding.bind(views);
    }
    return views.made;
  }

  CosemObject protection(EsmeObject source) {
    return new DataProtection(source.classId(), source.obis(), made[source.ordinal()]);
  }

  CosemObject importProfile() {
    DataType u32 = DOUBLE_LONG_UNSIGNED;
    return values.isTwin()
        ? new ProfileGeneric(meter.importProfile, u32, u32, u32)
        : new ProfileGeneric(meter.importProfile, u32, u32);
  }

  CosemObject securityLog() {
    return new ProfileGeneric(meter.events.securityLog(), DOUBLE_LONG_UNSIGNED, LONG_UNSIGNED);
  }

  CosemObject credit(Account.Balance balance) {
    return new Credit(meter.account, balance);
  }

  CosemObject currency() {
    return new ExtendedData(
        meter.tariff.currency().activation(), values::writeCurrency, values::readCurrency);
  }
}
