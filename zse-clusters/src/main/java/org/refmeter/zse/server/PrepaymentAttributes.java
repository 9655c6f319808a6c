package org.refmeter.zse.server;

import static org.refmeter.core.billing.payment.Account.Balance.ACCUMULATED_DEBT;
import static org.refmeter.core.billing.payment.Account.Balance.EMERGENCY_CREDIT;
import static org.refmeter.core.billing.payment.Account.Balance.EMERGENCY_CREDIT_USED;
import static org.refmeter.core.billing.payment.Account.Balance.METER;
import static org.refmeter.core.billing.payment.Account.Balance.PAYMENT_DEBT;
import static org.refmeter.zse.zcl.ZclType.ENUM8;
import static org.refmeter.zse.zcl.ZclType.INT32;
import static org.refmeter.zse.zcl.ZclType.MAP16;
import static org.refmeter.zse.zcl.ZclType.UINT16;
import static org.refmeter.zse.zcl.ZclType.UINT32;

import org.refmeter.core.StartUp;
import org.refmeter.core.billing.meter.BillingMeter;
import org.refmeter.core.billing.payment.Account;
import org.refmeter.core.billing.payment.Debts;
import org.refmeter.core.billing.payment.Payment;
import org.refmeter.core.billing.payment.PaymentMode;
import org.refmeter.core.billing.payment.PaymentSettings;
import org.refmeter.core.billing.price.Money;
import org.refmeter.core.billing.price.Prices;
import org.refmeter.zse.zcl.Attributes;
import org.refmeter.zse.zcl.ZclType;

/** The balances and settings that the Prepayment cluster of either fuel has, in millipence. */
public final class PrepaymentAttributes {
  // PaymentControlConfiguration, as GBCS's templates for GCS02 and GCS03 fill it.
  private static final int CREDIT_MANAGED_AND_SHOWN = 0x0004 | 0x0010;
  private static final int CONTACTOR_FITTED = 0x0080;
  private static final int DISCONNECTS_AND_PREPAYS = 0x0001 | 0x0002;
  private static final int DEBT_SUSPENDED_WHEN_DISABLED = 0x0400;
  private static final int DEBT_TAKEN_IN_EMERGENCY = 0x0800;

  // CreditStatus.
  private static final int CREDIT_OK = 0x01;
  private static final int LOW_CREDIT = 0x02;
  private static final int EMERGENCY_ENABLED = 0x04;
  private static final int EMERGENCY_AVAILABLE = 0x08;
  private static final int EMERGENCY_SELECTED = 0x10;
  private static final int EMERGENCY_IN_USE = 0x20;
  private static final int EXHAUSTED = 0x40;

  private PrepaymentAttributes() {}

  @StartUp
  public static void add(Attributes attributes, Payment payment) {
    Account account = payment.account;
    PaymentSettings settings = payment.settings;
    // spotless:off
    attributes
        .number(0x0000, MAP16, () -> configuration(settings))
        .number(0x0001, INT32, () -> account.get(METER))
        .number(0x0002, INT32, () -> account.getAs32Bits(EMERGENCY_CREDIT))
        .number(0x0005, INT32, () -> account.get(ACCUMULATED_DEBT))
        .number(0x0006, INT32, settings::debtCapInMillipence)
        .number(0x0010, UINT32, settings.emergencyCreditLimit.active()::get)
        .number(0x0011, UINT32, settings.emergencyCreditThreshold.active()::get)
        .number(0x0021, UINT32, settings.maximumBalance.active()::get)
        .number(0x0022, UINT32, settings.maximumTopUp.active()::get)
        .number(0x0031, UINT32, settings.lowCreditThreshold.active()::get)
        .number(0x0040, INT32, settings.disablementThreshold.active()::get)
        .number(0x0231, UINT32, () -> account.get(PAYMENT_DEBT))         // Debt 3
        .number(0x0239, UINT16, payment.debts.share::get);                // Its share of a top-up
    // spotless:on
    addTimeDebt(attributes, account, 0x0210, payment.debts.first);
    addTimeDebt(attributes, account, 0x0220, payment.debts.second);
  }

  /** How the credit stands, and when it was read. */
  @StartUp
  public static void addStatus(Attributes attributes, BillingMeter meter) {
    attributes
        .number(0x0003, ZclType.MAP8, () -> creditStatus(meter.payment))
        .number(0x0004, ZclType.UTC, meter.clock::now);
  }

