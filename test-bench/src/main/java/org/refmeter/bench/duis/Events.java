package org.refmeter.bench.duis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.xml.XmlElement;
import org.refmeter.bench.zcl.gas.GasInputs;

/** Reading and clearing the logs of events, and saying what is to be done about each event. */
final class Events {

  // Each code is an element, such as x810D, and they come in this order.
  // spotless:off
  private static final String SUPPLIER = "810D 810E 8119 8145 8154 8155 8161 8162 8168 8183 81A0-81B3 81B8-81BE 81C0 81C1 81C4-81C6";
  private static final String SUPPLIER_POLYPHASE = "81B7";
  private static final String NETWORK = "8014 8015";
  private static final String NETWORK_SINGLE = "8002 8006 8020 8024 8028 802C 8085 8089 808D 8091 8095 8099 8010";
  private static final String NETWORK_POLYPHASE = "8003-8005 8007-8009 8021-8023 8025-8027 8029-802B 802D-802F"
      + " 8086-8088 808A-808C 808E-8090 8092-8094 8096-8098 809A-809C 8011 8016 8013";
  private static final String GAS_ALERTS = "810D 810E 8119 8145 8154 8155 8168 8183 8184 81A1 81A4-81B6 81B9 81BA 81BC-81C0 81C2-81C5";
  private static final String GAS_EVENTS = "810D 810E 8119 8145 8154 8155 8161 8162 8168 8183 8184 81A0 81A1 81A4-81B6 81B9 81BA 81BC-81C0 81C2-81C6";

  private static final Map<String, String> USE_CASES = new TreeMap<>(Map.of(
      "ElectricitySupplierAlerts", "ECS25a",
      "ElectricitySupplierHANAlertSettings", "ECS25a1",
      "ElectricitySupplierAlarmSettings", "ECS25a2",
      "ElectricitySupplierLoggingSettings", "ECS25a3",
      "ElectricityNetworkOperatorAlerts", "ECS25b",
      "ElectricityNetworkOperatorLoggingSettings", "ECS25b3",
      "GasSupplierAlerts", "GCS20",
      "GasSupplierAlertEventSettings", "GCS20"));
  // spotless:on

  /** GCS20 has a component for each setting. Their order has no effect, and follows the DCC's. */
  private static final Comparator<GasInputs.Events> COMPONENTS =
      Comparator.comparing((GasInputs.Events setting) -> !setting.han())
          .thenComparing(setting -> !setting.wan())
          .thenComparing(GasInputs.Events::log)
          .thenComparing(GasInputs.Events::alarm);

  private Events() {}

  static void readLog(XmlElement request, Order order) {
    XmlElement log = request.child("LogToRead");
    int place =
        log.choice("Event", "Security", "PowerEvent", "ALCSEvent", "GSMEEvent", "GSMESecurity");
    switch (place) {
      case 0 -> order.only(log, "ECS35a", "ECS35c", "CS10a");
      case 1 -> order.only(log, "ECS35b", "ECS35d", "CS10b");
      case 2 -> order.only(log, "ECS35e");
      case 3 -> order.only(log, "ECS35f", "ECS35g");
      default -> {
        if (!order.isFor(Product.PROXY)) {
          throw log.error("names the copy of a gas meter's log, which only a gas proxy has");
        }
        order.only(log, place == 4 ? "CS10a" : "CS10b");
        order.set(GasInputs.METERS_LOG, true);
      }
    }
  }

  static void clearLog(XmlElement request, Order order) {
    request
        .optional("ESMEEventLogType")
        .ifPresentOrElse(
            log -> order.only(log, log.choice("ESME", "ALCS") == 0 ? "ECS15a" : "ECS15c"),
            () -> order.only(request, "ECS15a", "CS11"));
  }

  static void behaviour(XmlElement request, Order order) {
    XmlElement settings = request.child(USE_CASES.keySet().toArray(String[]::new));
    order.only(settings, Objects.requireNonNull(USE_CASES.get(settings.name())));
    if (settings.name().startsWith("Gas")) {
      gas(settings, order);
      return;
    }
    List<XmlElement> events = new ArrayList<>();
    if (settings.name().startsWith("ElectricitySupplier")) {
      addGroup(settings, "SupplierESMECommon", SUPPLIER, events);
      addGroup(settings, "SupplierESMEPolyPhase", SUPPLIER_POLYPHASE, events);
    } else {
      addGroup(settings, "NetworkOperatorESMECommon", NETWORK, events);
      if (!addGroup(settings, "NetworkOperatorESMESinglePhase", NETWORK_SINGLE, events)) {
        addGroup(settings, "NetworkOperatorESMEPolyPhase", NETWORK_POLYPHASE, events);
      }
    }
    order.list("--on", events.stream().filter(Events::isEnabled).map(Events::code).toList());
    order.list(
        "--off", events.stream().filter(event -> !isEnabled(event)).map(Events::code).toList());
  }

  /** The older of the two forms speaks only of the alert, so the event is logged either way. */
  private static void gas(XmlElement settings, Order order) {
    boolean onlyAlerts = settings.is("GasSupplierAlerts");
    Map<GasInputs.Events, GasInputs.Events> groups = new TreeMap<>(COMPONENTS);
    for (XmlElement event : listed(settings, onlyAlerts ? GAS_ALERTS : GAS_EVENTS)) {
      GasInputs.Events setting =
          onlyAlerts
              ? new GasInputs.Events(new ArrayList<>(), isEnabled(event), false, true, false)
              : new GasInputs.Events(
                  new ArrayList<>(),
                  isEnabled(event.child("WANAlert")),
                  isEnabled(event.child("HANAlert")),
                  isEnabled(event.child("EventLog")),
                  isEnabled(event.child("Alarm")));
      groups
          .computeIfAbsent(setting, first -> first)
          .codes()
          .add(Integer.parseInt(code(event), 16));
    }
    if (groups.isEmpty()) {
      settings.requireAllRead();
      throw settings.error("names no event");
    }
    order.set(GasInputs.EVENTS, new GasInputs.EventSettings(List.copyOf(groups.values())));
  }

  private static boolean addGroup(
      XmlElement settings, String name, String codes, List<XmlElement> events) {
    Optional<XmlElement> group = settings.optional(name);
    group.ifPresent(found -> events.addAll(listed(found, codes)));
    return group.isPresent();
  }

  private static List<XmlElement> listed(XmlElement group, String codes) {
    List<XmlElement> events = new ArrayList<>();
    for (String run : codes.split(" ", -1)) {
      int last = Integer.parseInt(run.substring(run.length() - 4), 16);
      for (int code = Integer.parseInt(run.substring(0, 4), 16); code <= last; code++) {
        group.optional("x%04X".formatted(code)).ifPresent(events::add);
      }
    }
    return events;
  }

  private static String code(XmlElement event) {
    return event.name().substring(1);
  }

  private static boolean isEnabled(XmlElement setting) {
    return setting.choice("Disable", "Enable") == 1;
  }
}
