package org.refmeter.bench.dlms.esme;

import static java.util.EnumSet.range;
import static org.refmeter.bench.dlms.Description.dateTime;
import static org.refmeter.bench.value.Quantity.INSTANT;
import static org.refmeter.cosem.esme.EsmeObject.ACTIVE_EXPORT;
import static org.refmeter.cosem.esme.EsmeObject.BLOCK_REGISTERS;
import static org.refmeter.cosem.esme.EsmeObject.CHANGE_READS;
import static org.refmeter.cosem.esme.EsmeObject.DAILY_CONSUMPTION;
import static org.refmeter.cosem.esme.EsmeObject.DAILY_EXPORT;
import static org.refmeter.cosem.esme.EsmeObject.DAILY_READS;
import static org.refmeter.cosem.esme.EsmeObject.DEMAND_EXPORT;
import static org.refmeter.cosem.esme.EsmeObject.DEMAND_EXPORT_RESET;
import static org.refmeter.cosem.esme.EsmeObject.DEMAND_HOURS;
import static org.refmeter.cosem.esme.EsmeObject.DEMAND_IMPORT;
import static org.refmeter.cosem.esme.EsmeObject.DEMAND_IMPORT_RESET;
import static org.refmeter.cosem.esme.EsmeObject.DEMAND_IN_HOURS;
import static org.refmeter.cosem.esme.EsmeObject.DEMAND_IN_HOURS_RESET;
import static org.refmeter.cosem.esme.EsmeObject.EXPORT_PROFILE;
import static org.refmeter.cosem.esme.EsmeObject.IMPORT_PROFILE;
import static org.refmeter.cosem.esme.EsmeObject.IMPORT_REGISTERS;
import static org.refmeter.cosem.esme.EsmeObject.POWER;
import static org.refmeter.cosem.esme.EsmeObject.RATE_REGISTERS;
import static org.refmeter.cosem.esme.EsmeObject.REACTIVE_EXPORT;
import static org.refmeter.cosem.esme.EsmeObject.REACTIVE_PROFILE;

import java.util.ArrayList;
import java.util.List;
import org.refmeter.bench.dlms.Description;
import org.refmeter.bench.dlms.Neighbours;
import org.refmeter.bench.dlms.Table;
import org.refmeter.bench.dlms.TypedValue;
import org.refmeter.bench.text.Mismatch;
import org.refmeter.bench.text.Outline;
import org.refmeter.bench.text.Outline.Amount;
import org.refmeter.bench.text.Spelling;
import org.refmeter.bench.value.Parameter;
import org.refmeter.core.electricity.tariff.Element;
import org.refmeter.cosem.classes.Units;

/** Energy, power, maximum demand, and their history. */
final class EnergyValues {
  private static final int KILO = 3;

  private static final Parameter RESET =
      Parameter.of("--reset", "import,hours,export", "Which maximum demand values to reset.")
          .byDefault("import,hours,export");

  private EnergyValues() {}

  static void addTo(Table table) {
    // spotless:off
    table.attribute(IMPORT_REGISTERS, 2).shows(EnergyValues::importRegisters);
    table.attribute(RATE_REGISTERS, 2).shows(EnergyValues::rateRegisters);
    table.attribute(BLOCK_REGISTERS, 2).shows(EnergyValues::blockRegisters);
    table.attribute(ACTIVE_EXPORT, 2).each(Registers.value("Active export", "Wh"));
    table.attribute(REACTIVE_EXPORT, 2).each(Registers.value("Reactive export", "varh"));

    table.attribute(POWER, 2).shows(Registers::power);

    table.attribute(DEMAND_HOURS, 2).is(Description.of(Schedules::entries)
        .writtenBy(CalendarWriter::writeDemandHours, EsmeInputs.HOURS));
    table.method(DEMAND_IMPORT, 1).is(reset(0));
    table.method(DEMAND_IN_HOURS, 1).is(reset(1));
    table.method(DEMAND_EXPORT, 1).is(reset(2));
    table.attribute(List.of(DEMAND_IMPORT_RESET, DEMAND_IN_HOURS_RESET, DEMAND_EXPORT_RESET), 2)
        .is(dateTime(INSTANT.named("Last reset")));

    table.attribute(IMPORT_PROFILE, 2).shows(Logs::importProfile);
    table.attribute(EXPORT_PROFILE, 2).shows(Logs.amounts(Logs.HALF_HOURS, "Wh", "varh"));
    table.attribute(REACTIVE_PROFILE, 2).shows(Logs.amounts(Logs.HALF_HOURS, "varh"));
    table.attribute(DAILY_CONSUMPTION, 2).shows(Logs.amounts("Days' consumption", "Wh"));
    table.attribute(DAILY_EXPORT, 2).shows(Logs.amounts("Readings of active export", "Wh"));
    table.attribute(range(DAILY_READS, CHANGE_READS), 2).shows(Snapshots::log);
    // spotless:on
  }