  /** The history of cost, which is one of the totals. */
  @StartUp
  public static void addCosts(
      Attributes attributes, BillingMeter meter, DailyTotals totals, int cost) {
    addCostFormat(attributes, () -> MeterCodes.currency(meter.currency()));
    attributes
        .series(0x051C, Span.DAY.kept, 2, ZclType.UINT48, back -> totals.in(Span.DAY, cost, back))
        .series(0x0530, Span.WEEK.kept, 2, ZclType.UINT48, back -> totals.in(Span.WEEK, cost, back))
        .series(
            0x0540, Span.MONTH.kept, 2, ZclType.UINT48, back -> totals.in(Span.MONTH, cost, back));
  }

  public static int creditStatus(Payment payment) {
    PaymentSettings settings = payment.settings;
    Account account = payment.account;
    if (!settings.mode.active().isPrepayment()) {
      return CREDIT_OK;
    }
    long emergency = account.get(EMERGENCY_CREDIT);
    boolean exhausted = payment.watch.isOutOfCredit();
    int bits =
        flag(exhausted, EXHAUSTED) | (exhausted || payment.watch.isLow() ? LOW_CREDIT : CREDIT_OK);
    bits |= flag(settings.emergencyCreditLimit.active().isSet(), EMERGENCY_ENABLED);
    bits |= flag(payment.isEmergencyCreditAvailable(), EMERGENCY_AVAILABLE);
    bits |= flag(emergency > 0, EMERGENCY_SELECTED);
    return bits | flag(emergency > 0 && account.get(EMERGENCY_CREDIT_USED) > 0, EMERGENCY_IN_USE);
  }

  private static int flag(boolean condition, int bit) {
    return condition ? bit : 0;
  }

  /** How the history of cost is to be shown. */
  @StartUp
  public static void addCostFormat(Attributes attributes, Attributes.NumberSource currency) {
    // spotless:off
    attributes
        .constant(0x0500, ZclType.MAP8, 0x80 | (6 << 3) | TariffView.PRICE_DIGITS)
        .constant(0x0501, ENUM8, 0)                                      // Unit: kWh
        .constant(0x0502, ENUM8, 1)                                      // Scale: 0.00001
        .number(0x0503, UINT16, currency);
    // spotless:on
  }

  public static int configuration(PaymentSettings settings) {
    PaymentMode mode = settings.mode.active();
    return configuration(
        mode.isPrepayment(),
        mode.isPrepayment() ? mode.rules() : PaymentMode.SUSPEND_DEBT_DISABLED);
  }

  /** Returns false, with the mode spoilt, if the word is not one of the five that GBCS has. */
  public static boolean configure(PaymentMode mode, int word) {
    boolean prepayment = (word & DISCONNECTS_AND_PREPAYS) != 0;
    int rules =
        PaymentMode.PREPAYMENT
            | ((word & DEBT_SUSPENDED_WHEN_DISABLED) != 0 ? PaymentMode.SUSPEND_DEBT_DISABLED : 0)
            | ((word & DEBT_TAKEN_IN_EMERGENCY) == 0 ? PaymentMode.SUSPEND_DEBT_EMERGENCY : 0);
    mode.setPrepayment(prepayment);
    mode.setRules(prepayment ? rules : 0);
    return word
        == configuration(prepayment, prepayment ? rules : PaymentMode.SUSPEND_DEBT_DISABLED);
  }

  private static int configuration(boolean prepayment, int rules) {
    return CREDIT_MANAGED_AND_SHOWN
        | CONTACTOR_FITTED
        | (prepayment ? DISCONNECTS_AND_PREPAYS : 0)
        | ((rules & PaymentMode.SUSPEND_DEBT_DISABLED) != 0 ? DEBT_SUSPENDED_WHEN_DISABLED : 0)
        | ((rules & PaymentMode.SUSPEND_DEBT_EMERGENCY) == 0 ? DEBT_TAKEN_IN_EMERGENCY : 0);
  }

  /** What is owed, whether it is taken hourly or daily, and how much at a time. */
  @StartUp
  private static void addTimeDebt(
      Attributes attributes, Account account, int firstId, Debts.TimeDebt debt) {
    Prices rate = debt.rate.active();
    attributes
        .number(firstId + 1, UINT32, () -> account.get(debt.register))
        .number(firstId + 6, ENUM8, () -> debt.period.get() == Debts.HOUR ? 0 : 1)
        .number(firstId + 7, UINT32, () -> Money.toMillipence(rate.amountAt(0), rate.scale()));
  }
}
