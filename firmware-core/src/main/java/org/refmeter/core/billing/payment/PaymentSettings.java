package org.refmeter.core.billing.payment;

import org.refmeter.core.StartUp;
import org.refmeter.core.billing.BillingRegion;
import org.refmeter.core.billing.calendar.Calendar;
import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.gbcs.future.FutureDated;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.core.platform.time.Dates;

/** What ECS02, ECS03 and ECS08a set, with the factory values. Money is in millipence. */
public final class PaymentSettings {
  /** The scripts of the non-disablement calendar. */
  public static final int NON_DISABLEMENT_STARTS = 0x20;

  public static final int NON_DISABLEMENT_ENDS = 0x21;

  private static final int NON_DISABLEMENT_ENTRIES = 22;

  /** GBCS Annex 7. */
  private static final long FACTORY_MAXIMUM_BALANCE = 300_000_000;

  public final FutureDated<PaymentMode> mode;

  /** The same, for the command that sets credit mode, which waits apart (GBCS 9.2.2.3). */
  public final FutureDated<PaymentMode> creditMode;

  public final FutureDated<Amount> disablementThreshold;
  public final FutureDated<Amount> lowCreditThreshold;
  public final FutureDated<Amount> emergencyCreditLimit;
  public final FutureDated<Amount> emergencyCreditThreshold;
  public final FutureDated<Amount> maximumBalance;
  public final FutureDated<Amount> maximumTopUp;

  /** The most payment-based debt to recover in a period, in the unit that the meter keeps it in. */
  public final FutureDated<Amount> debtCap;

  public final FutureDated<Amount> debtCapSeconds;
  public final Calendar nonDisablement;

  final Bookkeeping books;
  private Activation.Condition sparesSupply;

  PaymentSettings(Activation.Context context, Bookkeeping books) {
    this.books = books;
    mode =
        new FutureDated<>(context, BillingRegion.PAYMENT_MODE, PaymentMode.SIZE, PaymentMode::new);
    creditMode = mode.withOwnPassive(context, BillingRegion.CREDIT_MODE);
    disablementThreshold = FutureDated.amount(context, BillingRegion.DISABLEMENT_THRESHOLD, 0);
    lowCreditThreshold = FutureDated.amount(context, BillingRegion.LOW_CREDIT_THRESHOLD, 0);
    emergencyCreditLimit = FutureDated.amount(context, BillingRegion.EMERGENCY_CREDIT_LIMIT, 0);
    emergencyCreditThreshold =
        FutureDated.amount(context, BillingRegion.EMERGENCY_CREDIT_THRESHOLD, 0);
    maximumBalance =
        FutureDated.amount(context, BillingRegion.MAXIMUM_BALANCE, FACTORY_MAXIMUM_BALANCE);
    maximumTopUp =
        FutureDated.amount(context, BillingRegion.MAXIMUM_TOP_UP, FACTORY_MAXIMUM_BALANCE);
    debtCap = FutureDated.amount(context, BillingRegion.DEBT_CAP, books.factoryDebtCap);
    debtCapSeconds =
        FutureDated.amount(context, BillingRegion.DEBT_CAP_PERIOD, 7 * Dates.SECONDS_PER_DAY);
    nonDisablement =
        new Calendar(
            context,
            BillingRegion.NON_DISABLEMENT_CALENDAR,
            NON_DISABLEMENT_ENTRIES,
            NON_DISABLEMENT_ENDS,
            0,
            () -> 0);

    sparesSupply = () -> nonDisablement.script(0) == NON_DISABLEMENT_STARTS;
    creditMode.activation().setCondition(() -> creditMode.passive().isConsistent());
    // ECS03 activates the threshold first, so a bad mode must stop that too.
    mode.activation().setCondition(() -> mode.passive().isConsistent());
    disablementThreshold.activation().setCondition(() -> mode.passive().isConsistent());
  }

  /**
   * The first release kept either command's mode in one place. Call this before either runs, and no
   * sooner, so that a reverted update leaves the mode where that release finds it.
   */
  public void separateWaitingModes(int creditMessageCode) {
    creditMode.takeOver(mode, creditMessageCode);
  }

  /** In a store of that release, a change to credit mode may have overwritten half of another. */
  @StartUp
  public void failHalfChangeOfMode(int creditMessageCode) {
    if (disablementThreshold.activation().isWaiting()) {
      separateWaitingModes(creditMessageCode);
    }
    if (disablementThreshold.activation().isWaiting() && !mode.activation().isWaiting()) {
      // Its mode was overwritten, so the half that is left must fail, and alert that it has.
      mode.passive().setPrepayment(true);
      mode.passive().setRules(0);
    }
  }

  public boolean isPrepayment() {
    return mode.active().isPrepayment();
  }

  public long debtCapInMillipence() {
    return debtCap.active().get() * books.debtCapUnit;
  }

  /** For a meter whose non-disablement calendar has seasons and weeks, and is no schedule. */
  @StartUp
  public void setNonDisablement(Activation.Condition isInPeriod) {
    sparesSupply = isInPeriod;
  }

  public boolean isNonDisablementPeriod() {
    return sparesSupply.holds();
  }
}
