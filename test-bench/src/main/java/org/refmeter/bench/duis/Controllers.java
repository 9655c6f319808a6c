package org.refmeter.bench.duis;

import java.util.Map;
import java.util.Objects;
import org.refmeter.bench.headend.Options;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.value.Parameter;
import org.refmeter.bench.value.Range;
import org.refmeter.bench.xml.XmlElement;
import org.refmeter.board.host.UserError;
import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.core.electricity.switches.Dialect;

/** Orders for auxiliary switches and controllers, their labels, and the boost button. */
final class Controllers {

  /** The word of ECS47's {@code --state} for each of its variants. */
  private static final Map<String, String> STATES =
      Map.of("7.5", "closed", "7.6", "open", "7.8", "calendar");

  private Controllers() {}

  static void addState(String variant, Arguments arguments) {
    String state = STATES.get(variant);
    if (state != null) {
      Parameter option = Options.named("--state");
      if (arguments.all(option).stream().anyMatch(given -> !given.is(state))) {
        throw new UserError(variant + " means --state " + state);
      }
      arguments.with(option, state);
    }
  }

  static int number(XmlElement element, String attribute) {
    return element.attribute(attribute).small(1, AuxiliarySwitches.COUNT);
  }

  static void labels(XmlElement request, Order order) {
    request
        .numbered("ALCSHCALCSDescription", "index", 1, AuxiliarySwitches.COUNT)
        .forEach(
            (number, label) ->
                order.set(
                    "--label",
                    number
                        + "="
                        + Settings.ascii(label.child("SwitchDescription"), Dialect.LEVELS.label)));
  }

  static Reader switchTo(String variant, String element) {
    String state = Objects.requireNonNull(STATES.get(variant));
    return (request, order) -> {
      XmlElement target = request.child(element);
      order.set("--switch", String.valueOf(number(target, "index"))).set("--state", state);
      if (!state.equals("calendar")) {
        order.number("--minutes", target.child("Duration"), new Range(0, 0xFFFF));
      }
    };
  }

  /** ECS62 sets all five, so one that is not added is removed, and one not removed is added. */
  static Reader boost(String element, boolean follows) {
    return (request, order) ->
        order.list(
            "--boost",
            request
                .numbered(element, "index", AuxiliarySwitches.COUNT, AuxiliarySwitches.COUNT)
                .entrySet()
                .stream()
                .filter(entry -> entry.getValue().bool() == follows)
                .map(entry -> entry.getKey().toString())
                .toList());
  }

  static void level(XmlElement request, Order order) {
    order.set("--controller", String.valueOf(number(request, "auxiliaryControllerN")));
    order.instant("--start", Times.instant(request.child("StartDateTime")));
    order.instant("--end", Times.instant(request.child("EndDateTime")));
    order.number(
        "--level", request.child("CommandedStateLevel"), new Range(0, AuxiliarySwitches.FULL));
    order.set("--direction", request.has("InputFromControlledLoad") ? "input" : "output");
  }
}
