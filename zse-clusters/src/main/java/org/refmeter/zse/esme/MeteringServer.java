package org.refmeter.zse.esme;

import static org.refmeter.zse.zcl.ZclType.ENUM8;
import static org.refmeter.zse.zcl.ZclType.INT24;
import static org.refmeter.zse.zcl.ZclType.MAP8;
import static org.refmeter.zse.zcl.ZclType.OCTETS;
import static org.refmeter.zse.zcl.ZclType.UINT24;
import static org.refmeter.zse.zcl.ZclType.UINT32;
import static org.refmeter.zse.zcl.ZclType.UINT48;
import static org.refmeter.zse.zcl.ZclType.UINT8;
import static org.refmeter.zse.zcl.ZclType.UTC;

import org.refmeter.core.StartUp;
import org.refmeter.core.electricity.EnergyRegisters;
import org.refmeter.core.electricity.Variant;
import org.refmeter.core.electricity.meter.Meter;
import org.refmeter.core.electricity.quality.Peak;
import org.refmeter.core.electricity.tariff.Element;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.port.Sample;
import org.refmeter.zse.server.BasicServer;
import org.refmeter.zse.server.MeterCodes;
import org.refmeter.zse.server.Partners;
import org.refmeter.zse.server.ProfileReader;
import org.refmeter.zse.server.Publisher;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/** The Metering cluster, for the whole meter or for one element. Values are in Wh and W. */
final class MeteringServer extends Cluster implements Publisher {
  static final int DEVICE_TYPE = 0x0306;

  private static final int SUPPLY_STATUS = 0x0014;
  private static final int SERVICE_DISCONNECTED = 0x40;
  private static final int FIRST_ELEMENT = 13;
  private static final int POLYPHASE = 15;
  private static final int UPDATE_SECONDS = 1;
  private static final int MAX_FAST_POLL_MINUTES = 15;

  /** No leading zeros, six digits before the point and three after. */
  private static final int FORMAT = 0x80 | (6 << 3) | 3;

  private final Meter meter;
  private final Partners partners;
  private final Usage.Total total;
  private final ProfileReader profile;
  private final SnapshotReader snapshots;
  private final Partners.Telling supply = to -> report(SUPPLY_STATUS, SUPPLY_STATUS, to);
  private int supplyTold;

  MeteringServer(
      ZclNode node,
      int endpoint,
      Meter meter,
      Partners partners,
      Usage usage,
      Usage.Total total,
      Tiers tiers) {
    super(node, ClusterId.METERING, Side.SERVER, endpoint);
    this.meter = meter;
    this.partners = partners;
    this.total = total;
    profile = new EnergyProfiles(this, meter, total);
    snapshots = new SnapshotReader(this, meter, total, tiers);
    supplyTold = MeterCodes.supplyStatus(meter.supply);
    SiteId site = new SiteId(meter.site, total);
    ByteView serial = BasicServer.ascii(String.format("%016X", meter.identity.entityId()));
    Element element = tiers.element.element();
    // spotless:off
    attributes
        .number(0x0000, UINT48, () -> usage.now(total))                   // Summation delivered
        .number(0x0001, UINT48, this::exported)                           // Summation received
        .number(0x0007, UTC, meter.clock::now)                            // When those were read
        .series(0x000A, 2, 1, UINT8, index -> UPDATE_SECONDS)             // Usual, and fast
        .number(SUPPLY_STATUS, ENUM8, () -> MeterCodes.supplyStatus(meter.supply))
        .number(0x0020, ENUM8, tiers::active)                             // Active register tier
        .series(0x0100, element.rates(), 2, UINT48, tier -> tiers.numbers().summation(tiers, tier + 1))
        .number(0x0200, MAP8, this::status)
        .number(0x0207, ENUM8, this::ambientConsumption)
        .constant(0x0300, ENUM8, 0)                                       // Unit: kWh and kW
        .constant(0x0301, UINT24, 1)                                      // Multiplier
        .constant(0x0302, UINT24, 1000)                                   // Divisor
        .series(0x0303, 3, 1, MAP8, index -> FORMAT)                      // Summation, demand, past
        .constant(DEVICE_TYPE, MAP8, deviceType(meter, total))
        .text(0x0307, OCTETS, site::get)
        .text(0x0308, OCTETS, () -> serial)
        .text(0x0311, OCTETS, meter.details.customerNumber::get)
        .number(0x0400, INT24, this::watts)                               // Instantaneous demand
        .series(0x0401, 2, 2, UINT24, back -> usage.day(total, back))     // Today, yesterday
        .series(0x0420, 7, 2, UINT24, back -> usage.day(total, back + 2)) // The seven days before
        .series(0x0430, 6, 2, UINT24, back -> usage.week(total, back))
        .series(0x0440, 14, 2, UINT32, back -> usage.month(total, back))
        .constant(0x0500, UINT8, ProfileReader.MAX_PERIODS);
    // spotless:on
    for (int i = 1; element.bands() > 0 && i <= TierNumbers.MAX_WITH_BLOCKS; i++) {
      int tier = i;
      attributes.series(
          0x0700 + 0x10 * tier,
          Element.BLOCKS,
          1,
          UINT48,
          block -> tiers.numbers().summation(tiers, tier, block));
    }
    if (total == Usage.Total.BOTH_ELEMENTS) {
      addWholeMeter(usage, meter.demand.imported);
    }
  }

