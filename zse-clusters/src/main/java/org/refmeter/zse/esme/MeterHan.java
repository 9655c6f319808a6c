package org.refmeter.zse.esme;

import org.refmeter.core.StartUp;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.electricity.meter.Meter;
import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.join.DeviceLog;
import org.refmeter.core.gbcs.join.JoinResult;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.zse.keys.KeyExchange;
import org.refmeter.zse.keys.StaleKeys;
import org.refmeter.zse.link.OtaClient;
import org.refmeter.zse.server.BasicServer;
import org.refmeter.zse.server.CalendarSeries;
import org.refmeter.zse.server.CalendarServer;
import org.refmeter.zse.server.DeviceManagementServer;
import org.refmeter.zse.server.Edition;
import org.refmeter.zse.server.EventsServer;
import org.refmeter.zse.server.MessagingServer;
import org.refmeter.zse.server.Partners;
import org.refmeter.zse.server.Publishers;
import org.refmeter.zse.server.TimeServer;
import org.refmeter.zse.zcl.ZclFrame;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclType;

/** The meter's Energy Services Interface: one endpoint, and one more for each of twin elements. */
public final class MeterHan implements ZclNode.Owner, DeviceLog.Listener {

  private static final int MAIN = HubLink.ENDPOINT;

  private final Meter meter;
  private final HubLink hub;
  private final ZclNode node;
  private final Partners partners;
  private final Pairing pairing;
  private final AccessControl access;
  private final KeyExchange keys;
  private final OtaClient ota;
  private final Usage usage;
  private final StaleKeys staleKeys;
  private final ElementOffer primary;
  private final ElementOffer secondary;
  private final CalendarSeries nonDisablement;
  private final CalendarSeries switches;
  private final Edition message;
  private final DeviceManagementServer.Editions management;
  private final Publishers publishers;

  private int activationsSeen;

  public MeterHan(Meter meter, HubLink hub) {
    this.meter = meter;
    this.hub = hub;
    node = hub.node;
    partners =
        new Partners(meter.settings.store, meter.deviceLog, HanRegion.PARTNERS, HanRegion.BINDINGS);
    publishers = new Publishers(node.radio, partners);
    pairing = new Pairing(node.radio, meter.deviceLog, partners);
    access = new AccessControl(meter, node.radio, hub.membership, partners);
    usage = new Usage(meter);
    staleKeys = new StaleKeys(meter.settings.store, HanRegion.STALE_KEYS, node.radio);
    primary = new ElementOffer(meter, meter.tariff.primary());
    secondary = new ElementOffer(meter, meter.tariff.secondary());
    nonDisablement =
        ScheduleCalendar.series(
            CalendarSeries.FRIENDLY_CREDIT,
            meter.settings,
            HanRegion.NON_DISABLEMENT_CALENDAR,
            meter.payment.settings.nonDisablement,
            null);
    switches =
        ScheduleCalendar.series(
            CalendarSeries.AUXILIARY_SWITCHES,
            meter.settings,
            HanRegion.SWITCH_CALENDAR,
            meter.switches.calendar,
            meter.switches);
    message = new Edition(meter.settings, HanRegion.MESSAGE);
    management = new DeviceManagementServer.Editions(meter.settings, HanRegion.MANAGEMENT);
    keys = new KeyExchange(node, MAIN, this::exchangeEnded);
    ota = new OtaClient(node, MAIN, meter);
    hub.setOwner(this);
    meter.deviceLog.setListener(this);
    meter.deviceLog.setKeyEstablishment(pairing);
  }

  /** Call once the store is open, and so the variant is known. */
  @StartUp
  public void start() {
    Variant variant = meter.variant();

    addElement(
        MAIN, Usage.Total.BOTH_ELEMENTS, primary, primary.calendars, nonDisablement, switches);
    publishers.add(new PrepaymentServer(node, MAIN, meter, partners, usage));

    publishers.add(new LoadControlServer(node, MAIN, meter, partners));
    addDeviceManagement();
    EventsServer events =
        new EventsServer(node, MAIN, meter.events.eventLog(), meter.tenancy, partners);
    meter.events.setHanListener(events);
    publishers.add(events);
    if (variant == Variant.TWIN) {
      addElement(MAIN + 1, Usage.Total.PRIMARY, primary, primary.calendars);
      addElement(MAIN + 2, Usage.Total.SECONDARY, secondary, secondary.calendars);
    }

    node.start(Radio.ENERGY_SERVICES_INTERFACE);
  }

