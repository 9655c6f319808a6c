package org.refmeter.bench.dlms.esme;

import static org.refmeter.bench.dlms.Description.dateTime;
import static org.refmeter.bench.dlms.Description.order;
import static org.refmeter.bench.dlms.Layout.line;
import static org.refmeter.bench.value.MeterItems.TOLERANCE;
import static org.refmeter.bench.value.Quantity.INSTANT;
import static org.refmeter.cosem.esme.EsmeObject.CLOCK;

import java.util.List;
import org.refmeter.bench.dlms.Description;
import org.refmeter.bench.dlms.Neighbours;
import org.refmeter.bench.dlms.Table;
import org.refmeter.bench.dlms.Times;
import org.refmeter.bench.dlms.TypedValue;
import org.refmeter.bench.text.Outline;
import org.refmeter.bench.text.Spelling;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;
import org.refmeter.core.platform.clock.TimeStatus;
import org.refmeter.core.platform.time.DateTimes;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.cosem.axdr.AxdrWriter;
import org.refmeter.cosem.classes.Clock;

/** The clock, as GBCS 9.1.4 uses it. */
final class ClockValues {

  private ClockValues() {}

  static void addTo(Table table) {
    // spotless:off
    table.attribute(CLOCK, 2).is(dateTime(INSTANT.named("Time")));
    table.attribute(CLOCK, 4).shows(line("Status", ClockValues::status));
    table.attribute(CLOCK, 9).is(Description.of(line("Source of time", ClockValues::base))
        .writtenBy((arguments, out) -> out.enumeration(Clock.RADIO_CONTROLLED)));
    table.method(CLOCK, 4).is(order("Take the hub's time, if it is in the interval"));
    table.method(CLOCK, 5).is(Description.of(ClockValues::interval)
        .writtenBy(ClockValues::writeInterval, Parameter.TIME, TOLERANCE));
    // spotless:on
  }

  private static String status(TypedValue value) {
    int bits = value.unsigned();
    return Spelling.words(TimeStatus.ofBits(bits), ' ') + " (" + Spelling.octet(bits) + ")";
  }

  private static String base(TypedValue value) {
    int base = value.enumeration();
    return base == Clock.RADIO_CONTROLLED ? "the hub (5, radio controlled)" : "clock base " + base;
  }

  private static void interval(TypedValue value, Neighbours others, Outline out) {
    List<TypedValue> times = value.structure(3);
    boolean hasPreset = DateTimes.parse(times.get(0).octets()) != Dates.END_OF_TIME;
    out.field("Preset time", hasPreset ? Times.dateTime(times.get(0)) : "none, the hub gives it");
    out.field("Accept a time from", Times.dateTime(times.get(1)));
    out.field("Accept a time up to", Times.dateTime(times.get(2)));
  }

  /** GBCS Table 9.1.4.2a. */
  private static void writeInterval(Arguments arguments, AxdrWriter out) {
    long time = arguments.time();
    out.structure(3).dateTime(Dates.END_OF_TIME).dateTime(time);
    out.dateTime(time + arguments.get(TOLERANCE).number(0, Integer.MAX_VALUE));
  }
}
