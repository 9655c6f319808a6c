package org.refmeter.zse.esme;

import org.refmeter.core.StartUp;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.electricity.meter.Meter;
import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.core.platform.han.Radio;
import org.refmeter.zse.server.BasicServer;
import org.refmeter.zse.server.CalendarSeries;
import org.refmeter.zse.server.CalendarServer;
import org.refmeter.zse.server.DeviceManagementServer;
import org.refmeter.zse.server.Edition;
import org.refmeter.zse.server.EventsServer;
import org.refmeter.zse.server.MessagingServer;
import org.refmeter.zse.server.TimeServer;
import org.refmeter.zse.zcl.ZclType;

/** The meter's Energy Services Interface: one endpoint, and one more for each of twin elements. */
public final class MeterHan extends JoiningHan {

  private final Meter meter;
  private final Usage usage;
  private final ElementOffer primary;
  private final ElementOffer secondary;
  private final CalendarSeries nonDisablement;
  private final CalendarSeries switches;
  private final Edition message;
  private final DeviceManagementServer.Editions management;

  public MeterHan(Meter meter, HubLink hub) {
    super(meter, hub);
    this.meter = meter;
    usage = new Usage(meter);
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
  }

  /** Call once the store is open, and so the variant is known. */
  @StartUp
  public void start() {
    Variant variant = meter.variant();

    addElement(
        MAIN, Usage.Total.BOTH_ELEMENTS, primary, primary.calendars, nonDisablement, switches);
    publishers.add(new PrepaymentServer(node, MAIN, meter, partners, usage));

    publishers.add(new LoadControlServer(node, MAIN, meter, meter.switches, partners));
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

  @Override
  void followOwnState() {
    usage.followBills();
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
}