  /** True while the meter is on a network, and has agreed a key with its hub. */
  public boolean isMember() {
    return hub.membership.isMember();
  }

  /** Nothing is published during a command, when a setting may be half changed. */
  public boolean step(long nowMillis, boolean inCommand) {
    boolean member = isMember();
    boolean busy = keys.step(nowMillis);
    hub.membership.step(nowMillis, keys);
    busy |= staleKeys.step(nowMillis);
    if (!staleKeys.isErasing()) { // Or a device that is joined again could lose its new key.
      busy |= pairing.step(nowMillis, keys, member);
    }
    busy |= hub.keepAlive.step(nowMillis, member);
    busy |= hub.clock.step(nowMillis, member);
    busy |= ota.step(nowMillis, member);
    hub.tunnels.step(nowMillis, member);
    usage.followBills();
    if (inCommand || activationsSeen != meter.settings.activations()) {
      activationsSeen = meter.settings.activations();
      publishers.settingsChanged();
    }
    if (!inCommand) {
      publishers.step();
    }
    return node.step(nowMillis) || busy;
  }

  @Override
  public boolean admits(ZclFrame frame) {
    return access.admits(frame);
  }

  @Override
  public boolean mayTell(long peer) {
    return partners.trusted(peer) != null;
  }

  @Override
  public void bound(long peer, int cluster, int localEndpoint, int peerEndpoint) {
    partners.bind(peer, cluster, localEndpoint, peerEndpoint);
    meter.settings.store.requestCommit();
  }

  @Override
  public void unbound(long peer, int cluster, int localEndpoint) {
    partners.unbind(peer, cluster, localEndpoint);
    meter.settings.store.requestCommit();
  }

  @Override
  public void partnerKeyGiven(long peer) {
    pairing.partnerKeyGiven(peer);
    meter.settings.store.requestCommit();
  }

  @Override
  public void joinedAfresh() {
    pairing.joinedAfresh();
    meter.events.raise(DeviceEvent.JOINED_HAN);
    meter.settings.store.requestCommit();
  }

  @Override
  public void added(int slot, long entityId) {
    partners.joined(slot, entityId);
  }

  @Override
  public void removed(int slot, long entityId) {
    partners.left(slot, entityId);
    node.reporting.forget(entityId);
    staleKeys.add(slot, entityId);
  }

  @StartUp
  private void addElement(
      int endpoint, Usage.Total total, ElementOffer offer, CalendarSeries... calendars) {

    Variant variant = meter.variant();
    int mains =
        variant == Variant.POLYPHASE
            ? BasicServer.THREE_PHASE_MAINS
            : BasicServer.SINGLE_PHASE_MAINS;
    new BasicServer(
        node, endpoint, "ESME " + (char) variant.letter(), mains, meter.firmwareVersion);
    new TimeServer(node, endpoint, meter.clock);
    publishers.add(new MeteringServer(node, endpoint, meter, partners, usage, total, offer.tiers));
    publishers.add(new ElementPrices(node, endpoint, meter, partners, total, offer));
    CalendarServer calendar = new CalendarServer(node, endpoint, meter.clock, partners, calendars);
    for (int number = 1; number <= AuxiliarySwitches.COUNT; number++) {
      calendar.labelSwitch(number, meter.switches.get(number).label);
    }
    publishers.add(calendar);
    publishers.add(new MessagingServer(node, endpoint, meter.details.message, partners, message));
    if (endpoint != MAIN) {
      new LoadControlServer.WithoutSwitches(node, endpoint);
    }
  }

  @StartUp
  private void addDeviceManagement() {
    SiteId site = new SiteId(meter.site, Usage.Total.BOTH_ELEMENTS);
    DeviceManagementServer server =
        new DeviceManagementServer(
            node, MAIN, meter.details, meter.tenancy, site::get, partners, management);
    server
        .attributes
        .number(0x0400, ZclType.UINT32, meter.site.mediumPower::get)
        .number(0x0401, ZclType.UINT32, meter.site.highPower::get);
    publishers.add(server);
  }

  void exchangeEnded(long peer, JoinResult result) {
    hub.membership.exchangeEnded(peer, result);
    pairing.exchangeEnded(peer, result);
    meter.settings.store.requestCommit();
  }
}