  /** The meter keeps neither a peak nor a cost for each element. */
  @StartUp
  private void addWholeMeter(Usage usage, Peak peak) {
    // spotless:off
    attributes
        .number(0x0002, UINT48, () -> ifShown(peak, peak.watts()))        // Maximum demand
        .number(0x0008, UTC, () -> ifShown(peak, peak.time()))
        .number(0x0A00, UINT32, usage::billToDate)
        .number(0x0A01, UTC, meter.clock::now)
        .constant(0x0A04, MAP8, Tiers.PRICE_DIGITS << 4);
    // spotless:on
  }

  /** The half hour that ends as a tenancy begins is the last tenant's. */
  private long ifShown(Peak peak, long value) {
    return meter.tenancy.withholds(peak.time() - 1) ? ZclType.NO_VALUE : value;
  }

  /** It is the Price cluster's commodity type too (GBCS 10.4.2.11). */
  static int deviceType(Meter meter, Usage.Total total) {
    if (total == Usage.Total.BOTH_ELEMENTS) {
      return meter.variant() == Variant.POLYPHASE ? POLYPHASE : 0;
    }
    return total == Usage.Total.PRIMARY ? FIRST_ELEMENT : FIRST_ELEMENT + 1;
  }

  @Override
  public void publishChanges(boolean settingsChanged) {
    if (supplyTold != MeterCodes.supplyStatus(meter.supply)) {
      supplyTold = MeterCodes.supplyStatus(meter.supply);
      partners.publish(this, supply);
    }
  }

  @Override
  public void welcome(int slot) {
    partners.tell(slot, this, supply);
  }

  @Override
  protected int command(ZseCommand command, Payload payload, Peer sender) {
    switch (command) {
      case GET_PROFILE:
        return profile.sendProfile(payload, sender);
      case GET_SAMPLED_DATA:
        return profile.sendSamples(payload, sender);
      case GET_SNAPSHOT:
        return snapshots.send(payload, sender);
      case REQUEST_FAST_POLL:
        return grantFastPoll(payload, sender);
      case LOCAL_CHANGE_SUPPLY:
        return enableSupply(payload.small("status"));
      default:
        return ZclStatus.UNSUPPORTED_CLUSTER_COMMAND;
    }
  }

  /** Values are new each second anyway, so nothing has to change. */
  private int grantFastPoll(Payload request, Peer to) {
    long end = meter.clock.now() + 60L * Math.min(MAX_FAST_POLL_MINUTES, request.small("minutes"));
    int seconds = Math.max(UPDATE_SECONDS, request.small("seconds"));
    return send(begin(ZseCommand.FAST_POLL_RESPONSE, to).u8(seconds).u32(end));
  }

  /** PECS03. A PPMID can only turn on a supply that is armed (GBCS 13.7.3). */
  private int enableSupply(int proposed) {
    boolean done = proposed == MeterCodes.SUPPLY_ON && meter.supply.enableIfArmed();
    PpmidCommand.ENABLE_SUPPLY.record(meter, done);
    if (proposed != MeterCodes.SUPPLY_ON) {
      return ZclStatus.NOT_AUTHORISED;
    }
    return done ? ZclStatus.SUCCESS : ZclStatus.FAILURE;
  }

  private long exported() {
    return total == Usage.Total.SECONDARY
        ? 0
        : meter.energy.read(EnergyRegisters.Register.ACTIVE_EXPORT);
  }

  private long status() {
    return MeterCodes.supplyStatus(meter.supply) == MeterCodes.SUPPLY_ON ? 0 : SERVICE_DISCONNECTED;
  }

  private long watts() {
    Sample now = meter.metering.now();
    if (total == Usage.Total.BOTH_ELEMENTS) {
      return now.watts;
    }
    return total == Usage.Total.PRIMARY ? now.primaryWatts : (long) now.watts - now.primaryWatts;
  }

  /** Low, medium or high. */
  private long ambientConsumption() {
    if (watts() >= meter.site.highPower.get()) {
      return 2;
    }
    return watts() >= meter.site.mediumPower.get() ? 1 : 0;
  }
}
