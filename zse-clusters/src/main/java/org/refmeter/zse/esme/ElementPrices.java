package org.refmeter.zse.esme;

import org.refmeter.core.electricity.meter.Meter;
import org.refmeter.zse.server.Partners;
import org.refmeter.zse.server.Period;
import org.refmeter.zse.server.PriceServer;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclType;

/** The Price cluster of an electricity meter, whose periods come from lists of dates. */
final class ElementPrices extends PriceServer {
  private final Period billing;

  ElementPrices(
      ZclNode node,
      int endpoint,
      Meter meter,
      Partners partners,
      Usage.Total total,
      ElementOffer offer) {
    super(node, endpoint, meter.clock, partners, offer.prices);
    billing = new Period(meter.clock, meter.billing.calendar);
    Period blocks = new Period(meter.clock, meter.billing.calendar, meter.billing.blockReset);
    Tiers tiers = offer.tiers;
    // spotless:off
    attributes
        .number(0x0200, ZclType.UTC, blocks::start)                    // The block period
        .number(0x0201, ZclType.UINT24, blocks::minutes)
        .constant(0x0202, ZclType.UINT24, 1)                           // Threshold multiplier
        .constant(0x0203, ZclType.UINT24, 1000)                        // and divisor
        .constant(0x0300, ZclType.ENUM8, MeteringServer.deviceType(meter, total)) // Commodity
        .number(0x0301, ZclType.UINT32, tiers::standingCharge)
        .constant(0x0615, ZclType.ENUM8, 0)                            // Unit: kWh
        .number(0x0616, ZclType.UINT16, () -> tiers.currency())
        .constant(0x0617, ZclType.MAP8, Tiers.PRICE_DIGITS << 4);
    // spotless:on
  }

  @Override
  protected long billingStart() {
    return billing.start();
  }

  @Override
  protected long billingMinutes() {
    return billing.minutes();
  }
}
