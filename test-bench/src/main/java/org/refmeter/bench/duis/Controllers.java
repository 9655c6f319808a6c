package org.refmeter.bench.duis;

import org.refmeter.bench.value.Range;
import org.refmeter.bench.xml.XmlElement;
import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.core.electricity.switches.Dialect;

/** Orders for auxiliary switches and controllers, their labels, and the boost button. */
final class Controllers {

  private Controllers() {}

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

  /** The state is a word of {@code --state}. */
  static Reader switchTo(String state, String element) {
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
