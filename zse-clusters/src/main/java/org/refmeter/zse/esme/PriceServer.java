package org.refmeter.zse.esme;

import org.refmeter.core.bytes.LeWriter;
import org.refmeter.core.meter.Meter;
import org.refmeter.core.tariff.Element;
import org.refmeter.core.time.Dates;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/** The Price cluster, for one element's active tariff. */
final class PriceServer extends Cluster implements Publisher {
  private static final int KWH = 0;
  private static final int DELIVERED = 0;
  private static final int THRESHOLDS_PER_TIER = 0x30;
  private static final int UNTIL_CHANGED = 0xFFFF;
  private static final int NOT_USED = 0xFF;
  private static final int HIGHEST_SHORT_TIER = 15;
  private static final int TIME_OF_USE_ONLY = 0x01;
  private static final int ACTIVE_BLOCK_PER_TIER = 1;
  private static final int MAX_SCHEDULED = 5;

  private final Meter meter;
  private final Partners partners;
  private final Tiers tiers;
  private final BillingPeriod billing;
  private final Partners.Telling price;
  private final Partners.Telling tariff = this::sendWholeTariff;
  private int selectorSeen = Element.NONE;

  // Endpoints may share an element, so each remembers what it has told.
  private long priceTold;
  private long tariffTold;

  PriceServer(ZclNode node, int endpoint, Meter meter, Partners partners, Tiers tiers) {
    super(node, ClusterId.PRICE, Side.SERVER, endpoint);
    this.meter = meter;
    this.partners = partners;
    this.tiers = tiers;
    billing = new BillingPeriod(meter);
    price = to -> sendPrices(meter.clock.now(), 1, to);
    // spotless:off
    attributes
        .constant(0x0202, ZclType.UINT24, 1)                           // Threshold multiplier
        .constant(0x0203, ZclType.UINT24, 1000)                        // and divisor
        .constant(0x0300, ZclType.ENUM8, 0)                            // Commodity: electricity
        .number(0x0301, ZclType.UINT32, tiers::standingCharge)
        .number(0x0611, ZclType.UINT8, tiers::inUse)
        .number(0x0612, ZclType.UINT8, this::mostThresholds)
        .constant(0x0615, ZclType.ENUM8, KWH)
        .number(0x0616, ZclType.UINT16, () -> Tiers.currency(meter.tariff))
        .constant(0x0617, ZclType.MAP8, Tiers.PRICE_DIGITS << 4)
        .number(0x0700, ZclType.UTC, billing::start)
        .number(0x0701, ZclType.UINT24, billing::minutes);
    // spotless:on
  }

  @Override
  public void publishChanges(boolean settingsChanged) {
    int selector = tiers.element.selector();
    if (settingsChanged) {
      tiers.tariffEdition.update(tiers.tariffFingerprint());
    }
    if (settingsChanged
        || selector != selectorSeen
        || tiers.element.element().bandOf(selector) != Element.NONE) {
      selectorSeen = selector;
      long print =
          Edition.mix(
              Edition.mix(selector, tiers.element.activePrice()), Tiers.currency(meter.tariff));
      tiers.priceEdition.update(print);
      tellWhatIsNew();
    }
  }

  private void tellWhatIsNew() {
    if (tariffTold != tiers.tariffEdition.id()) {
      tariffTold = tiers.tariffEdition.id();
      partners.publish(this, tariff);
    }
    if (priceTold != tiers.priceEdition.id()) {
      priceTold = tiers.priceEdition.id();
      partners.publish(this, price);
    }
  }

  @Override
  protected int command(ZseCommand command, Payload request, Peer sender) {
    switch (command) {
      case GET_CURRENT_PRICE:
        return sendPrices(meter.clock.now(), 1, sender);
      case GET_SCHEDULED_PRICES:
        int count = request.small("count");
        return sendPrices(
            Math.max(meter.clock.now(), request.number("start")),
            count == 0 ? MAX_SCHEDULED : Math.min(count, MAX_SCHEDULED),
            sender);
      case PRICE_ACKNOWLEDGEMENT:
        return ZclStatus.SUCCESS;
      case GET_TARIFF_INFORMATION:
        boolean wanted =
            (request.small("tariffType") & 0xF) == DELIVERED
                && tiers.tariffEdition.isAtLeast(request.number("minEvent"));
        return wanted ? sendTariff(sender) : ZclStatus.NOT_FOUND;
      case GET_PRICE_MATRIX:
        return isOurs(request) ? sendMatrix(sender) : ZclStatus.NOT_FOUND;
      case GET_BLOCK_THRESHOLDS:
        return isOurs(request) ? sendThresholds(sender) : ZclStatus.NOT_FOUND;
      case GET_BILLING_PERIOD:
        return sendBillingPeriod(sender);
      default:
        return ZclStatus.UNSUPPORTED_CLUSTER_COMMAND;
    }
  }

  private boolean isOurs(Payload request) {
    return request.number("tariff") == tiers.tariffEdition.id();
  }

