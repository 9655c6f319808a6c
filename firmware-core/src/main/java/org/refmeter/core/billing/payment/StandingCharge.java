package org.refmeter.core.billing.payment;

import org.refmeter.core.billing.BillingRegion;
import org.refmeter.core.billing.price.Prices;
import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.gbcs.future.FutureDated;
import org.refmeter.core.platform.clock.Periodic;
import org.refmeter.core.platform.time.Dates;

/** The charge for each day, which is taken at midnight. */
public final class StandingCharge {
  public final FutureDated<Prices> withTariff;

  /** For a change of price without the rest of the tariff. */
  public final FutureDated<Prices> alone;

  /** A copy, which is never taken. */
  public StandingCharge(Activation.Context context, int priceSize) {
    withTariff = Prices.single(context, BillingRegion.STANDING_CHARGE, priceSize);
    alone = withTariff.withOwnPassive(context, BillingRegion.STANDING_CHARGE_ALONE);
  }

  public StandingCharge(Activation.Context context, Payment payment) {
    this(context, payment.settings.books.priceSize);
    context.scheduler.add(
        new Periodic(
            context.store,
            BillingRegion.STANDING_CHARGE_DAYS,
            context.clock,
            Dates.SECONDS_PER_DAY,
            Periodic.Missed.CATCH_UP,
            midnight -> take(payment)));
  }

  private void take(Payment payment) {
    payment.chargeForDay(withTariff.active().amountAt(0), withTariff.active().scale());
  }
}
