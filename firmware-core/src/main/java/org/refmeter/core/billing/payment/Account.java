package org.refmeter.core.billing.payment;

import org.refmeter.core.Nullable;
import org.refmeter.core.StartUp;
import org.refmeter.core.billing.BillingRegion;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.core.platform.store.Region;
import org.refmeter.core.platform.store.Store;

/** The amounts of money that the meter holds, in millipence. {@link Payment} has the rules. */
public final class Account {
  /** One amount. */
  public enum Balance {
    /** Positive is credit, negative is money due. */
    METER(0),
    /** Once emergency credit is activated, its limit less what is owed of it. Until then, zero. */
    EMERGENCY_CREDIT(8),
    /** What was spent of it, and is still to be repaid. */
    EMERGENCY_CREDIT_USED(16),
    ACCUMULATED_DEBT(24),
    TIME_DEBT_1(32),
    TIME_DEBT_2(40),
    PAYMENT_DEBT(48);

    private final int offset;

    Balance(int offset) {
      this.offset = offset;
    }
  }

  private static final int SIZE = 56;

  private final Region state;
  private @Nullable Amount unusedEmergencyCredit;

  Account(Store store) {
    state = store.region(BillingRegion.ACCOUNT, SIZE);
  }

  public long get(Balance balance) {
    return state.i64(balance.offset);
  }

  /** What the protocols are to give as the emergency credit until it is activated. */
  @StartUp
  public void showUnused(Amount emergencyCredit) {
    unusedEmergencyCredit = emergencyCredit;
  }

  /** As every protocol carries it. A debt too large for that must not wrap and read as credit. */
  public int getAs32Bits(Balance balance) {
    long amount = get(balance);
    if (balance == Balance.EMERGENCY_CREDIT
        && unusedEmergencyCredit != null
        && amount == 0
        && get(Balance.EMERGENCY_CREDIT_USED) == 0) {
      amount = unusedEmergencyCredit.get();
    }
    return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, amount));
  }

  void add(Balance balance, long millipence) {
    state.addI64(balance.offset, millipence);
  }

  /** Takes as much as there is, up to a limit, and says how much that was. */
  long takeUpTo(Balance balance, long limit) {
    long taken = Math.max(0, Math.min(limit, get(balance)));
    add(balance, -taken);
    return taken;
  }

  /** Takes it all, even if it is negative. */
  long empty(Balance balance) {
    long taken = get(balance);
    add(balance, -taken);
    return taken;
  }
}
