package org.refmeter.bench.dlms.esme;

import static org.refmeter.bench.dlms.Encoding.DOUBLE_LONG_UNSIGNED;
import static org.refmeter.bench.value.Quantity.SECONDS;
import static org.refmeter.bench.value.Quantity.VOLTS;
import static org.refmeter.cosem.esme.EsmeObject.EXTREME_OVER_VOLTAGE;
import static org.refmeter.cosem.esme.EsmeObject.EXTREME_UNDER_VOLTAGE;
import static org.refmeter.cosem.esme.EsmeObject.OVER_COUNTER_1;
import static org.refmeter.cosem.esme.EsmeObject.OVER_COUNTER_2;
import static org.refmeter.cosem.esme.EsmeObject.OVER_COUNTER_3;
import static org.refmeter.cosem.esme.EsmeObject.OVER_VOLTS_1;
import static org.refmeter.cosem.esme.EsmeObject.OVER_VOLTS_2;
import static org.refmeter.cosem.esme.EsmeObject.OVER_VOLTS_3;
import static org.refmeter.cosem.esme.EsmeObject.SAG;
import static org.refmeter.cosem.esme.EsmeObject.SWELL;
import static org.refmeter.cosem.esme.EsmeObject.UNDER_COUNTER_1;
import static org.refmeter.cosem.esme.EsmeObject.UNDER_COUNTER_2;
import static org.refmeter.cosem.esme.EsmeObject.UNDER_COUNTER_3;
import static org.refmeter.cosem.esme.EsmeObject.UNDER_VOLTS_1;
import static org.refmeter.cosem.esme.EsmeObject.UNDER_VOLTS_2;
import static org.refmeter.cosem.esme.EsmeObject.UNDER_VOLTS_3;
import static org.refmeter.cosem.esme.EsmeObject.VOLTAGE_LOG_1;
import static org.refmeter.cosem.esme.EsmeObject.VOLTAGE_LOG_2;
import static org.refmeter.cosem.esme.EsmeObject.VOLTAGE_LOG_3;

import java.util.List;
import java.util.function.Function;
import org.refmeter.bench.dlms.Description;
import org.refmeter.bench.dlms.Table;
import org.refmeter.bench.value.Argument;
import org.refmeter.bench.value.Item;
import org.refmeter.bench.value.Parameter;
import org.refmeter.cosem.esme.EsmeObject;

/** The network operator's voltage thresholds, counters and logs. */
final class VoltageValues {
  private static final String PER_PHASE = "VOLTS[,VOLTS,VOLTS]";

  private VoltageValues() {}

  static void addTo(Table table) {
    // spotless:off
    List<EsmeObject> logs = List.of(VOLTAGE_LOG_1, VOLTAGE_LOG_2, VOLTAGE_LOG_3);
    table.attribute(logs, 2).shows(Logs.amounts("Averages, by the time at which each ends", "V"));
    table.attribute(logs, 4).each(perPhase(SECONDS.named("Averaged over"),
        Parameter.of("--average-period", "SECONDS", "The period over which voltage is averaged, for all phases or each.")
            .byDefault("1800").example("600")));
    table.attribute(List.of(OVER_VOLTS_1, OVER_VOLTS_2, OVER_VOLTS_3), 2).each(perPhase(VOLTS.named("Highest average"),
        Parameter.of("--average-over", PER_PHASE, "The high threshold for that average, for all phases or each.")
            .byDefault("253").example("250")));
    table.attribute(List.of(UNDER_VOLTS_1, UNDER_VOLTS_2, UNDER_VOLTS_3), 2).each(perPhase(VOLTS.named("Lowest average"),
        Parameter.of("--average-under", PER_PHASE, "The low threshold.").byDefault("216")));
    table.attribute(List.of(OVER_COUNTER_1, OVER_COUNTER_2, OVER_COUNTER_3), 2)
        .each(Registers.value("Over the threshold", "times"));
    table.attribute(List.of(UNDER_COUNTER_1, UNDER_COUNTER_2, UNDER_COUNTER_3), 2)
        .each(Registers.value("Under the threshold", "times"));

    limiter(table, EXTREME_OVER_VOLTAGE, limit("--extreme-over", "extreme over-voltage").byDefault("265/180"));
    limiter(table, EXTREME_UNDER_VOLTAGE, limit("--extreme-under", "extreme under-voltage").byDefault("190/180"));
    limiter(table, SWELL, limit("--swell", "swell").byDefault("258/180"));
    limiter(table, SAG, limit("--sag", "sag").byDefault("207/180").example("200/30"));
    // spotless:on
  }

  private static Parameter limit(String option, String name) {
    return Parameter.of(option, "VOLTS/SECONDS", "The " + name + " threshold, and its period.");
  }

  private static void limiter(Table table, EsmeObject limiter, Parameter option) {
    Item<Long> threshold = VOLTS.named("Threshold").from(option).part(text -> text.half("/", 0));
    Item<Long> period =
        SECONDS.named("Counts once passed for").from(option).part(text -> text.half("/", 1));
    table.attribute(limiter, 4).is(threshold, DOUBLE_LONG_UNSIGNED);
    table.attribute(limiter, 6).is(period, DOUBLE_LONG_UNSIGNED);
  }

  private static Function<EsmeObject, Description> perPhase(Item<Long> named, Parameter option) {
    Item<Long> item = named.from(option);
    return object ->
        Description.of(
            item.part(volts -> ofPhase(EsmeValues.numberOf(object), volts)), DOUBLE_LONG_UNSIGNED);
  }

  private static Argument ofPhase(int phase, Argument volts) {
    List<Argument> each = volts.items();
    if (each.size() != 1 && each.size() != 3) {
      throw volts.notAsLabelled();
    }
    return each.get((phase - 1) % each.size());
  }
}