  private int sendPrices(long from, int count, Peer to) {
    long start = from;
    for (int i = 0; i < count && start != Dates.END_OF_TIME; i++) {
      long end = tiers.element.nextSwitchAfter(start);
      sendPrice(start, end, to);
      start = end;
    }
    return ZclStatus.SUCCESS;
  }

  /** A later price has its start for its id, which is the id that it will have when it comes. */
  private void sendPrice(long start, long end, Peer to) {
    long now = meter.clock.now();
    int selector = tiers.element.selectorAt(start);
    int tier = tiers.of(selector);
    int shortTier = Math.min(tier, HIGHEST_SHORT_TIER);
    int inUse = tiers.inUse();
    int shortInUse = Math.min(inUse, HIGHEST_SHORT_TIER);
    LeWriter out = begin(ZseCommand.PUBLISH_PRICE, to).u32(Tiers.PROVIDER).u8(0);
    out.u32(start == now ? tiers.priceEdition.id() : start)
        .u32(now)
        .u8(KWH)
        .u16(Tiers.currency(meter.tariff));
    out.u8((Tiers.PRICE_DIGITS << 4) | shortTier)
        .u8((shortInUse << 4) | shortTier)
        .u32(start == now ? 0 : start);
    out.u16(end == Dates.END_OF_TIME ? UNTIL_CHANGED : (int) ((end - start + 59) / 60))
        .u32(tiers.element.priceOf(selector));
    out.u8(NOT_USED)
        .u32(-1)
        .u8(NOT_USED)
        .u32(-1)
        .u8(NOT_USED)
        .u8(NOT_USED); // Ratios, generation and other costs.
    out.u8(mostThresholds()).u8(0).u8(0).u8(0);
    send(out.u8(inUse - shortInUse).u8(tier - shortTier).u8(tier - shortTier));
  }

  private void sendWholeTariff(Peer to) {
    sendTariff(to);
    sendMatrix(to);
    sendThresholds(to);
  }

  private int sendTariff(Peer to) {
    Edition edition = tiers.tariffEdition;
    LeWriter out =
        begin(ZseCommand.PUBLISH_TARIFF_INFORMATION, to)
            .u32(Tiers.PROVIDER)
            .u32(edition.id())
            .u32(edition.id())
            .u32(edition.since());
    out.u8(tiers.hasBlocks() ? THRESHOLDS_PER_TIER : DELIVERED)
        .u8(0)
        .u8(tiers.inUse())
        .u8(mostThresholds());
    out.u8(KWH)
        .u16(Tiers.currency(meter.tariff))
        .u8(Tiers.PRICE_DIGITS << 4)
        .u32(tiers.standingCharge());
    return send(
        out.u8(tiers.hasBlocks() ? ACTIVE_BLOCK_PER_TIER : NOT_USED).number(3, 1).number(3, 1000));
  }

  private int sendMatrix(Peer to) {
    boolean blocks = tiers.hasBlocks();
    LeWriter out = beginPart(ZseCommand.PUBLISH_PRICE_MATRIX, to).u8(blocks ? 0 : TIME_OF_USE_ONLY);
    for (int tier = 1, last = blocks ? bands() : tiers.inUse(); tier <= last; tier++) {
      if (!blocks) {
        out.u8(tier).u32(tiers.price(tier));
      }
      for (int block = 0; blocks && block <= tiers.thresholds(tier); block++) {
        out.u8((tier << 4) | block).u32(tiers.price(tier, block));
      }
    }
    return send(out);
  }

  private int sendThresholds(Peer to) {
    if (mostThresholds() == 0) {
      return ZclStatus.NOT_FOUND;
    }
    LeWriter out = beginPart(ZseCommand.PUBLISH_BLOCK_THRESHOLDS, to).u8(0);
    for (int tier = 1; tier <= bands(); tier++) {
      out.u8((tier << 4) | tiers.thresholds(tier));
      for (int block = 0; block < tiers.thresholds(tier); block++) {
        out.number(6, tiers.threshold(tier, block));
      }
    }
    return send(out);
  }

  private int sendBillingPeriod(Peer to) {
    long minutes = billing.minutes();
    if (minutes == ZclType.NO_VALUE) {
      return ZclStatus.NOT_FOUND;
    }
    LeWriter out =
        begin(ZseCommand.PUBLISH_BILLING_PERIOD, to)
            .u32(Tiers.PROVIDER)
            .u32(billing.start())
            .u32(billing.start());
    return send(out.number(3, minutes).u8(0).u8(DELIVERED));
  }

  /** Each part fits one command, because APS fragments it. */
  private LeWriter beginPart(ZseCommand command, Peer to) {
    Edition edition = tiers.tariffEdition;
    return begin(command, to)
        .u32(Tiers.PROVIDER)
        .u32(edition.id())
        .u32(edition.since())
        .u32(edition.id())
        .u8(0)
        .u8(1);
  }

  private int bands() {
    return tiers.hasBlocks() ? Math.min(tiers.inUse(), Element.BANDS) : 0;
  }

  private int mostThresholds() {
    int most = 0;
    for (int tier = bands(); tier >= 1; tier--) {
      most = Math.max(most, tiers.thresholds(tier));
    }
    return most;
  }
}
