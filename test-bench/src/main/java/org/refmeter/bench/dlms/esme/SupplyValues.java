package org.refmeter.bench.dlms.esme;

import static org.refmeter.bench.dlms.Description.array;
import static org.refmeter.bench.dlms.Encoding.BOOLEAN;
import static org.refmeter.bench.dlms.Encoding.DOUBLE_LONG_UNSIGNED;
import static org.refmeter.bench.value.MeterItems.CUT_SUPPLY;
import static org.refmeter.bench.value.Quantity.SECONDS;
import static org.refmeter.bench.value.Quantity.WATTS;
import static org.refmeter.bench.value.Quantity.flag;
import static org.refmeter.cosem.esme.EsmeObject.LOAD_LIMIT;
import static org.refmeter.cosem.esme.EsmeObject.LOAD_LIMIT_COUNTER;
import static org.refmeter.cosem.esme.EsmeObject.LOAD_LIMIT_STATE;
import static org.refmeter.cosem.esme.EsmeObject.NEXT_LOAD_LIMIT_PERIOD;
import static org.refmeter.cosem.esme.EsmeObject.NEXT_LOAD_LIMIT_RESTORATION;
import static org.refmeter.cosem.esme.EsmeObject.NEXT_LOAD_LIMIT_THRESHOLD;
import static org.refmeter.cosem.esme.EsmeObject.POWER_THRESHOLDS;
import static org.refmeter.cosem.esme.EsmeObject.TAMPER_STATE;

import java.util.List;
import org.refmeter.bench.dlms.Description;
import org.refmeter.bench.dlms.Table;

/** The load limit, the levels of power that a display shows, and what a tamper does. */
final class SupplyValues {
  private static final String LEAVE = "leave the supply as it is";

  private SupplyValues() {}

  static void addTo(Table table) {
    // spotless:off
    table.attribute(List.of(LOAD_LIMIT, NEXT_LOAD_LIMIT_THRESHOLD), 4).is(WATTS.named("Load limit")
        .option("--power-limit", "The load limit.").example("20kW"), DOUBLE_LONG_UNSIGNED);
    table.attribute(LOAD_LIMIT, 6).and(NEXT_LOAD_LIMIT_PERIOD, 4).is(SECONDS.named("Counts once passed for")
        .option("--limit-period", "How long the load may stay above it.").byDefault("60").example("10"),
        DOUBLE_LONG_UNSIGNED);
    table.attribute(LOAD_LIMIT, 7).and(NEXT_LOAD_LIMIT_RESTORATION, 4).is(SECONDS.named("Supply is restored after")
        .option("--restore-after", "How long the supply then stays off.").byDefault("60"), DOUBLE_LONG_UNSIGNED);
    table.attribute(LOAD_LIMIT_STATE, 2, 4)
        .is(flag("disable the supply", LEAVE).named("Over the load limit").from(CUT_SUPPLY), BOOLEAN);
    table.attribute(LOAD_LIMIT_COUNTER, 2).each(Registers.value("Over the load limit", "times"));
    table.attribute(TAMPER_STATE, 2).is(flag("lock the supply", LEAVE).named("On tampering").from(CUT_SUPPLY), BOOLEAN);

    table.attribute(POWER_THRESHOLDS, 2).is(array(
        Description.of(WATTS.named("Between low and medium")
            .option("--medium-power", "Where medium power starts.").example("1kW"), DOUBLE_LONG_UNSIGNED),
        Description.of(WATTS.named("Between medium and high")
            .option("--high-power", "Where high power starts.").example("3kW"), DOUBLE_LONG_UNSIGNED)));
    // spotless:on
  }
}
