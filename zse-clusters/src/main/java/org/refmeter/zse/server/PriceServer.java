package org.refmeter.zse.server;

import static org.refmeter.zse.server.TariffSender.DELIVERED;
import static org.refmeter.zse.server.TariffSender.KWH;
import static org.refmeter.zse.server.TariffSender.NOT_USED;

import org.refmeter.core.Nullable;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZclType;
import org.refmeter.zse.zcl.ZseCommand;

/** The Price cluster, for one tariff and the next change to it. */
public abstract class PriceServer extends Cluster implements Publisher {
  private static final int UNTIL_CHANGED = 0xFFFF;
  private static final int HIGHEST_SHORT_TIER = 15;
  private static final int MAX_SCHEDULED = 5;

  private final DeviceClock clock;
  private final Partners partners;
  private final Offer offer;
  private final TariffSender tariffs;
  private final Announcer announcer;

  private final Partners.Telling price;

  private long positionSeen = -1;
  private long priceTold;

  protected PriceServer(
      ZclNode node, int endpoint, DeviceClock clock, Partners partners, Offer offer) {
    super(node, ClusterId.PRICE, Side.SERVER, endpoint);
    this.clock = clock;
    this.partners = partners;
    this.offer = offer;
    tariffs = new TariffSender(this, offer);
    announcer = new Announcer(this, partners, offer.tariffs, tariffs);

    ByteView noLabel = new ByteView();
    price = to -> sendPrices(clock.now(), 1, to);
    TariffView tiers = offer.tiers;
    // spotless:off
    attributes
        .text(0x0610, ZclType.OCTETS, () -> noLabel)                   // GBCS names no tariff
        .number(0x0611, ZclType.UINT8, tiers::inUse)
        .number(0x0612, ZclType.UINT8, tiers::mostThresholds)
        .number(0x0613, ZclType.ENUM8, () -> TariffSender.blockMode(tiers))
        .number(0x0700, ZclType.UTC, this::billingStart)
        .number(0x0701, ZclType.UINT24, this::billingMinutes);
    // spotless:on
  }

  /** Of the billing period that is running, or {@link ZclType#NO_VALUE}. */
  protected abstract long billingStart();

  protected abstract long billingMinutes();

  @Override
  public void publishChanges(boolean settingsChanged) {
    long position = offer.tiers.position();
    if (!settingsChanged && position == positionSeen) {
      return;
    }
    positionSeen = position;
    if (settingsChanged || offer.tiers.pricesDrift()) {
      offer.updateTariffs();
      announcer.tellWhatIsNew();
    }
    TariffView now = offer.at(clock.now());
    long print = Edition.mix(now.priceFingerprint(), now.endOfPrice());
    offer.price.update(Edition.mix(print, 256L * now.inUse() + now.active()));
    if (priceTold != offer.price.id()) {
      priceTold = offer.price.id();
      partners.publish(this, price);
    }
  }

  @Override
  public void welcome(int slot) {
    announcer.welcome(slot);
    partners.tell(slot, this, price);
  }

  @Override
  protected int command(ZseCommand command, Payload request, Peer sender) {
    switch (command) {
      case GET_CURRENT_PRICE:
        return sendPrices(clock.now(), 1, sender);
      case GET_SCHEDULED_PRICES:
        int count = request.small("count");
        return sendPrices(
            Math.max(clock.now(), request.number("start")),
            count == 0 ? MAX_SCHEDULED : Math.min(count, MAX_SCHEDULED),
            sender);
      case PRICE_ACKNOWLEDGEMENT:
        return ZclStatus.SUCCESS;
      case GET_TARIFF_INFORMATION:
        return sendTariffs(request, sender);
      case GET_TARIFF_CANCELLATION:
        return sendCancellation(sender);
      case GET_BILLING_PERIOD:
        return sendBillingPeriod(request, sender);
      default:
        return sendPart(command, offer.tariffs.withId(request.number("tariff")), sender);
    }
  }

