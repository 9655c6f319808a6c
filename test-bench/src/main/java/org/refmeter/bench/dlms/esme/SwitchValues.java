package org.refmeter.bench.dlms.esme;

import static java.util.EnumSet.range;
import static org.refmeter.bench.dlms.Encoding.BOOLEAN;
import static org.refmeter.bench.dlms.Encoding.ENTITY_ID;
import static org.refmeter.bench.dlms.Encoding.LONG_UNSIGNED;
import static org.refmeter.bench.dlms.Encoding.VISIBLE_STRING;
import static org.refmeter.bench.value.Quantity.MINUTES;
import static org.refmeter.bench.value.Quantity.SECONDS;
import static org.refmeter.bench.value.Quantity.TEXT;
import static org.refmeter.bench.value.Quantity.amount;
import static org.refmeter.bench.value.Quantity.flag;
import static org.refmeter.cosem.esme.EsmeObject.BOOST_AVAILABLE;
import static org.refmeter.cosem.esme.EsmeObject.BOOST_LOG;
import static org.refmeter.cosem.esme.EsmeObject.CLOSE_MINUTES_1;
import static org.refmeter.cosem.esme.EsmeObject.CLOSE_MINUTES_5;
import static org.refmeter.cosem.esme.EsmeObject.FOLLOWS_BOOST_1;
import static org.refmeter.cosem.esme.EsmeObject.FOLLOWS_BOOST_5;
import static org.refmeter.cosem.esme.EsmeObject.NEXT_SWITCH_CALENDAR;
import static org.refmeter.cosem.esme.EsmeObject.NEXT_SWITCH_DAYS;
import static org.refmeter.cosem.esme.EsmeObject.OFFSET_LIMIT;
import static org.refmeter.cosem.esme.EsmeObject.OFFSET_NUMBER;
import static org.refmeter.cosem.esme.EsmeObject.OPEN_MINUTES_1;
import static org.refmeter.cosem.esme.EsmeObject.OPEN_MINUTES_5;
import static org.refmeter.cosem.esme.EsmeObject.RANDOMISED_OFFSET;
import static org.refmeter.cosem.esme.EsmeObject.SWITCH_DAYS;
import static org.refmeter.cosem.esme.EsmeObject.SWITCH_ID_1;
import static org.refmeter.cosem.esme.EsmeObject.SWITCH_ID_5;
import static org.refmeter.cosem.esme.EsmeObject.SWITCH_LABEL_1;
import static org.refmeter.cosem.esme.EsmeObject.SWITCH_LABEL_5;
import static org.refmeter.cosem.esme.EsmeObject.SWITCH_LOG;
import static org.refmeter.cosem.esme.EsmeObject.SWITCH_SCRIPTS;

import java.util.Locale;
import java.util.function.Function;
import org.refmeter.bench.dlms.Description;
import org.refmeter.bench.dlms.Table;
import org.refmeter.bench.value.Argument;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Item;
import org.refmeter.bench.value.Parameter;
import org.refmeter.bench.value.Quantity;
import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.core.electricity.switches.Dialect;
import org.refmeter.cosem.esme.EsmeObject;
import org.refmeter.cosem.esme.Scripts;

/** The delay of switching times, the auxiliary switches and boost. */
final class SwitchValues {
  private static final Parameter SWITCH =
      Parameter.of("--switch", "N", "The auxiliary switch, from 1 to 5.").example("1");
  private static final Parameter STATE =
      Parameter.of("--state", "closed|open|calendar", "What the switch is to do.")
          .example("closed");
  private static final Parameter LABEL =
      Parameter.of("--label", "N=TEXT...", "A switch's description.")
          .byDefault("")
          .example("1=Heater");
  private static final Parameter HAN_SWITCH =
      Parameter.of(
              "--han-switch",
              "N=EUI64|none...",
              "The device on the HAN that a switch is, or none for one in the meter.")
          .byDefault("");
  private static final Parameter BOOST =
      Parameter.of("--boost", "N,N|none", "The switches that follow the boost button.")
          .example("1");

  /** A device on the HAN, or zero for a switch in the meter. */
  private static final Quantity<Long> PLACE =
      new Quantity<>(
          "EUI64|none",
          (text, range) -> text.is("none") ? 0 : text.hex(16),
          id -> id == 0 ? "in the meter" : "on the HAN, with id %016X".formatted(id));

  private static final int[] ACTIONS = {
    AuxiliarySwitches.CLOSE, AuxiliarySwitches.OPEN, AuxiliarySwitches.FOLLOW_CALENDAR
  };

