package org.refmeter.core.billing.payment;

import org.refmeter.core.StartUp;
import org.refmeter.core.billing.BillingEvent;
import org.refmeter.core.billing.BillingRegion;
import org.refmeter.core.billing.payment.Account.Balance;
import org.refmeter.core.billing.price.Money;
import org.refmeter.core.billing.price.Prices;
import org.refmeter.core.billing.supply.Supply;
import org.refmeter.core.gbcs.event.Event;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.gbcs.future.FutureDated;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.clock.Periodic;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.time.Dates;

/** The recovery of debt, in prepayment mode: two debts by the hour or day, and one from top-ups. */
public final class Debts {
  public static final int HOUR = 3600;

  /** The share of a top-up is in hundredths of a percent. */
  public static final int WHOLE_SHARE = 10_000;

  public static final int PAYMENTS_LOGGED = 10;

  /** One of the two time-based debts. */
  public static final class TimeDebt {
    public final Balance register;
    public final FutureDated<Prices> rate;

    /** An hour or a day, in seconds. */
    public final Amount period;

    /** It becomes the period only together with its rate. */
    public final Amount nextPeriod;

    private final Money money;
    private final Event paid;

    private TimeDebt(
        Activation.Context context, int priceSize, int place, Balance register, Event paid) {
      this.register = register;
      this.paid = paid;
      rate = Prices.single(context, BillingRegion.TIME_DEBT_RATE + 3 * place, priceSize);
      period =
          new Amount(context.store, BillingRegion.TIME_DEBT_PERIOD + place, Dates.SECONDS_PER_DAY);
      nextPeriod =
          new Amount(
              context.store, BillingRegion.TIME_DEBT_NEXT_PERIOD + place, Dates.SECONDS_PER_DAY);
      rate.activation().setOwner(() -> period.set(nextPeriod.get()));
      money = new Money(context.store, BillingRegion.TIME_DEBT_FRACTION + place);
    }
  }

  public final TimeDebt first;
  public final TimeDebt second;
  public final Amount share;

  /** Time and amount, four bytes each. */
  public final Ring payments;

  private final Payment payment;
  private final Supply supply;
  private final DeviceClock clock;
  private final Events events;
  private final RecentRecoveries recent;

  Debts(Activation.Context context, Payment payment, Supply supply) {
    this.payment = payment;
    this.supply = supply;
    clock = context.clock;
    events = context.events;
    int priceSize = payment.settings.books.priceSize;
    first = new TimeDebt(context, priceSize, 0, Balance.TIME_DEBT_1, BillingEvent.TIME_DEBT_1_PAID);
    second =
        new TimeDebt(context, priceSize, 1, Balance.TIME_DEBT_2, BillingEvent.TIME_DEBT_2_PAID);
    share = new Amount(context.store, BillingRegion.PAYMENT_DEBT_SHARE, 0);
    recent = new RecentRecoveries(context.store, clock);
    payments = context.store.ring(BillingRegion.DEBT_PAYMENTS, 8, PAYMENTS_LOGGED);
    context.scheduler.add(
        new Periodic(
            context.store,
            BillingRegion.DEBT_HOURS,
            clock,
            HOUR,
            Periodic.Missed.CATCH_UP,
            this::hourEnded));
  }

  @StartUp
  void start() {
    recent.start(payments, payment.settings.debtCapSeconds.active().get());
  }

  /** What is left of all three. */
  public long total() {
    Account account = payment.account;
    return account.get(first.register)
        + account.get(second.register)
        + account.get(Balance.PAYMENT_DEBT);
  }

  /** A debt never goes below nothing. */
  public void adjust(Balance debt, long millipence) {
    payment.account.add(debt, Math.max(millipence, -payment.account.get(debt)));
  }

  /** Takes the payment-based debt's share of a top-up, and says how much that was. */
  long recoverFrom(long topUp) {
    long due = Math.min(mostToRecover(), topUp * share.get() / WHOLE_SHARE);
    long recovered = recover(Balance.PAYMENT_DEBT, due, BillingEvent.PAYMENT_DEBT_PAID);
    if (recovered > 0) {
      recent.add(recovered, payment.settings.debtCapSeconds.active().get());
      payments.begin().u32(clock.now()).u32(recovered);
      payments.append();
    }
    return recovered;
  }

  /** The least top-up that leaves this much once the payment-based debt has had its share. */
  long topUpThatLeaves(long millipence) {
    long withMost = millipence + mostToRecover();
    long kept = WHOLE_SHARE - share.get();
    return kept <= 0 ? withMost : Math.min(withMost, (millipence - 1) * WHOLE_SHARE / kept + 1);
  }

  private long mostToRecover() {
    PaymentSettings settings = payment.settings;
    long room =
        settings.debtCapInMillipence() - recent.sumOver(settings.debtCapSeconds.active().get());
    return settings.isPrepayment()
        ? Math.max(0, Math.min(room, payment.account.get(Balance.PAYMENT_DEBT)))
        : 0;
  }

  private void hourEnded(long utc) {
    collect(first, utc);
    collect(second, utc);
  }

  private void collect(TimeDebt debt, long utc) {
    PaymentMode mode = payment.settings.mode.active();
    if (!mode.isPrepayment()
        || utc % debt.period.get() != 0
        || payment.account.get(debt.register) == 0) {
      return;
    }
    payment.watch.step(0); // In catching up after an outage, the credit may have run out just now.
    if (!(mode.has(PaymentMode.SUSPEND_DEBT_DISABLED) && supply.isOffForCredit())) {
      Prices rate = debt.rate.active();
      payment.chargeForTime(
          recover(debt.register, debt.money.take(rate.amountAt(0), rate.scale()), debt.paid));
    }
  }

  private long recover(Balance debt, long due, Event paid) {
    long recovered = payment.account.takeUpTo(debt, due);
    if (recovered > 0 && payment.account.get(debt) == 0) {
      events.raise(paid);
    }
    return recovered;
  }
}
