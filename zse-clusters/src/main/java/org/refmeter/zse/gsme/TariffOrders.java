package org.refmeter.zse.gsme;

import static org.refmeter.zse.zcl.ZclStatus.INVALID_FIELD;
import static org.refmeter.zse.zcl.ZclStatus.SUCCESS;

import org.refmeter.core.billing.price.Prices;
import org.refmeter.core.gas.history.Cycle;
import org.refmeter.core.gas.tariff.BlockThresholds;
import org.refmeter.core.gas.tariff.Conversion;
import org.refmeter.core.gas.tariff.GasRegisters;
import org.refmeter.core.gas.tariff.TariffTerms;
import org.refmeter.core.gas.terms.GasTerms;
import org.refmeter.core.platform.bytes.LeReader;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.gbz.Instruction;
import org.refmeter.zse.gbz.RemoteCommand;
import org.refmeter.zse.gbz.Timing;
import org.refmeter.zse.server.MeterCodes;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.ZclStatus;

/** What the remote commands of the Price cluster do. */
public final class TariffOrders {
  private static final int RATES = 0x00;
  private static final int BLOCKS = 0x10;
  private static final int PRICE_SIZE = 5;
  private static final int THRESHOLD_SIZE = 6;

  private final GasTerms terms;
  private final TariffTerms tariff;
  private final LeReader in = new LeReader();
  private TariffTerms.Pricing pricing;
  private boolean isWholeTariff;
  private boolean lacksThresholds;

  public TariffOrders(GasTerms terms) {
    this.terms = terms;
    tariff = terms.tariff;
    pricing = tariff.withTariff;
  }

  /** Before the components of GCS01a, or of GCS01b. */
  public void begin(boolean wholeTariff) {
    isWholeTariff = wholeTariff;
    pricing = wholeTariff ? tariff.withTariff : tariff.alone;
    pricing.standingCharge.activation().cancel();
    pricing.prices.activation().cancel();
    if (wholeTariff) {
      tariff.thresholds.activation().cancel();
      CalendarOrders.cancel(tariff.calendar);
    }
  }

  public int obey(RemoteCommand command, Instruction order) {
    in.open(order.fields.rest());
    switch (command) {
      case TARIFF_INFORMATION:
        return setScheme(order);
      case BLOCK_THRESHOLDS:
        return setThresholds(order);
      case PRICE_MATRIX:
        return setPrices(order);
      case CONVERSION_FACTOR:
        return set(tariff.conversion.factor, order.fields, Conversion.MAX_FACTOR);
      case CALORIFIC_VALUE:
        return set(tariff.conversion.calorificValue, order.fields, Conversion.MAX_CALORIFIC_VALUE);
      case BILLING_PERIOD:
        return setCycle(terms.billingCalendar, order.fields);
      default:
        return setCycle(terms.blockCalendar, order.fields);
    }
  }

  private int setScheme(Instruction order) {
    int scheme = order.fields.small("scheme");
    int thresholds = order.fields.small("thresholds");
    int currency = order.fields.small("currency");
    if ((scheme != RATES && scheme != BLOCKS)
        || thresholds > BlockThresholds.MAX
        || (currency != MeterCodes.POUNDS && currency != MeterCodes.EUROS)) {
      return INVALID_FIELD;
    }
    pricing.currency.passive().setPounds(currency == MeterCodes.POUNDS);
    pricing.blocks.passive().set(scheme == BLOCKS ? thresholds + 1 : 0);
    // GCS01a must bring those that it uses, or the last tariff's would set the price.
    lacksThresholds = isWholeTariff && scheme == BLOCKS && thresholds > 0;
    pricing.standingCharge.draft().set(0, 0, order.fields.number("standingCharge") & 0xFFFFFFFFL);
    return order.timing.apply(pricing.standingCharge);
  }

  private int setThresholds(Instruction order) {
    lacksThresholds = false;
    int count = in.u8();
    boolean valid =
        in.ok() && count <= BlockThresholds.MAX && in.remaining() == count * THRESHOLD_SIZE;
    BlockThresholds draft = tariff.thresholds.draft();
    draft.clear();
    for (int block = 0; valid && block < count; block++) {
      draft.set(block, in.number(THRESHOLD_SIZE));
      valid = block == 0 || draft.get(block) >= draft.get(block - 1);
    }
    return valid ? order.timing.apply(tariff.thresholds) : INVALID_FIELD;
  }

  /** There must be four (GBCS 10.4.2.11). Rates are numbered from one, and blocks from zero. */
  private int setPrices(Instruction order) {
    boolean blocks = (order.fields.small("control") & 1) == 0;
    boolean valid = !lacksThresholds && in.remaining() == GasRegisters.TIERS * PRICE_SIZE;
    Prices draft = pricing.prices.draft();
    int seen = 0;
    while (valid && in.remaining() > 0) {
      int tier = in.u8() - (blocks ? 0 : 1);
      valid = tier >= 0 && tier < GasRegisters.TIERS && (seen & (1 << tier)) == 0;
      if (valid) {
        seen |= 1 << tier;
        draft.set(TariffTerms.placeOf(blocks, tier), tier, in.u32());
        draft.set(TariffTerms.placeOf(!blocks, tier), tier, 0);
      }
    }
    // Prices of the other kind would never be used, and the supplier must be told.
    return valid && blocks == pricing.blocks.passive().isSet()
        ? order.timing.apply(pricing.prices)
        : INVALID_FIELD;
  }

  private int setCycle(Cycle cycle, Payload fields) {
    int count = fields.small("duration");
    int unit = fields.small("durationType") & 0x0F;
    if (!Cycle.isValid(count, unit)) {
      return INVALID_FIELD;
    }
    long start = Timing.utcOf(fields.number("start"));
    cycle.set(start == Dates.START_OF_TIME ? terms.clock.now() : start, count, unit);
    return SUCCESS;
  }

  private static int set(Amount setting, Payload fields, long most) {
    if (fields.number("value") > most) {
      return ZclStatus.INVALID_VALUE;
    }
    setting.set(fields.number("value"));
    return SUCCESS;
  }
}
