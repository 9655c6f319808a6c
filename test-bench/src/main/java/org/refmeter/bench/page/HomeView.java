package org.refmeter.bench.page;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.refmeter.bench.lab.HomeDisplay;
import org.refmeter.bench.lab.HomeNetwork;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Simulation;
import org.refmeter.bench.lab.Traffic;
import org.refmeter.bench.pki.KnownDevice;
import org.refmeter.bench.product.Product;
import org.refmeter.bench.scenario.Session;
import org.refmeter.board.esme.TappedMeter;
import org.refmeter.board.gsme.TappedGasMeter;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.hub.HubFirmware;
import org.refmeter.board.tap.Glance;
import org.refmeter.core.gbcs.join.DeviceLog;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.port.Display;
import org.refmeter.sim.han.ReadyMadeHub;

/** What can be seen of each device of a simulated home. */
final class HomeView {
  private static final String DISPLAY = "display";
  private static final String PROXY = "proxy";

  /** How often the in-home display asks, in simulated time. */
  private static final int DISPLAY_SECONDS = 10;

  private static final List<View.Fact> NO_POWER = List.of(new View.Fact("Power", "none"));

  private final Session session;
  private final Simulation simulation;
  private final Map<String, Product> products = new LinkedHashMap<>();
  private final Map<String, Long> ids = new HashMap<>();
  private List<View.Fact> display = List.of();
  private long displayDue;

  HomeView(Session session) {
    this.session = session;
    simulation = session.simulation();
    for (String name : session.devices()) {
      KnownDevice device = session.partiesTo(name).headEnd().device();
      products.put(name, device.product());
      ids.put(name, device.entityId());
    }
  }

  List<View.Device> devices() {
    if (hasOwnHub()) { // It may have been replaced.
      ids.put(NewHome.HUB, hub().hub().entityId());
      ids.put(PROXY, hub().hub().proxyId());
    }
    ids.put(DISPLAY, simulation.state().deviceLog.firstOf(DeviceType.TYPE_2));
    ids.remove(DISPLAY, 0L);
    List<View.Device> devices = new ArrayList<>();
    products.forEach((name, product) -> devices.add(device(name, Plain.nameOf(product))));
    if (!hasOwnHub()) {
      devices.add(device(NewHome.HUB, "Ready-made hub"));
    }
    if (ids.containsKey(DISPLAY)) {
      devices.add(device(DISPLAY, titleOf(DISPLAY)));
    }
    return devices;
  }

  /** A hub's radio has its proxy's id. What no device has on the WAN still reaches the hub. */
  String nameOf(long id, String link) {
    Optional<String> known = ids.keySet().stream().filter(name -> idOf(name) == id).findAny();
    if (link.equals(Traffic.WAN)) {
      return known.orElse(hasOwnHub() ? NewHome.HUB : NewHome.METER);
    }
    if (id == (hasOwnHub() ? idOf(PROXY) : ReadyMadeHub.EUI)) {
      return NewHome.HUB;
    }
    return id == Traffic.WATCHED ? NewHome.METER : id == 0 ? "everyone" : known.orElse(View.id(id));
  }

  View.Face face(String name, View.World world) {
    boolean makesCodes = session.partiesTo(NewHome.METER).knowsTopUpNumbers();
    return new View.Face(
        facts(name),
        shownBy(name).map(shown -> View.panel(shown, true, makesCodes)).orElse(null),
        name.equals(DISPLAY) || name.equals(NewHome.METER) ? display() : List.of(),
        world,
        null);
  }

  /** It asks again at the next look. */
  void forgetTheDisplay() {
    displayDue = 0;
  }

  private View.Device device(String name, String title) {
    boolean sleeps = name.equals(NewHome.GAS) && runs(name);
    return new View.Device(
        name,
        title,
        ids.containsKey(name) ? View.id(idOf(name)) : "",
        runs(name) ? status(name) : "no power",
        !hasOwnHub() || name.equals(NewHome.HUB) || name.equals(PROXY) || hasLinkKey(name),
        logOf(name).map(this::namesIn).orElse(List.of()),
        sleeps ? sleep() : null);
  }

  /** The few words under its name in the drawing. */
  private String status(String name) {
    return switch (name) {
      case NewHome.METER -> simulation.state().metering.now().watts + " W";
      case NewHome.GAS -> simulation.gasMeter().gas().valve.passesGas() ? "" : "valve shut";
      case NewHome.SWITCH -> "relay " + relay();
      case NewHome.HUB -> hasOwnHub() ? "time " + Names.of(hub().hub().clock.status()) : "";
      case PROXY -> "in the hub";
      default -> "";
    };
  }

  private List<View.Fact> facts(String name) {
    if (!runs(name)) {
      return NO_POWER;
    }
    return switch (name) {
      case NewHome.METER ->
          View.facts(new TappedMeter(simulation.meter().firmware()).glance(), false);
      case NewHome.GAS -> gasFacts();
      case NewHome.HUB ->
          hasOwnHub()
              ? hubFacts()
              : List.of(new View.Fact("Commands", "none: it only passes them on"));
      case NewHome.SWITCH -> List.of(new View.Fact("Relay", relay()), joins(name));
      case NewHome.SAPC -> controllers();
      case DISPLAY -> List.of();
      default -> List.of(joins(name));
    };
  }

