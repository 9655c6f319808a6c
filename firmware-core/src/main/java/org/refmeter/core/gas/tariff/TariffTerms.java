package org.refmeter.core.gas.tariff;

import org.refmeter.core.billing.payment.StandingCharge;
import org.refmeter.core.billing.price.Currency;
import org.refmeter.core.billing.price.Prices;
import org.refmeter.core.gas.GasRegion;
import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.gbcs.future.FutureDated;
import org.refmeter.core.platform.store.Amount;

/** A gas tariff as the supplier sets it. It has rates or blocks, never both. */
public abstract class TariffTerms {
  /** What a change of price sets. A whole tariff and a price alone wait apart (GBCS 9.2.2.3). */
  public static final class Pricing {
    /** How many there are, or zero for rates. It changes only when its prices come too. */
    public final FutureDated<Amount> blocks;

    /** It changes with the standing charge. */
    public final FutureDated<Currency> currency;

    public final FutureDated<Prices> standingCharge;

    /** Those of the rates, and then those of the blocks. */
    public final FutureDated<Prices> prices;

    private Pricing(
        FutureDated<Amount> blocks,
        FutureDated<Currency> currency,
        FutureDated<Prices> standingCharge,
        FutureDated<Prices> prices) {
      this.blocks = blocks;
      this.currency = currency;
      this.standingCharge = standingCharge;
      this.prices = prices;
      standingCharge.activation().lead(currency.activation());
      prices.activation().lead(blocks.activation());
    }
  }

  public final Conversion conversion;
  public final GasCalendar calendar;
  public final FutureDated<BlockThresholds> thresholds;
  public final Pricing withTariff;
  public final Pricing alone;

  protected TariffTerms(Activation.Context context, StandingCharge standing) {
    conversion = new Conversion(context.store);
    calendar = new GasCalendar(context, GasRegion.TARIFF_CALENDAR);
    thresholds =
        new FutureDated<>(
            context, GasRegion.THRESHOLDS, BlockThresholds.SIZE, BlockThresholds::new);

    withTariff =
        new Pricing(
            FutureDated.amount(context, GasRegion.SCHEME, 0),
            Currency.futureDated(context),
            standing.withTariff,
            Prices.table(context, GasRegion.PRICES, 2 * GasRegisters.TIERS, Prices.WIDE));
    alone =
        new Pricing(
            withTariff.blocks.withOwnPassive(context, GasRegion.SCHEME_ALONE),
            withTariff.currency.withOwnPassive(context, GasRegion.CURRENCY_ALONE),
            standing.alone,
            withTariff.prices.withOwnPassive(context, GasRegion.PRICES_ALONE));
  }

  /** Where a rate's or a block's price is in the table. */
  public static int placeOf(boolean block, int tier) {
    return block ? GasRegisters.TIERS + tier : tier;
  }

  /** False until the supplier has given one. */
  public boolean isSet() {
    return calendar.edition.active().table.seasons() > 0 || activePrice() != 0;
  }

  public boolean hasBlocks() {
    return withTariff.blocks.active().isSet();
  }

  /** The rate or the block in force, from zero. */
  public int tier() {
    return hasBlocks()
        ? Math.min(lastBlock(), blockReached())
        : Math.max(0, calendar.valueNow() - 1);
  }

  /** In millipence for a kWh. */
  public long price(boolean block, int tier) {
    return withTariff.prices.active().amountAt(placeOf(block, tier));
  }

  /** The Wh at which a block ends. One that is not in use never does. */
  public long threshold(int block) {
    return block < lastBlock() ? thresholds.active().get(block) : BlockThresholds.NEVER;
  }

  public long activePrice() {
    return price(hasBlocks(), tier());
  }

  /** How far the period's use has got, from zero. */
  protected abstract int blockReached();

  /** From zero. For rates it is below that. */
  public final int lastBlock() {
    return (int) withTariff.blocks.active().get() - 1;
  }
}
