package org.refmeter.zse.gpf.display;

import org.refmeter.core.StartUp;
import org.refmeter.core.gas.terms.GasTerms;
import org.refmeter.core.gbcs.event.DeviceEvent;
import org.refmeter.core.gbcs.join.DeviceLog;
import org.refmeter.core.hub.device.Hub;
import org.refmeter.core.hub.log.ChfDeviceLog;
import org.refmeter.core.hub.log.Standing;
import org.refmeter.core.hub.proxy.GasProxy;
import org.refmeter.core.hub.routing.Roster;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.gpf.mirror.Mirror;
import org.refmeter.zse.gpf.mirror.MirrorRegion;
import org.refmeter.zse.gpf.mirror.Reports;
import org.refmeter.zse.gsme.GasCalendars;
import org.refmeter.zse.server.BasicServer;
import org.refmeter.zse.server.CalendarSeries;
import org.refmeter.zse.server.CalendarServer;
import org.refmeter.zse.server.DeviceManagementServer;
import org.refmeter.zse.server.Edition;
import org.refmeter.zse.server.EventsServer;
import org.refmeter.zse.server.MessagingServer;
import org.refmeter.zse.server.Partners;
import org.refmeter.zse.server.Publishers;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclFrame;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/** The gas proxy's two endpoints on the hub's radio (GBCS 10.3), and who may use them. */
public final class ProxyHan {
  /** What the supplier has set. The meter asks for its mirror here. */
  public static final int INTERFACE_ENDPOINT = 2;

  /** What the meter has pushed. */
  public static final int MIRROR_ENDPOINT = 3;

  // Their device ids.
  public static final int ENERGY_SERVICES_INTERFACE = 0x0500;
  public static final int METERING_DEVICE = 0x0501;

  /** In the Basic cluster. As 1, it says that there is room for a mirror (GBCS 10.2.2). */
  private static final int PHYSICAL_ENVIRONMENT = 0x0011;

  private final ZclNode node;
  private final GasProxy proxy;
  private final ChfDeviceLog devices;
  private final Partners partners;

  /** The id in each slot of the proxy's log, as the partners have it. */
  private final Region followed;

  private final Publishers publishers;
  private final DisplayMetering metering;

  private long commitsSeen = -1;
  private long dayStart;
  private boolean hasDisplay;

  public ProxyHan(ZclNode node, Hub hub, Mirror.Owner owner) {
    this.node = node;
    proxy = hub.proxy;
    devices = hub.devices;
    partners =
        new Partners(proxy.store, proxy.deviceLog, MirrorRegion.PARTNERS, MirrorRegion.BINDINGS);
    followed = proxy.store.region(MirrorRegion.FOLLOWED, 8 * DeviceLog.CAPACITY);
    publishers = new Publishers(node.radio, partners);
    Reports reports = new Reports(proxy);
    metering = new DisplayMetering(node, MIRROR_ENDPOINT, proxy, partners, reports.energy);
    DisplayPrepayment prepayment =
        new DisplayPrepayment(node, MIRROR_ENDPOINT, proxy, partners, reports.cost);
    EventsServer events =
        new EventsServer(node, INTERFACE_ENDPOINT, proxy.logs.meterEvents, proxy.tenancy, partners);
    new Mirror(node, events, hub, owner, reports, metering, prepayment);
    publishers.add(events);
    publishers.add(metering);
    publishers.add(prepayment);
    addBasic(MIRROR_ENDPOINT);
    addBasic(INTERFACE_ENDPOINT).attributes.constant(PHYSICAL_ENVIRONMENT, ZclType.ENUM8, 1);
    addInterface(proxy.terms);
  }

  /** Whatever a display could be told of is committed first, or else comes with a new day. */
  public boolean step() {
    if (isStale()) {
      commitsSeen = proxy.store.witnessedCommits();
      dayStart = Dates.startOf(Dates.dayOf(proxy.clock.now()));
      followLog();
      publishers.settingsChanged();
      if (hasDisplay) {
        publishers.step(); // Before a newcomer is trusted, or it would be told twice.
        followKeys();
      }
    }
    return hasDisplay && publishers.step();
  }

  public long wakeAt(long nowMillis) {
    if (isStale()) {
      return nowMillis;
    }
    return hasDisplay ? proxy.clock.millisAt(dayStart + Dates.SECONDS_PER_DAY) : Task.NEVER;
  }

