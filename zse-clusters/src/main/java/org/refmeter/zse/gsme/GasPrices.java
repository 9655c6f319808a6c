package org.refmeter.zse.gsme;

import static org.refmeter.zse.zcl.ZclType.ENUM8;
import static org.refmeter.zse.zcl.ZclType.MAP8;
import static org.refmeter.zse.zcl.ZclType.UINT16;
import static org.refmeter.zse.zcl.ZclType.UINT24;
import static org.refmeter.zse.zcl.ZclType.UINT32;
import static org.refmeter.zse.zcl.ZclType.UINT48;

import org.refmeter.core.StartUp;
import org.refmeter.core.gas.history.Cycle;
import org.refmeter.core.gas.tariff.BlockThresholds;
import org.refmeter.core.gas.tariff.GasRegisters;
import org.refmeter.core.gas.tariff.TariffTerms;
import org.refmeter.core.gas.terms.GasTerms;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.server.MeterCodes;
import org.refmeter.zse.zcl.Attributes;
import org.refmeter.zse.zcl.Cluster;
import org.refmeter.zse.zcl.ClusterId;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.Peer;
import org.refmeter.zse.zcl.Side;
import org.refmeter.zse.zcl.ZclNode;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/**
 * The Price cluster of a gas meter or its proxy. Prices are in millipence, and thresholds in Wh.
 */
public final class GasPrices extends Cluster {
  /** Five decimal places, in the high half. */
  static final int DIGITS = 0x50;

  private static final int KWH = 0;
  private static final int CUBIC_METRES = 1;
  private static final int MJ_PER_CUBIC_METRE = 1;
  private static final int UNTIL_CHANGED = 0xFFFF;

  /** The high half of a duration's type: nothing is said of the time of day. */
  private static final int FROM_START = 0x20;

  private final GasTerms terms;
  private final TariffTerms tariff;

  public GasPrices(ZclNode node, int endpoint, GasTerms terms) {
    super(node, ClusterId.PRICE, Side.SERVER, endpoint);
    this.terms = terms;
    tariff = terms.tariff;
    describe(attributes, terms);
  }

  @StartUp
  public static void describe(Attributes attributes, GasTerms terms) {
    TariffTerms tariff = terms.tariff;
    // spotless:off
    attributes
        .series(0x0100, BlockThresholds.MAX, 1, UINT48, tariff::threshold)
        .constant(0x0202, UINT24, 1)                                      // Their multiplier
        .constant(0x0203, UINT24, 1000)                                   // And divisor
        .number(0x0301, UINT32, () -> terms.standingCharge().amountAt(0))
        .number(0x0302, UINT32, tariff.conversion.factor::get)
        .constant(0x0303, MAP8, DIGITS)
        .number(0x0304, UINT32, tariff.conversion.calorificValue::get)
        .constant(0x0305, ENUM8, MJ_PER_CUBIC_METRE)
        .constant(0x0306, MAP8, 0x10)                                     // One decimal place
        .series(0x0400, GasRegisters.TIERS, 1, UINT32, block -> tariff.price(true, block))
        .series(0x0410, GasRegisters.TIERS, 0x10, UINT32, rate -> tariff.price(false, rate))
        .constant(0x0615, ENUM8, KWH)
        .number(0x0616, UINT16, () -> MeterCodes.currency(terms.currency()))
        .constant(0x0617, MAP8, DIGITS);
    // spotless:on
  }

  @Override
  protected int command(ZseCommand command, Payload request, Peer sender) {
    switch (command) {
      case GET_CURRENT_PRICE:
        return sendPrice(sender);
      case GET_BILLING_PERIOD:
        return sendBillingPeriod(terms.billingCalendar, sender);
      default:
        return ZclStatus.UNSUPPORTED_CLUSTER_COMMAND;
    }
  }

  /** The price is for a kWh, although GCS21f's template fixes the unit at m3. */
  private int sendPrice(Peer to) {
    if (!tariff.isSet()) {
      return ZclStatus.NOT_FOUND;
    }
    long now = terms.clock.now();
    int tier = tariff.hasBlocks() ? 0 : tariff.tier() + 1;
    int minutesLeft = (Dates.SECONDS_PER_DAY - Dates.secondOfDay(now) + 59) / 60;
    LeWriter out =
        begin(ZseCommand.PUBLISH_PRICE, to).u32(0).u8(0).u32(now).u32(now).u8(CUBIC_METRES);
    out.u16(MeterCodes.currency(terms.currency()))
        .u8(DIGITS | tier)
        .u8((GasRegisters.TIERS << 4) | tier);
    return send(
        out.u32(0).u16(tariff.hasBlocks() ? UNTIL_CHANGED : minutesLeft).u32(tariff.activePrice()));
  }

  private int sendBillingPeriod(Cycle cycle, Peer to) {
    if (cycle.start() == Dates.END_OF_TIME) {
      return ZclStatus.NOT_FOUND;
    }
    LeWriter out = begin(ZseCommand.PUBLISH_BILLING_PERIOD, to).u32(0).u32(terms.clock.now());
    return send(
        out.u32(cycle.start()).number(3, cycle.count()).u8(FROM_START | cycle.unit()).u8(0));
  }
}
