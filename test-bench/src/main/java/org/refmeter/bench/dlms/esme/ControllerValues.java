package org.refmeter.bench.dlms.esme;

import static java.util.EnumSet.range;
import static org.refmeter.cosem.esme.EsmeObject.CONTROLLER_STATE_1;
import static org.refmeter.cosem.esme.EsmeObject.CONTROLLER_STATE_5;
import static org.refmeter.cosem.esme.EsmeObject.CONTROLLER_TYPE_1;
import static org.refmeter.cosem.esme.EsmeObject.CONTROLLER_TYPE_5;
import static org.refmeter.cosem.esme.EsmeObject.LIMIT_END_1;
import static org.refmeter.cosem.esme.EsmeObject.LIMIT_END_5;
import static org.refmeter.cosem.esme.EsmeObject.LIMIT_SCRIPTS;
import static org.refmeter.cosem.esme.EsmeObject.LIMIT_START_1;
import static org.refmeter.cosem.esme.EsmeObject.LIMIT_START_5;
import static org.refmeter.cosem.esme.EsmeObject.NEXT_SWITCH_CALENDAR;
import static org.refmeter.cosem.esme.EsmeObject.SETTING_END_1;
import static org.refmeter.cosem.esme.EsmeObject.SETTING_END_5;
import static org.refmeter.cosem.esme.EsmeObject.SETTING_SCRIPTS;
import static org.refmeter.cosem.esme.EsmeObject.SETTING_START_1;
import static org.refmeter.cosem.esme.EsmeObject.SETTING_START_5;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS46d;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS47a;
import static org.refmeter.cosem.esme.EsmeUseCase.ECS61e;

import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.refmeter.bench.dlms.Description;
import org.refmeter.bench.dlms.Layout;
import org.refmeter.bench.dlms.Table;
import org.refmeter.bench.dlms.TypedValue;
import org.refmeter.bench.text.Mismatch;
import org.refmeter.bench.value.Argument;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;
import org.refmeter.bench.value.Quantity;
import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.core.electricity.switches.Dialect;
import org.refmeter.cosem.esme.EsmeObject;
import org.refmeter.cosem.esme.Scripts;

/** The auxiliary controllers of GBCS 4: their levels, periods, types and states. */
final class ControllerValues {
  private static final Parameter CONTROLLER =
      Parameter.of("--controller", "N", "The auxiliary controller, from 1 to 5.").example("3");
  private static final Parameter LEVEL =
      Parameter.of("--level", "PERCENT", "From 0 to 100. A switch closes at 100.").example("50");
  private static final Parameter DIRECTION =
      Parameter.of("--direction", "output|input", "To the load, or from it.").byDefault("output");
  private static final Parameter START =
      Parameter.of("--start", "INSTANT", "When the level or the limit starts.").byDefault("now");
  private static final Parameter END =
      Parameter.of("--end", "INSTANT", "When it ends, within a day of its start.")
          .byDefault("after --minutes");
  private static final Parameter MINUTES =
      Parameter.of("--minutes", "N", "For how long.").byDefault("60");

  private ControllerValues() {}

  static void addTo(Table table) {
    // spotless:off
    table.attribute(range(SETTING_START_1, SETTING_START_5), 2).in(ECS47a).each(time("Starts", ControllerValues::start));
    table.attribute(range(SETTING_END_1, SETTING_END_5), 2).in(ECS47a).each(time("Ends", ControllerValues::end));
    table.method(SETTING_SCRIPTS, 1).in(ECS47a).is(script(SETTING_SCRIPTS));
    table.attribute(range(LIMIT_START_1, LIMIT_START_5), 2).each(time("Starts", ControllerValues::start));
    table.attribute(range(LIMIT_END_1, LIMIT_END_5), 2).each(time("Ends", ControllerValues::end));
    table.method(LIMIT_SCRIPTS, 1).is(script(LIMIT_SCRIPTS));
    table.attribute(NEXT_SWITCH_CALENDAR, 2).in(ECS46d).is(CalendarWriter.schedule(Scripts.SWITCH_TABLE,
        Dialect.LEVELS.entries, ControllerValues::calendarScript, "open-1", "output-3=100 00:30", "output-3=40 07:30"));
    table.attribute(range(CONTROLLER_TYPE_1, CONTROLLER_TYPE_5), 2).in(ECS61e).shows(Layout.line("Type", ControllerValues::type));
    table.attribute(range(CONTROLLER_STATE_1, CONTROLLER_STATE_5), 2).shows((value, others, out) -> ControllerText.state(value, out));
    // spotless:on
  }

  /** Only those of the controller that a command is for are sent. */
  private static Function<EsmeObject, Description> time(
      String name, ToLongFunction<Arguments> utc) {
    return object ->
        Description.dateTime(Quantity.INSTANT.named(name))
            .writtenBy(
                (arguments, out) -> out.dateTime(utc.applyAsLong(arguments)), START, END, MINUTES)
            .onlyIf(
                arguments ->
                    SwitchValues.switchIn(arguments.get(CONTROLLER)) == EsmeValues.numberOf(object),
                CONTROLLER);
  }

  private static long start(Arguments arguments) {
    arguments.with(Parameter.TIME, arguments.time()); // So that the end is from the same "now".
    return arguments.get(START).instant(arguments.time());
  }

  private static long end(Arguments arguments) {
    return arguments
        .get(END)
        .instant(start(arguments) + 60 * arguments.get(MINUTES).number(0, 0xFFFF));
  }

  private static Description script(EsmeObject table) {
    return ScriptNames.script(table)
        .writtenBy(
            (arguments, out) ->
                out.longUnsigned(
                    script(
                        arguments.get(DIRECTION), arguments.get(CONTROLLER), arguments.get(LEVEL))),
            CONTROLLER,
            LEVEL,
            DIRECTION);
  }

  private static int script(Argument direction, Argument number, Argument level) {
    return AuxiliarySwitches.channel(
                SwitchValues.switchIn(number), direction.choice("output", "input"))
            << 8
        | (int) level.number(0, AuxiliarySwitches.FULL);
  }

  private static int calendarScript(Argument action) {
    if (!action.text().matches("(close|open)-[^=]+|(output|input)-.+=.+")) {
      throw action.error("is not output-N=PERCENT, input-N=PERCENT, close-N or open-N");
    }
    Argument verb = action.half("-", 0);
    Argument rest = action.half("-", 1);
    return action.text().contains("=")
        ? script(verb, rest.half("=", 0), rest.half("=", 1)) + Scripts.IN_CALENDAR
        : Dialect.LEVELS.calendarScript(SwitchValues.switchIn(rest), verb.is("close"));
  }

  private static String type(TypedValue value) {
    if (value.octets().isEmpty()) {
      return "none";
    }
    if (value.octets().length() == 1) {
      Mismatch.require(value.identifier(1) == 0xFF);
      return "proportional controller (APC)";
    }
    long id = value.identifier(Long.BYTES);
    return id == 0 ? "switch (ALCS)" : "switch on the HAN (HCALCS), with id %016X".formatted(id);
  }
}