  private int sendPart(ZseCommand asked, @Nullable Edition edition, Peer to) {
    if (edition == null) {
      return ZclStatus.NOT_FOUND;
    }
    if (asked == ZseCommand.GET_PRICE_MATRIX) {
      return tariffs.sendMatrix(edition, to);
    }
    return asked == ZseCommand.GET_BLOCK_THRESHOLDS
        ? tariffs.sendThresholds(edition, to)
        : tariffs.sendLabels(edition, to);
  }

  private int sendTariffs(Payload request, Peer to) {
    Succession editions = offer.tariffs;
    int status = ZclStatus.NOT_FOUND;
    if ((request.small("tariffType") & 0xF) != DELIVERED) {
      return status;
    }
    if (editions.matches(editions.current, request)) {
      status = tariffs.sendInformation(editions.current, to);
    }
    boolean wantsMore = status == ZclStatus.NOT_FOUND || request.small("count") != 1;
    return wantsMore && editions.matches(editions.next, request)
        ? tariffs.sendInformation(editions.next, to)
        : status;
  }

  private int sendCancellation(Peer to) {
    if (offer.tariffs.cancelled() == Succession.NONE) {
      return ZclStatus.NOT_FOUND;
    }
    tariffs.sendCancellation(offer.tariffs.cancelled(), to);
    return ZclStatus.SUCCESS;
  }

  private int sendPrices(long from, int count, Peer to) {
    long start = from;
    for (int i = 0; i < count && start != Dates.END_OF_TIME; i++) {
      long end = offer.at(start).endOfPrice();
      sendPrice(start, end, to);
      start = end;
    }
    return ZclStatus.SUCCESS;
  }

  /** A later price may yet change, so each telling of it has an id that supersedes the last. */
  private void sendPrice(long start, long end, Peer to) {
    long now = clock.now();
    TariffView tiers = offer.at(start);
    int tier = tiers.tier();
    int shortTier = Math.min(tier, HIGHEST_SHORT_TIER);
    int inUse = tiers.inUse();
    int shortInUse = Math.min(inUse, HIGHEST_SHORT_TIER);
    LeWriter out = begin(ZseCommand.PUBLISH_PRICE, to).u32(Edition.PROVIDER).u8(0);
    out.u32(start == now ? offer.price.id() : offer.price.takeSpareId())
        .u32(now)
        .u8(KWH)
        .u16(tiers.currency());
    out.u8((TariffView.PRICE_DIGITS << 4) | shortTier).u8((shortInUse << 4) | shortTier);
    out.u32(start == now ? 0 : start);
    // A display drops a later price that the next one overlaps, so only the present one is rounded
    // up.
    long minutes = Math.max(1, (end - start + (start == now ? 59 : 0)) / 60);
    out.u16(end == Dates.END_OF_TIME ? UNTIL_CHANGED : (int) minutes);
    out.u32(tiers.nextPrice());
    // Ratios, generation and other costs.
    out.u8(NOT_USED).u32(-1).u8(NOT_USED).u32(-1).u8(NOT_USED).u8(NOT_USED);
    out.u8(tiers.mostThresholds()).u8(0).u8(0).u8(0);
    send(out.u8(inUse - shortInUse).u8(tier - shortTier).u8(tier - shortTier));
  }

  /** Its start is its event id. */
  private int sendBillingPeriod(Payload request, Peer to) {
    long minutes = billingMinutes();
    long start = billingStart();
    if (minutes == ZclType.NO_VALUE
        || request.number("start") >= start + 60 * minutes
        || !Edition.isAtLeast(start, request.number("minEvent"))) {
      return ZclStatus.NOT_FOUND;
    }
    LeWriter out = begin(ZseCommand.PUBLISH_BILLING_PERIOD, to).u32(Edition.PROVIDER);
    return send(out.u32(start).u32(start).number(3, minutes).u8(0).u8(DELIVERED));
  }
}
