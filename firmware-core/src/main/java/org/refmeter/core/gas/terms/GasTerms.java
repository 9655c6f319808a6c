package org.refmeter.core.gas.terms;

import org.refmeter.core.billing.household.Details;
import org.refmeter.core.billing.price.Currency;
import org.refmeter.core.billing.price.Prices;
import org.refmeter.core.gas.history.Cycle;
import org.refmeter.core.gas.tariff.GasCalendar;
import org.refmeter.core.gas.tariff.TariffTerms;
import org.refmeter.core.platform.clock.DeviceClock;

/** The settings that a gas meter lives by, and that its proxy keeps a copy of (GBCS 10.3.4.1). */
public final class GasTerms {
  public final DeviceClock clock;
  public final TariffTerms tariff;
  public final GasCalendar nonDisablement;
  public final Cycle billingCalendar;
  public final Cycle blockCalendar;
  public final Details details;

  public GasTerms(
      DeviceClock clock,
      TariffTerms tariff,
      GasCalendar nonDisablement,
      Cycle billingCalendar,
      Cycle blockCalendar,
      Details details) {
    this.clock = clock;
    this.tariff = tariff;
    this.nonDisablement = nonDisablement;
    this.billingCalendar = billingCalendar;
    this.blockCalendar = blockCalendar;
    this.details = details;
  }

  public Currency currency() {
    return tariff.withTariff.currency.active();
  }

  public Prices standingCharge() {
    return tariff.withTariff.standingCharge.active();
  }
}
