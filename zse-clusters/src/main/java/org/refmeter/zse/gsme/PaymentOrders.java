package org.refmeter.zse.gsme;

import static org.refmeter.zse.zcl.ZclStatus.INVALID_FIELD;
import static org.refmeter.zse.zcl.ZclStatus.SUCCESS;

import org.refmeter.core.billing.payment.Account;
import org.refmeter.core.billing.payment.Debts;
import org.refmeter.core.billing.payment.Payment;
import org.refmeter.core.billing.payment.PaymentMode;
import org.refmeter.core.billing.payment.PaymentSettings;
import org.refmeter.core.billing.payment.Utrn;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.gbcs.future.FutureDated;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.LeWriter;
import org.refmeter.core.platform.store.Amount;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.gbz.Instruction;
import org.refmeter.zse.gbz.RemoteCommand;
import org.refmeter.zse.server.KeypadTopUps;
import org.refmeter.zse.server.PrepaymentAttributes;
import org.refmeter.zse.zcl.Payload;
import org.refmeter.zse.zcl.ZclStatus;
import org.refmeter.zse.zcl.ZseCommand;

/** What the remote commands of the Prepayment cluster do. Money is in millipence. */
final class PaymentOrders {
  // The kinds of adjustment (GCS40a to GCS40d).
  static final int ADJUST_PREPAYMENT = 0;
  static final int RESET_PREPAYMENT = 1;
  static final int RESET_CREDIT = 2;
  static final int ADJUST_CREDIT = 3;

  private static final int MODE_RESPONSE = 0x02;
  private static final int NON_DISABLEMENT_CALENDAR = 2;
  private static final int ACCEPTED = 0x00;
  private static final int FROM_SUPPLIER = 0;
  private static final int TIME_DEBT_1 = 1;
  private static final int PAYMENT_DEBT = 5;
  private static final int HOURLY = 0;
  private static final int DAILY = 1;

  // A field of all ones leaves its setting as it is.
  private static final int SAME_FREQUENCY = 0xFF;
  private static final int SAME_SHARE = 0xFFFF;
  private static final int SAME_AMOUNT = -1;

  private final GasMeter meter;
  private final Payment payment;
  private final PaymentSettings settings;
  private final KeypadTopUps fromKeypad;
  private final LeWriter receipt = new LeWriter(10);
  private boolean isKeypads;

  PaymentOrders(GasMeter meter) {
    this.meter = meter;
    payment = meter.payment;
    settings = payment.settings;
    fromKeypad = new KeypadTopUps(meter);
    meter.topUps.setReceipt(this::receipt);
  }

  void begin(boolean isKeypads) {
    this.isKeypads = isKeypads;
  }

  /** All that GCS05 can have left waiting. */
  void cancelSettings() {
    settings.emergencyCreditLimit.activation().cancel();
    settings.debtCap.activation().cancel();
    settings.lowCreditThreshold.activation().cancel();
    settings.maximumBalance.activation().cancel();
    CalendarOrders.cancel(meter.nonDisablement);
  }

  int obey(RemoteCommand command, Instruction order) {
    Payload fields = order.fields;
    switch (command) {
      case TOP_UP:
        return topUp(order);
      case SELECT_EMERGENCY_CREDIT:
        return payment.activateEmergencyCredit() ? SUCCESS : ZclStatus.FAILURE;
      case CREDIT_ADJUSTMENT:
        return adjust(fields.small("kind"), fields.number("amount"));
      case PAYMENT_MODE:
        return setMode(order);
      case CHANGE_DEBT:
        return fields.small("debt") == PAYMENT_DEBT
            ? changePaymentDebt(fields)
            : changeTimeDebt(fields);
      case EMERGENCY_CREDIT_SETUP:
        settings.emergencyCreditThreshold.passive().set(fields.number("threshold"));
        return order.timing.apply(settings.emergencyCreditLimit, fields.number("limit"));
      case MAXIMUM_CREDIT:
        settings.maximumTopUp.passive().set(fields.number("topUp"));
        return order.timing.apply(settings.maximumBalance, fields.number("balance"));
      case DEBT_CAP:
        return order.timing.apply(settings.debtCap, fields.number("cap"));
      default:
        return order.timing.apply(settings.lowCreditThreshold, fields.number("level"));
    }
  }