  /**
   * GBCS 13.7.3, for a device that has agreed a key with the hub. Only a gas meter may push, and
   * only a device in the proxy's log may read. Anything else is logged, alerted and not answered.
   */
  public boolean admits(int slot, ZclFrame frame) {
    if (frame.cluster >> 4 != ClusterId.PRICE >> 4
        || frame.cluster == ClusterId.TUNNELING
        || frame.cluster == ClusterId.SUB_GHZ
        || (frame.cluster == ClusterId.METERING && frame.readsOnly(DisplayMetering.DEVICE_TYPE))) {
      return true;
    }
    boolean isJoined = proxy.deviceLog.typeOf(frame.sender.eui) != null;
    ZseCommand command = frame.command();
    boolean allowed =
        frame.receiver() == Side.CLIENT
            ? devices.isGasMeter(slot) || (devices.type(slot) == null && !isJoined)
            : isJoined && (command == null || !command.acts());
    if (!allowed || !frame.secure) {
      proxy.events.raise(DeviceEvent.AUTHENTICATION_FAILED);
    }
    return allowed && frame.secure;
  }

  /**
   * A display that has restarted binds again, and cannot know that it is joined until it is told.
   */
  public void bound(long peer, int cluster, int localEndpoint, int peerEndpoint) {
    partners.bind(peer, cluster, localEndpoint, peerEndpoint);
    proxy.store.requestCommit();
    if (cluster == ClusterId.METERING) {
      metering.welcome(proxy.deviceLog.slotOf(peer));
    }
  }

  public void unbound(long peer, int cluster, int localEndpoint) {
    partners.unbind(peer, cluster, localEndpoint);
    proxy.store.requestCommit();
  }

  private boolean isStale() {
    return commitsSeen != proxy.store.witnessedCommits()
        || !Dates.isWithin(proxy.clock.now(), dayStart, dayStart + Dates.SECONDS_PER_DAY);
  }

  private void followLog() {
    hasDisplay = false;
    for (int slot = 0; slot < DeviceLog.CAPACITY; slot++) {
      long was = followed.i64(8 * slot);
      long is = proxy.deviceLog.entityIdAt(slot);
      if (was != is && was != 0) {
        partners.left(slot, was);
        node.reporting.forget(was);
      }
      if (was != is && is != 0) {
        partners.joined(slot, is);
      }
      followed.putI64(8 * slot, is);
      hasDisplay |= is != 0;
    }
  }

  /** A join by method B needs no new key: the proxy uses the device's key with the hub. */
  private void followKeys() {
    for (int slot = 0; slot < DeviceLog.CAPACITY; slot++) {
      int inHub = devices.slotOf(proxy.deviceLog.entityIdAt(slot));
      partners.setKeyed(
          slot, inHub != Roster.NOT_FOUND && devices.standing(inHub) == Standing.AGREED);
    }
  }

  @StartUp
  private Cluster addBasic(int endpoint) {
    return new BasicServer(
        node, endpoint, "GPF", BasicServer.SINGLE_PHASE_MAINS, proxy.firmwareVersion);
  }

  @StartUp
  private void addInterface(GasTerms terms) {
    int endpoint = INTERFACE_ENDPOINT;
    CalendarSeries rates =
        TappedCalendar.series(
            CalendarSeries.DELIVERED, proxy, MirrorRegion.RATE_CALENDAR, terms.tariff.calendar);
    CalendarSeries friendly =
        TappedCalendar.series(
            CalendarSeries.FRIENDLY_CREDIT,
            proxy,
            MirrorRegion.NON_DISABLEMENT_CALENDAR,
            terms.nonDisablement);
    publishers.add(new DisplayPrices(node, endpoint, proxy, partners));
    publishers.add(
        new CalendarServer(
            node,
            endpoint,
            proxy.clock,
            partners,
            rates.alsoKnownAs(GasCalendars.TARIFF_ID),
            friendly.alsoKnownAs(GasCalendars.NON_DISABLEMENT_ID)));
    publishers.add(
        new MessagingServer(
            node,
            endpoint,
            terms.details.message,
            partners,
            new Edition(proxy.settings, MirrorRegion.MESSAGE)));
    publishers.add(
        new DeviceManagementServer(
            node,
            endpoint,
            terms.details,
            proxy.tenancy,
            proxy.mirrored.mprn::get,
            partners,
            new DeviceManagementServer.Editions(proxy.settings, MirrorRegion.MANAGEMENT)));
  }
}
