package org.refmeter.core.billing.payment;

import org.refmeter.core.StartUp;
import org.refmeter.core.billing.BillingEvent;
import org.refmeter.core.billing.BillingRegion;
import org.refmeter.core.billing.supply.Supply;
import org.refmeter.core.gbcs.event.Event;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.platform.clock.DeviceClock;
import org.refmeter.core.platform.loop.Task;
import org.refmeter.core.platform.store.Region;

/**
 * In prepayment mode: warns as the credit runs out, cuts the supply when it has, and arms it again.
 */
public final class CreditWatch implements Task {
  /** Can put off the cut of a supply that is on. */
  public interface Reprieve {
    /** Asked at every step. */
    boolean holds(boolean isCutDue);
  }

  // Each is stored, so that its event is raised once and not at every start.
  private static final int LOW = 0;
  private static final int EMERGENCY_CREDIT_AVAILABLE = 1;
  private static final int OUT_OF_CREDIT = 2;
  private static final int SUSPENDED = 3;
  private static final int SIZE = 4;

  private final Region state;
  private final Events events;
  private final DeviceClock clock;
  private final Payment payment;
  private final Supply supply;
  private Reprieve reprieve = isCutDue -> false;

  CreditWatch(Activation.Context context, Payment payment, Supply supply) {
    state = context.store.region(BillingRegion.PAYMENT_STATE, SIZE);
    events = context.events;
    clock = context.clock;
    this.payment = payment;
    this.supply = supply;
  }

  @Override
  public boolean step(long nowMillis) {
    PaymentSettings settings = payment.settings;
    boolean prepayment = settings.isPrepayment();
    payment.settleEmergencyCredit();
    long emergencyCredit = payment.account.get(Account.Balance.EMERGENCY_CREDIT);
    long combined = payment.account.get(Account.Balance.METER) + emergencyCredit;
    long headroom = payment.headroom();
    // Emergency credit buys supply however short the balance is. Exactly at the threshold, the
    // supply stays as it is.
    boolean out =
        prepayment && emergencyCredit == 0 && (headroom < 0 || (headroom == 0 && isOutOfCredit()));
    boolean spared = out && !supply.isOffForCredit() && settings.isNonDisablementPeriod();

    note(
        LOW,
        prepayment && combined < settings.lowCreditThreshold.active().get(),
        BillingEvent.LOW_CREDIT);
    note(
        EMERGENCY_CREDIT_AVAILABLE,
        payment.isEmergencyCreditAvailable(),
        BillingEvent.EMERGENCY_CREDIT_AVAILABLE);
    note(OUT_OF_CREDIT, out, BillingEvent.OUT_OF_CREDIT);
    note(
        SUSPENDED,
        spared && supply.state() == Supply.State.ENABLED,
        BillingEvent.DISABLEMENT_SUSPENDED);
    boolean isPutOff = reprieve.holds(out && !spared && supply.state() == Supply.State.ENABLED);
    supply.setOffForCredit(out && !spared && !isPutOff);
    return false;
  }

  /** A non-disablement period ends on a whole minute. */
  @Override
  public long wakeAt(long nowMillis) {
    boolean spared = isOutOfCredit() && !supply.isOffForCredit();
    return spared ? clock.millisAt(clock.now() / 60 * 60 + 60) : NEVER;
  }

  @StartUp
  public void setReprieve(Reprieve reprieve) {
    this.reprieve = reprieve;
  }

  public boolean isLow() {
    return state.u8(LOW) != 0;
  }

  public boolean isOutOfCredit() {
    return state.u8(OUT_OF_CREDIT) != 0;
  }

  /** True while only a non-disablement period keeps the supply on. */
  public boolean isDisablementSuspended() {
    return state.u8(SUSPENDED) != 0;
  }

  void emergencyCreditActivated() {
    boolean wasOff = supply.isOffForCredit();
    step(0);
    if (wasOff && supply.state() == Supply.State.ARMED) {
      events.raise(BillingEvent.ARMED_BY_EMERGENCY_CREDIT);
    }
  }

  private void note(int condition, boolean holds, Event onset) {
    if (holds != (state.u8(condition) != 0)) {
      state.putU8(condition, holds ? 1 : 0);
      if (holds) {
        events.raise(onset);
      }
    }
  }
}