  private List<View.Fact> gasFacts() {
    Glance glance = new TappedGasMeter(simulation.gasMeter().stepped.firmware()).glance();
    glance.balance = Sampler.balanceOf(simulation.gasMeter().state());
    return View.facts(glance, false);
  }

  private List<View.Fact> hubFacts() {
    List<View.Fact> facts = new ArrayList<>();
    ChfDeviceLog log = hub().hub().devices;
    for (int slot = 0; slot < Roster.SLOTS; slot++) {
      if (log.id(slot) != 0 && log.id(slot) != idOf(PROXY)) {
        int frames = hub().router().mailbox(slot).waiting();
        String standing = log.standing(slot).isEstablished() ? "has a link key" : "has not joined";
        facts.add(
            new View.Fact(
                titleOf(nameOf(log.id(slot), Traffic.HAN)),
                standing + (frames > 0 ? "; frames waiting: " + frames : "")));
      }
    }
    return facts;
  }

  private List<View.Fact> controllers() {
    int[] levels = simulation.accessory(StoredDevice.SAPC).world.board().levels;
    return IntStream.range(0, levels.length)
        .mapToObj(index -> new View.Fact("Output " + (index + 1), levels[index] + "%"))
        .toList();
  }

  private View.Fact joins(String name) {
    String titles =
        logOf(name).map(this::namesIn).orElse(List.of()).stream()
            .map(this::titleOf)
            .collect(Collectors.joining(", "));
    return new View.Fact("Joined to", titles.isEmpty() ? "nothing" : titles);
  }

  /** It wakes on each half hour (GBCS 10.2.2.3). A keypad's requests wait among the frames. */
  private View.Sleep sleep() {
    long ahead = simulation.gasMeter().state().clock.now() - simulation.now();
    long wakes = ((simulation.now() + ahead) / History.HALF_HOUR + 1) * History.HALF_HOUR - ahead;
    int slot = hub().hub().devices.slotOf(idOf(NewHome.GAS));
    HomeNetwork network = simulation.network();
    return new View.Sleep(
        network.home.radioUse(StoredDevice.GSME).isAwakeAt(network.han().millis()),
        View.time(wakes),
        slot < 0 ? 0 : hub().router().mailbox(slot).waiting(),
        simulation.traffic().waiting(simulation.now()).stream().map(Traffic.Entry::title).toList());
  }

  private Optional<Display> shownBy(String name) {
    return Optional.of(name)
        .filter(this::runs)
        .map(
            running ->
                switch (running) {
                  case NewHome.METER ->
                      new TappedMeter(simulation.meter().firmware()).glance().display;
                  case NewHome.GAS -> simulation.gasMeter().world.panel().display();
                  case NewHome.KEYPAD ->
                      simulation.accessory(StoredDevice.PPMID).world.panel().display();
                  default -> null;
                });
  }

  private Optional<DeviceLog> logOf(String name) {
    return Optional.of(name)
        .filter(this::runs)
        .map(products::get)
        .map(
            product ->
                switch (product) {
                  case ESME -> simulation.state().deviceLog;
                  case GSME -> simulation.gasMeter().state().deviceLog;
                  case PROXY -> hub().hub().proxy.deviceLog;
                  case HUB -> null;
                  default ->
                      simulation.accessory(StoredDevice.valueOf(product.name()))
                          .firmware
                          .device
                          .deviceLog;
                });
  }

  private List<String> namesIn(DeviceLog log) {
    return ids.keySet().stream().filter(name -> log.typeOf(idOf(name)) != null).sorted().toList();
  }

  /** Its questions would change which frames are lost, and a saved scenario would then differ. */
  private List<View.Fact> display() {
    if (session.isWrittenDown() && simulation.surroundings.lostPercent() > 0) {
      return List.of(new View.Fact("Paused", "it does not ask while frames are being lost"));
    }
    if (simulation.now() >= displayDue) {
      displayDue = simulation.now() + DISPLAY_SECONDS;
      display = View.facts(HomeDisplay.look(simulation));
    }
    return display;
  }

  private boolean hasLinkKey(String name) {
    ChfDeviceLog log = hub().hub().devices;
    int slot = log.slotOf(idOf(name));
    return slot >= 0 && log.standing(slot).isEstablished();
  }

  /** Each cut ends within its step, but a gas meter starts only once its hub is up. */
  private boolean runs(String name) {
    return !name.equals(NewHome.GAS) || simulation.network().home.hasPower(StoredDevice.GSME);
  }

  private String relay() {
    return simulation.accessory(StoredDevice.HCALCS).isRelayClosed() ? "closed" : "open";
  }

  private String titleOf(String name) {
    Product product = products.get(name);
    return product != null
        ? Plain.nameOf(product)
        : name.equals(DISPLAY) ? "In-home display" : name;
  }

  private long idOf(String name) {
    return ids.getOrDefault(name, 0L);
  }

  private boolean hasOwnHub() {
    return products.containsKey(NewHome.HUB);
  }

  private HubFirmware hub() {
    return simulation.network().home.hub();
  }
}
