package org.refmeter.core.billing.payment;

import static org.refmeter.core.billing.payment.Account.Balance.ACCUMULATED_DEBT;
import static org.refmeter.core.billing.payment.Account.Balance.EMERGENCY_CREDIT;
import static org.refmeter.core.billing.payment.Account.Balance.EMERGENCY_CREDIT_USED;
import static org.refmeter.core.billing.payment.Account.Balance.METER;

import org.refmeter.core.StartUp;
import org.refmeter.core.billing.BillingEvent;
import org.refmeter.core.billing.BillingRegion;
import org.refmeter.core.billing.price.Money;
import org.refmeter.core.billing.supply.Supply;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Ring;

/**
 * Where each charge is taken from, and what each credit pays. Nothing here makes or loses money: it
 * only moves it between the balance, emergency credit and the debts.
 */
public final class Payment {
  public static final int TOP_UPS_LOGGED = 5;
  private static final int PENNY = 1000;

  public final Account account;
  public final PaymentSettings settings;
  public final Debts debts;

  /** Time and amount, four bytes each. */
  public final Ring topUps;

  /** Acts on what the rules here have done to the credit. */
  public final CreditWatch watch;

  /** What is due in credit mode. It stays zero unless that mode has a balance of its own. */
  public final Amount creditBalance;

  private final boolean hasTwoBalances;
  private final DeviceClock clock;
  private final Events events;
  private final Money money;
  private final Amount charged;

  public Payment(Activation.Context context, Supply supply, Bookkeeping books) {
    hasTwoBalances = books.creditBalanceRegion != Bookkeeping.ONE_BALANCE;
    creditBalance =
        hasTwoBalances
            ? new Amount(context.store, books.creditBalanceRegion, 0)
            : new Amount(new Region(Amount.SIZE), 0);
    clock = context.clock;
    events = context.events;
    account = new Account(context.store);
    settings = new PaymentSettings(context, books);
    money = new Money(context.store, BillingRegion.CHARGE_FRACTION);
    charged = new Amount(context.store, BillingRegion.CHARGED, 0);
    topUps = context.store.ring(BillingRegion.TOP_UPS, 8, TOP_UPS_LOGGED);
    debts = new Debts(context, this, supply);
    watch = new CreditWatch(context, this, supply);
  }

  /** Call once the store is open and the clock has started. */
  @StartUp
  public void start() {
    debts.start();
  }

  /** The cost is {@code amount} times ten to the {@code exponent} pounds. */
  public void chargeForEnergy(long amount, int exponent) {
    spend(count(money.take(amount, exponent)));
  }

  void chargeForDay(long amount, int exponent) {
    chargeForTime(count(money.take(amount, exponent)));
  }

  /** All that energy and standing charges have ever cost. Debt recovery is no cost. */
  public long charged() {
    return charged.get();
  }

  private long count(long millipence) {
    charged.add(millipence);
    return millipence;
  }

  /** The supplier's own adjustment goes to the balance, and repays nothing. */
  public void adjust(long millipence) {
    account.add(METER, millipence);
  }

  /** Emergency credit then reads as zero (ECS04b), and what was used of it is written off. */
  public void reset(Account.Balance balance) {
    account.empty(balance);
    if (balance == EMERGENCY_CREDIT) {
      account.empty(EMERGENCY_CREDIT_USED);
    }
  }

  /** In a credit mode that has a balance of its own, a top-up would go where nobody sees it. */
  public boolean takesTopUps() {
    return !hasTwoBalances || settings.isPrepayment();
  }

  public boolean isEmergencyCreditAvailable() {
    return settings.isPrepayment()
        && account.get(METER) < settings.emergencyCreditThreshold.active().get()
        && settings.emergencyCreditLimit.active().get() > 0
        && !hasTakenEmergencyCredit();
  }