  private SwitchValues() {}

  static void addTo(Table table) {
    // spotless:off
    table.attribute(RANDOMISED_OFFSET, 2).is(SECONDS.named("Delay of each switching time"), LONG_UNSIGNED);
    table.attribute(OFFSET_LIMIT, 2).is(SECONDS.named("Longest delay")
        .option("--offset-limit", "The randomised offset limit.").example("100"), LONG_UNSIGNED);
    table.attribute(OFFSET_NUMBER, 2).is(amount("N", "in 10000").named("This meter's share of the limit"), LONG_UNSIGNED);

    table.method(SWITCH_SCRIPTS, 1).is(ScriptNames.script(SWITCH_SCRIPTS)
        .writtenBy((arguments, out) -> out.longUnsigned(commandScript(arguments)), SWITCH, STATE));
    table.attribute(range(CLOSE_MINUTES_1, CLOSE_MINUTES_5), 2).each(minutes("Close for", AuxiliarySwitches.CLOSE));
    table.attribute(range(OPEN_MINUTES_1, OPEN_MINUTES_5), 2).each(minutes("Open for", AuxiliarySwitches.OPEN));
    table.attribute(range(SWITCH_LABEL_1, SWITCH_LABEL_5), 2).each(object ->
        Description.of(TEXT.named("Label").from(LABEL, forSwitch(object)), VISIBLE_STRING.upTo(127)));
    table.attribute(range(SWITCH_ID_1, SWITCH_ID_5), 2).each(object ->
        Description.of(PLACE.named("The switch is").from(HAN_SWITCH, forSwitch(object)), ENTITY_ID));
    table.attribute(NEXT_SWITCH_CALENDAR, 2).is(CalendarWriter.schedule(
        Scripts.SWITCH_TABLE, Dialect.SWITCHES.entries, SwitchValues::calendarScript, "open-1", "close-1 00:30", "open-1 07:30"));
    table.attribute(SWITCH_DAYS, 2).and(NEXT_SWITCH_DAYS, 2).is(CalendarWriter.SPECIAL_DAYS);
    table.attribute(SWITCH_LOG, 2).shows(Logs::switchCommands);

    table.attribute(BOOST_AVAILABLE, 2).is(flag("present", "not present").named("Boost button"), BOOLEAN);
    table.attribute(range(FOLLOWS_BOOST_1, FOLLOWS_BOOST_5), 2).each(SwitchValues::followsBoost);
    table.attribute(BOOST_LOG, 2).shows(Logs::boosts);
    // spotless:on
  }

  /** The last {@code N=...} that names an object's switch. */
  private static Item.Source forSwitch(EsmeObject object) {
    return (arguments, parameter) ->
        arguments.all(parameter).stream()
            .filter(value -> switchIn(value.half("=", 0)) == EsmeValues.numberOf(object))
            .reduce((earlier, later) -> later)
            .map(
                value ->
                    new Argument(parameter, value.text().substring(value.text().indexOf('=') + 1)));
  }

  /** Only the one for the switch and the action that a command orders is sent. */
  private static Function<EsmeObject, Description> minutes(String name, int action) {
    Item<Long> item = MINUTES.named(name).option("--minutes", "For how long.").byDefault("60");
    return object -> {
      int script = EsmeValues.numberOf(object) << 8 | action;
      return Description.of(item, LONG_UNSIGNED)
          .onlyIf(arguments -> commandScript(arguments) == script, SWITCH, STATE);
    };
  }

  private static Description followsBoost(EsmeObject object) {
    return Description.of(flag("yes", "no").named("Follows the boost button"), BOOLEAN)
        .writtenBy(
            BOOST,
            (list, out) ->
                out.bool(
                    list.items().stream()
                        .map(SwitchValues::switchIn)
                        .toList()
                        .contains(EsmeValues.numberOf(object))));
  }

  private static int commandScript(Arguments arguments) {
    return switchIn(arguments.get(SWITCH)) << 8
        | ACTIONS[arguments.get(STATE).choice("closed", "open", "calendar")];
  }

  private static int calendarScript(Argument action) {
    if (!action.text().toLowerCase(Locale.ROOT).matches("(close|open)-.*")) {
      throw action.error("is not close-N or open-N");
    }
    boolean close = action.half("-", 0).is("close");
    return Dialect.SWITCHES.calendarScript(switchIn(action.half("-", 1)), close);
  }

  static int switchIn(Argument number) {
    return (int) number.number(1, AuxiliarySwitches.COUNT);
  }
}
