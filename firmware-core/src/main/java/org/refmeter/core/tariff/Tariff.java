package org.refmeter.core.tariff;

import org.refmeter.core.loop.Periodic;
import org.refmeter.core.payment.Payment;
import org.refmeter.core.setting.Activation;
import org.refmeter.core.setting.FutureDated;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.time.Dates;

/** The whole tariff: what the elements share, and each element's own part. */
public final class Tariff {
  private final FutureDated<Currency> currency;

  /** For a change of price without the rest of the tariff. */
  public final FutureDated<Prices> standingChargeAlone;

  private final FutureDated<Prices> standingCharge;
  private final FutureDated<Thresholds> thresholds;
  private final ElementTariff primary;
  private final ElementTariff secondary;
  private final Payment payment;

  public Tariff(Activation.Context context, RandomisedOffset offset, Payment payment) {
    this.payment = payment;
    currency = new FutureDated<>(context, RegionId.CURRENCY, Currency.SIZE, Currency::new);
    standingCharge = Prices.single(context, RegionId.STANDING_CHARGE);
    standingChargeAlone = standingCharge.withOwnPassive(context, RegionId.STANDING_CHARGE_ALONE);
    thresholds = new FutureDated<>(context, RegionId.THRESHOLDS, Thresholds.SIZE, Thresholds::new);
    primary = new ElementTariff(Element.PRIMARY, context, offset, thresholds.active(), payment);
    secondary = new ElementTariff(Element.SECONDARY, context, offset, thresholds.active(), payment);
    context.scheduler.add(
        new Periodic(
            context.store,
            RegionId.STANDING_CHARGE_DAYS,
            context.clock,
            Dates.SECONDS_PER_DAY,
            Periodic.Missed.CATCH_UP,
            midnight -> takeStandingCharge()));
  }

  public FutureDated<Currency> currency() {
    return currency;
  }

  public FutureDated<Prices> standingCharge() {
    return standingCharge;
  }

  public FutureDated<Thresholds> thresholds() {
    return thresholds;
  }

  public ElementTariff primary() {
    return primary;
  }

  /** It sees energy only on a twin-element meter. */
  public ElementTariff secondary() {
    return secondary;
  }

  private void takeStandingCharge() {
    payment.chargeForDay(standingCharge.active().valueAt(0), standingCharge.active().scale());
  }
}
