package org.refmeter.core.payment;

import org.refmeter.core.store.Region;
import org.refmeter.core.store.RegionId;
import org.refmeter.core.store.Store;

/**
 * The balances. Charges come off the meter balance, and what is left of a millipenny is carried.
 */
public final class Account {
  /** The amounts of money that the meter holds. */
  public enum Balance {
    /** Positive is credit, negative is money due. */
    METER(8),
    EMERGENCY_CREDIT(16),
    ACCUMULATED_DEBT(24);

    private final int offset;

    Balance(int offset) {
      this.offset = offset;
    }
  }

  private static final int FRACTION = 0;
  private static final int SIZE = 32;

  /** A millipenny is ten to this power of a pound. */
  private static final int MILLIPENNY_EXPONENT = -5;

  /** The fraction is carried to this many decimal places of a millipenny. */
  private static final int FRACTION_DIGITS = 9;

  private static final long FRACTIONS_IN_A_MILLIPENNY = tenTo(FRACTION_DIGITS);

  private final Region state;

  public Account(Store store) {
    state = store.region(RegionId.ACCOUNT, SIZE);
  }

  public long get(Balance balance) {
    return state.i64(balance.offset);
  }

  public void set(Balance balance, long millipence) {
    state.putI64(balance.offset, millipence);
  }

  /**
   * Charges {@code amount} times ten to the {@code exponent} pounds, which may be negative.
   *
   * @param exponent -14 or more
   */
  public void charge(long amount, int exponent) {
    int shift = exponent - MILLIPENNY_EXPONENT;
    long whole;
    long fraction = state.i64(FRACTION);
    if (shift >= 0) {
      whole = amount * tenTo(shift);
    } else {
      whole = amount / tenTo(-shift);
      fraction += amount % tenTo(-shift) * tenTo(FRACTION_DIGITS + shift);
    }
    int carry = fraction < 0 ? -1 : (int) (fraction / FRACTIONS_IN_A_MILLIPENNY);
    state.putI64(FRACTION, fraction - carry * FRACTIONS_IN_A_MILLIPENNY);
    state.addI64(Balance.METER.offset, -(whole + carry));
  }

  /** {@code amount} times ten to the {@code exponent} pounds, to the nearest millipenny. */
  public static long toMillipence(long amount, int exponent) {
    int shift = exponent - MILLIPENNY_EXPONENT;
    if (shift >= 0) {
      return amount * tenTo(shift);
    }
    long half = tenTo(-shift) / 2;
    return (amount + (amount < 0 ? -half : half)) / tenTo(-shift);
  }

  private static long tenTo(int exponent) {
    long power = 1;
    for (int i = 0; i < exponent; i++) {
      power *= 10;
    }
    return power;
  }
}