  /** True if it is active afterwards, even if it was before (ECS09). It is never lent twice. */
  public boolean activateEmergencyCredit() {
    if (!isEmergencyCreditAvailable()) {
      return settings.isPrepayment() && account.get(EMERGENCY_CREDIT) > 0;
    }
    account.add(EMERGENCY_CREDIT, settings.emergencyCreditLimit.active().get());
    events.raise(BillingEvent.EMERGENCY_CREDIT_ACTIVATED);
    watch.emergencyCreditActivated();
    return true;
  }

  /** The least top-up, in whole pence, that repays all that comes before the balance. */
  public long debtToClear() {
    long owed =
        account.get(ACCUMULATED_DEBT)
            + Math.max(0, -headroom())
            + account.get(EMERGENCY_CREDIT_USED);
    return owed <= 0 ? 0 : (debts.topUpThatLeaves(owed) + PENNY - 1) / PENNY * PENNY;
  }

  /**
   * Pays, in order: payment debt, accumulated debt, the shortfall, emergency credit, the balance.
   */
  void topUp(long millipence) {
    topUps.begin().u32(clock.now()).u32(millipence);
    topUps.append();
    long left = millipence - debts.recoverFrom(millipence);
    left -= account.takeUpTo(ACCUMULATED_DEBT, left);
    long shortfall = Math.max(0, Math.min(left, -headroom()));
    long repaid = account.takeUpTo(EMERGENCY_CREDIT_USED, left - shortfall);
    if (repaid > 0) {
      followLimit();
    }
    account.add(METER, left - repaid);
    if (account.get(EMERGENCY_CREDIT_USED) == 0 && headroom() > 0) {
      account.empty(EMERGENCY_CREDIT);
    }
  }

  /** The standing charge and time-based debt wait in the accumulated debt, if the mode says so. */
  void chargeForTime(long millipence) {
    if (settings.mode.active().has(PaymentMode.SUSPEND_DEBT_EMERGENCY)
        && account.get(EMERGENCY_CREDIT) > 0) {
      long deferred = Math.max(0, millipence - Math.max(0, headroom()));
      account.add(ACCUMULATED_DEBT, deferred);
      account.add(METER, deferred - millipence);
    } else {
      spend(millipence);
    }
  }

  /** Follows the limit. In credit mode there is none, so what was used of it is simply owed. */
  void settleEmergencyCredit() {
    if (!settings.isPrepayment()) {
      account.empty(EMERGENCY_CREDIT);
      account.add(METER, -account.empty(EMERGENCY_CREDIT_USED));
    } else if (hasTakenEmergencyCredit()) {
      followLimit();
    }
  }

  /** A lower limit can end the credit, as spending it does. */
  private void followLimit() {
    long used = account.get(EMERGENCY_CREDIT_USED);
    long left = Math.max(0, settings.emergencyCreditLimit.active().get() - used);
    long before = account.get(EMERGENCY_CREDIT);
    account.add(EMERGENCY_CREDIT, left - before);
    if (before > 0 && left == 0 && used > 0) {
      events.raise(BillingEvent.EMERGENCY_CREDIT_EXHAUSTED);
    }
  }

  private boolean hasTakenEmergencyCredit() {
    return account.get(EMERGENCY_CREDIT) > 0 || account.get(EMERGENCY_CREDIT_USED) > 0;
  }

  /** How far the balance is above the disablement threshold. */
  long headroom() {
    return account.get(METER) - settings.disablementThreshold.active().get();
  }

  /** The balance pays down to the threshold, then emergency credit, then the balance again. */
  private void spend(long millipence) {
    if (hasTwoBalances && !settings.isPrepayment()) {
      creditBalance.add(millipence);
      return;
    }
    long lent = account.takeUpTo(EMERGENCY_CREDIT, millipence - Math.max(0, headroom()));
    account.add(EMERGENCY_CREDIT_USED, lent);
    account.add(METER, lent - millipence);
    if (lent > 0 && account.get(EMERGENCY_CREDIT) == 0) {
      events.raise(BillingEvent.EMERGENCY_CREDIT_EXHAUSTED);
    }
  }
}
