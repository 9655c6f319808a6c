package org.refmeter.core.payment;

import org.refmeter.core.schedule.Calendar;
import org.refmeter.core.setting.Activation;
import org.refmeter.core.setting.Amount;
import org.refmeter.core.setting.FutureDated;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.time.Dates;

/** What ECS02, ECS03 and ECS08a set, with the factory values. Money is in millipence. */
public final class PaymentSettings {
  /** The scripts of the non-disablement calendar. */
  public static final int NON_DISABLEMENT_STARTS = 0x20;

  public static final int NON_DISABLEMENT_ENDS = 0x21;

  private static final int NON_DISABLEMENT_ENTRIES = 22;

  /** GBCS Annex 7. */
  private static final long FACTORY_MAXIMUM_BALANCE = 300_000_000;

  public final FutureDated<PaymentMode> mode;
  public final FutureDated<Amount> disablementThreshold;
  public final FutureDated<Amount> lowCreditThreshold;
  public final FutureDated<Amount> emergencyCreditLimit;
  public final FutureDated<Amount> emergencyCreditThreshold;
  public final FutureDated<Amount> maximumBalance;
  public final FutureDated<Amount> maximumTopUp;

  /** The most payment-based debt to recover in a period, in whole pounds. */
  public final FutureDated<Amount> debtCap;

  public final FutureDated<Amount> debtCapSeconds;
  public final Calendar nonDisablement;

  PaymentSettings(Activation.Context context) {
    mode = new FutureDated<>(context, RegionId.PAYMENT_MODE, PaymentMode.SIZE, PaymentMode::new);
    disablementThreshold = Amount.futureDated(context, RegionId.DISABLEMENT_THRESHOLD, 0);
    lowCreditThreshold = Amount.futureDated(context, RegionId.LOW_CREDIT_THRESHOLD, 0);
    emergencyCreditLimit = Amount.futureDated(context, RegionId.EMERGENCY_CREDIT_LIMIT, 0);
    emergencyCreditThreshold = Amount.futureDated(context, RegionId.EMERGENCY_CREDIT_THRESHOLD, 0);
    maximumBalance = Amount.futureDated(context, RegionId.MAXIMUM_BALANCE, FACTORY_MAXIMUM_BALANCE);
    maximumTopUp = Amount.futureDated(context, RegionId.MAXIMUM_TOP_UP, FACTORY_MAXIMUM_BALANCE);
    debtCap = Amount.futureDated(context, RegionId.DEBT_CAP, 0xFFFF);
    debtCapSeconds =
        Amount.futureDated(context, RegionId.DEBT_CAP_PERIOD, 7 * Dates.SECONDS_PER_DAY);
    nonDisablement =
        new Calendar(
            context,
            RegionId.NON_DISABLEMENT_CALENDAR,
            NON_DISABLEMENT_ENTRIES,
            NON_DISABLEMENT_ENDS,
            () -> 0);

    // ECS03 activates the threshold first, so a bad mode must stop that too.
    mode.activation().setCondition(() -> mode.passive().isConsistent());
    disablementThreshold.activation().setCondition(() -> mode.passive().isConsistent());
  }

  boolean isPrepayment() {
    return mode.active().isPrepayment();
  }

  boolean isNonDisablementPeriod() {
    return nonDisablement.script(0) == NON_DISABLEMENT_STARTS;
  }
}
