package org.refmeter.bench.dlms.esme;

import org.refmeter.bench.dlms.Table;
import org.refmeter.cosem.esme.EsmeObject;

/** An electricity meter's rows in the table of values. */
public final class EsmeValues {
  private EsmeValues() {}

  public static void addTo(Table table) {
    ClassValues.addTo(table);
    ClockValues.addTo(table);
    TariffValues.addTo(table);
    PaymentValues.addTo(table);
    DebtValues.addTo(table);
    CalendarValues.addTo(table);
    SupplyValues.addTo(table);
    SwitchValues.addTo(table);
    ControllerValues.addTo(table);
    VoltageValues.addTo(table);
    EnergyValues.addTo(table);
    EventValues.addTo(table);
    DetailValues.addTo(table);
  }

  /** The number at the end of the name of one of a row of like objects. */
  static int numberOf(EsmeObject object) {
    return Character.digit(object.name().charAt(object.name().length() - 1), 10);
  }
}
