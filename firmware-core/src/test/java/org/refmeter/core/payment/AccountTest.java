package org.refmeter.core.payment;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.refmeter.core.payment.Account.Balance;
import org.refmeter.core.store.MemoryStorage;
import org.refmeter.core.store.Store;

class AccountTest {
  private final Random random = new Random(6);
  private final Account account = new Account(new Store(new MemoryStorage()));

  /** The exponents run from a Wh at the finest price scale to a day at the coarsest. */
  @Test
  void theBalanceIsTheExactSumOfTheChargesRoundedDown() {
    BigDecimal pounds = BigDecimal.ZERO;
    for (int i = 0; i < 20_000; i++) {
      long amount = random.nextLong(1, 700) * (short) random.nextInt();
      int exponent = random.nextInt(-14, 3);
      account.charge(amount, exponent);
      pounds = pounds.add(BigDecimal.valueOf(amount, -exponent));
      assertThat(account.get(Balance.METER)).isEqualTo(-millipence(pounds, RoundingMode.FLOOR));
    }
    assertThat(account.get(Balance.EMERGENCY_CREDIT)).isZero();
    assertThat(account.get(Balance.ACCUMULATED_DEBT)).isZero();
  }

  @Test
  void theFinestFractionIsCarried() {
    account.set(Balance.METER, 10);
    account.charge(999_999_999, -14);
    assertThat(account.get(Balance.METER)).isEqualTo(10);
    account.charge(1, -14);
    assertThat(account.get(Balance.METER)).isEqualTo(9);
  }

  @Test
  void pricesRoundToTheNearestMillipenny() {
    for (int exponent = -11; exponent <= 2; exponent++) {
      for (long price : new long[] {0, 4, 5, -4, -5, 1500, -1500, 32767, -32768}) {
        assertThat(Account.toMillipence(price, exponent))
            .isEqualTo(millipence(BigDecimal.valueOf(price, -exponent), RoundingMode.HALF_UP));
      }
    }
  }

  private static long millipence(BigDecimal pounds, RoundingMode rounding) {
    return pounds.movePointRight(5).setScale(0, rounding).longValueExact();
  }
}