  /** The supplier's code has been checked with its message. */
  private int topUp(Instruction order) {
    if (!isKeypads && !payment.takesTopUps()) {
      return ZclStatus.FAILURE;
    }
    ByteView code = order.fields.text("code");
    LeWriter answer = order.reply(ZseCommand.CONSUMER_TOP_UP_RESPONSE.id);
    if (isKeypads) {
      boolean done = fromKeypad.enter(code);
      fromKeypad.answer(answer);
      return done ? SUCCESS : ZclStatus.FAILURE;
    }
    meter.topUps.apply(Utrn.token(code), order.header.counter);
    answer.bytes(receipt(Utrn.millipence(Utrn.token(code))));
    return SUCCESS;
  }

  /** The fields of CS01b's response. */
  private ByteView receipt(long millipence) {
    receipt.reset().u8(ACCEPTED).u32(millipence).u8(FROM_SUPPLIER);
    return receipt.u32(payment.account.getAs32Bits(Account.Balance.METER)).written();
  }

  private int adjust(int kind, long amount) {
    if (kind == ADJUST_PREPAYMENT) {
      payment.adjust(amount);
    } else if (kind == ADJUST_CREDIT) {
      payment.creditBalance.add(-amount);
    } else if (kind == RESET_CREDIT) {
      payment.creditBalance.set(0);
    } else {
      payment.reset(Account.Balance.METER);
      payment.reset(Account.Balance.EMERGENCY_CREDIT);
      payment.reset(Account.Balance.ACCUMULATED_DEBT);
    }
    return SUCCESS;
  }

  private int setMode(Instruction order) {
    int word = order.fields.small("mode");
    boolean prepayment = (word & 1) != 0;
    FutureDated<PaymentMode> mode = prepayment ? settings.mode : settings.creditMode;
    if (!PrepaymentAttributes.configure(mode.draft(), word)) {
      return INVALID_FIELD;
    }
    if (prepayment) {
      long cutOff = order.fields.number("cutOff");
      FutureDated<Amount> threshold = settings.disablementThreshold;
      threshold.passive().set(cutOff == SAME_AMOUNT ? threshold.active().get() : cutOff);
    }
    int status = order.timing.apply(mode);
    if (status == SUCCESS) {
      boolean hasCalendar = meter.nonDisablement.edition.active().table.days() > 0;
      order
          .reply(MODE_RESPONSE)
          .u8(hasCalendar ? 1 : 0)
          .u32(NON_DISABLEMENT_CALENDAR)
          .u32(settings.emergencyCreditLimit.active().get())
          .u32(settings.emergencyCreditThreshold.active().get());
    }
    return status;
  }

  private int changeTimeDebt(Payload fields) {
    Debts.TimeDebt debt =
        fields.small("debt") == TIME_DEBT_1 ? payment.debts.first : payment.debts.second;
    int frequency = fields.small("frequency");
    long rate = fields.number("rate");
    if (!isFrequency(frequency) || rate < SAME_AMOUNT) {
      return INVALID_FIELD;
    }
    payment.debts.adjust(debt.register, fields.number("amount"));
    if (frequency != SAME_FREQUENCY) {
      debt.nextPeriod.set(frequency == HOURLY ? Debts.HOUR : Dates.SECONDS_PER_DAY);
    }
    if (rate != SAME_AMOUNT) {
      debt.rate.passive().set(0, 0, rate);
    }
    debt.rate.activation().activateNow();
    return SUCCESS;
  }

  private int changePaymentDebt(Payload fields) {
    int share = fields.small("share");
    if (!isFrequency(fields.small("frequency"))
        || (share > Debts.WHOLE_SHARE && share != SAME_SHARE)) {
      return INVALID_FIELD;
    }
    payment.debts.adjust(Account.Balance.PAYMENT_DEBT, fields.number("amount"));
    if (share != SAME_SHARE) {
      payment.debts.share.set(share);
    }
    return SUCCESS;
  }

  private static boolean isFrequency(int code) {
    return code == HOURLY || code == DAILY || code == SAME_FREQUENCY;
  }
}
