package org.refmeter.zse.esme;

import java.util.ArrayList;
import java.util.List;
import org.refmeter.core.StartUp;
import org.refmeter.core.join.DeviceLog;
import org.refmeter.core.join.JoinResult;
import org.refmeter.core.meter.Meter;
import org.refmeter.core.meter.Variant;
import org.refmeter.zse.keys.KeyExchange;
import org.refmeter.zse.zcl.ZclFrame;
import org.refmeter.zse.zcl.ZclNode;

/** The meter's Energy Services Interface: one endpoint, and one more for each of twin elements. */
public final class MeterHan implements ZclNode.Owner, DeviceLog.Listener {
  private static final int ENERGY_SERVICES_INTERFACE = 0x0500;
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
  private final Tiers primary;
  private final Tiers secondary;
  private final Edition message;
  private final DeviceManagementServer.Editions management;
  private Publisher[] publishers = {};
  private boolean commandRan = true;
  private int activationsSeen;

  public MeterHan(Meter meter, HubLink hub) {
    this.meter = meter;
    this.hub = hub;
    node = hub.node;
    partners = new Partners(meter.settings.store, meter.deviceLog);
    pairing = new Pairing(node.radio, meter.deviceLog, partners);
    access = new AccessControl(meter, node.radio, hub.membership, partners);
    usage = new Usage(meter);
    primary = new Tiers(meter, meter.tariff.primary(), HanRegion.ELEMENTS);
    secondary = new Tiers(meter, meter.tariff.secondary(), HanRegion.ELEMENTS + 3);
    message = new Edition(meter.settings, HanRegion.MESSAGE);
    management = new DeviceManagementServer.Editions(meter.settings);
    keys = new KeyExchange(node, MAIN, this::exchangeEnded);
    ota = new OtaClient(node, MAIN, meter);
    hub.setOwner(this);
    meter.deviceLog.setListener(this);
    meter.deviceLog.setKeyEstablishment(pairing);
  }

  /** Call once the store is open, and so the variant is known. */
  @StartUp
  public void start() {
    Variant variant = meter.identity.variant();
    List<Publisher> all = new ArrayList<>();
    new BasicServer(node, MAIN, variant, meter.firmwareVersion);
    addElement(MAIN, Usage.Total.BOTH_ELEMENTS, primary, all);
    all.add(new PrepaymentServer(node, MAIN, meter, partners, usage));
    all.add(new MessagingServer(node, MAIN, meter, partners, message));
    all.add(new LoadControlServer(node, MAIN, meter, partners));
    all.add(new DeviceManagementServer(node, MAIN, meter, partners, management));
    all.add(new EventsServer(node, MAIN, meter, partners));
    if (variant == Variant.TWIN) {
      addElement(MAIN + 1, Usage.Total.PRIMARY, primary, all);
      addElement(MAIN + 2, Usage.Total.SECONDARY, secondary, all);
    }
    publishers = all.toArray(publishers);
    node.start(ENERGY_SERVICES_INTERFACE);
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
    busy |= pairing.step(nowMillis, keys, member);
    busy |= hub.clock.step(nowMillis, member);
    busy |= ota.step(nowMillis, member);
    hub.tunnel.step(nowMillis);
    if (inCommand) {
      commandRan = true;
    } else if (node.radio.hasRoom()) {
      publishChanges();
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
  public void joinedAfresh() {
    pairing.joinedAfresh();
    meter.settings.store.requestCommit();
  }

  @Override
  public void added(int slot, long entityId) {
    partners.forget(slot);
  }

  @Override
  public void removed(int slot, long entityId) {
    partners.forget(slot);
    node.reporting.forget(entityId);
    node.radio.keys().forget(entityId);
  }

  @StartUp
  private void addElement(int endpoint, Usage.Total total, Tiers tiers, List<Publisher> all) {
    all.add(new MeteringServer(node, endpoint, meter, partners, usage, total, tiers));
    all.add(new PriceServer(node, endpoint, meter, partners, tiers));
    all.add(new CalendarServer(node, endpoint, meter, partners, tiers));
  }

  private void publishChanges() {
    boolean settingsChanged = commandRan || activationsSeen != meter.settings.activations();
    commandRan = false;
    activationsSeen = meter.settings.activations();
    for (Publisher publisher : publishers) {
      publisher.publishChanges(settingsChanged);
    }
  }

  private void exchangeEnded(long peer, JoinResult result) {
    hub.membership.exchangeEnded(peer, result);
    pairing.exchangeEnded(peer, result);
    meter.settings.store.requestCommit();
  }
}
