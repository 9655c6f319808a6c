package org.refmeter.cosem.classes;

import org.refmeter.core.payment.Account;
import org.refmeter.cosem.axdr.DataType;
import org.refmeter.cosem.xdlms.Call;
import org.refmeter.cosem.xdlms.CosemObject;
import org.refmeter.cosem.xdlms.Result;

/** Class 112: one of the account's balances, in millipence. */
public final class Credit implements CosemObject {
  private static final int CURRENT_CREDIT_AMOUNT = 2;
  private static final int SET_AMOUNT_TO_VALUE = 2;

  private final Account account;
  private final Account.Balance balance;

  public Credit(Account account, Account.Balance balance) {
    this.account = account;
    this.balance = balance;
  }

  @Override
  public Result get(int attribute, Call call) {
    if (attribute != CURRENT_CREDIT_AMOUNT) {
      return Result.READ_WRITE_DENIED;
    }
    // A debt too large for the type must not wrap round and read as credit.
    long amount = Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, account.get(balance)));
    call.out.number(DataType.DOUBLE_LONG, amount);
    return Result.SUCCESS;
  }

  /** The one use case with this method, ECS04b, fixes its parameter at zero. */
  @Override
  public Result invoke(int method, Call call) {
    if (method != SET_AMOUNT_TO_VALUE) {
      return Result.READ_WRITE_DENIED;
    }
    Result result = Result.of(call.in, call.in.number(DataType.DOUBLE_LONG) == 0);
    if (result == Result.SUCCESS) {
      account.set(balance, 0);
    }
    return result;
  }
}