  private static Description reset(int place) {
    return ClassValues.RESET.onlyIf(
        arguments ->
            arguments.get(RESET).items().stream()
                .map(item -> item.choice("import", "hours", "export"))
                .toList()
                .contains(place),
        RESET);
  }

  /** A twin-element meter adds a fifth field. */
  private static void importRegisters(TypedValue value, Neighbours others, Outline out) {
    List<TypedValue> fields = value.structure(4, 5);
    out.field("Active import", scaled(fields.get(0), fields.get(1)));
    out.field("Reactive import", scaled(fields.get(2), fields.get(3)));
    if (fields.size() == 5) {
      out.field("Secondary active import", scaled(fields.get(4), fields.get(1)));
    }
  }

  private static void rateRegisters(TypedValue value, Neighbours others, Outline out) {
    List<TypedValue> elements = value.structure(1, 2);
    rates(elements.get(0), out);
    if (elements.size() == 2) {
      rates(elements.get(1), out.line("Secondary element"));
    }
  }

  /** They come block by block: the register of every band, then the counter of every band. */
  private static void blockRegisters(TypedValue value, Neighbours others, Outline out) {
    List<TypedValue> all = value.structure(1).get(0).array(2 * Element.BLOCKS * Element.BANDS);
    List<Amount> amounts = new ArrayList<>();
    for (int band = 0; band < Element.BANDS; band++) {
      for (int block = 0; block < Element.BLOCKS; block++) {
        long register = all.get(2 * block * Element.BANDS + band).doubleLongUnsigned();
        long counter = all.get((2 * block + 1) * Element.BANDS + band).doubleLongUnsigned();
        String text = wh(register) + ", block counter " + wh(counter);
        amounts.add(new Amount(blockName(band, block), text, register == 0 && counter == 0));
      }
    }
    out.folded(amounts);
  }

  static String rateName(int rate) {
    return "TOU rate " + (rate + 1);
  }

  static String blockName(int band, int block) {
    return "Band " + (band + 1) + " block " + (block + 1);
  }

  static String wh(long value) {
    return energy(value, 0, "Wh");
  }

  static void rates(TypedValue value, Outline out) {
    List<Amount> amounts = new ArrayList<>();
    for (TypedValue register : value.array()) {
      long wh = register.doubleLongUnsigned();
      amounts.add(new Amount(rateName(amounts.size()), wh(wh), wh == 0));
    }
    Mismatch.require(!amounts.isEmpty());
    out.folded(amounts);
  }

  private static String scaled(TypedValue value, TypedValue scalerAndUnit) {
    List<TypedValue> parts = scalerAndUnit.structure(2);
    int unit = parts.get(1).enumeration();
    Mismatch.require(unit == Units.WH || unit == Units.VARH);
    String symbol = unit == Units.WH ? "Wh" : "varh";
    return energy(value.doubleLongUnsigned(), parts.get(0).integer(), symbol);
  }

  private static String energy(long value, int scale, String unit) {
    String kilo = value == 0 ? "" : " (" + Spelling.scaled(value, scale - KILO) + " k" + unit + ")";
    return Spelling.scaled(value, scale) + " " + unit + kilo;
  }
}
