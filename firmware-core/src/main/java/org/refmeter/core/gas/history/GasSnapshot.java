package org.refmeter.core.gas.history;

import org.refmeter.core.billing.payment.Account;
import org.refmeter.core.gas.tariff.GasRegisters;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.bytes.ByteWriter;

/** A view of one row of the daily and billing logs: every register, and every balance. */
public final class GasSnapshot {
  // The causes, as ZigBee numbers them (GBCS 10.4.2.4).
  public static final int DAILY = 0x0001;
  public static final int BILL = 0x0002;
  public static final int TARIFF = 0x0008;
  public static final int SUPPLIER = 0x2000;
  public static final int MODE = 0x4000;

  /** In the order of a prepayment snapshot. */
  private static final Account.Balance[] ORDER = {
    Account.Balance.ACCUMULATED_DEBT, Account.Balance.TIME_DEBT_1, Account.Balance.TIME_DEBT_2,
    Account.Balance.PAYMENT_DEBT, Account.Balance.EMERGENCY_CREDIT, Account.Balance.METER
  };

  public static final int BALANCES = ORDER.length;

  private static final int TIME = 0;
  private static final int ID = TIME + 4;
  private static final int CAUSE = ID + 4;
  private static final int LITRES = CAUSE + 2;
  private static final int RATES = LITRES + 8;
  private static final int BLOCKS = RATES + 8 * GasRegisters.TIERS;
  private static final int MONEY = BLOCKS + 8 * GasRegisters.TIERS;
  public static final int SIZE = MONEY + 4 * BALANCES;

  /** Point it at an entry of a log, or at the detail of a billing alert. */
  public final ByteView row = new ByteView();

  public long time() {
    return row.u32(TIME);
  }

  public long id() {
    return row.u32(ID);
  }

  public int cause() {
    return row.u16(CAUSE);
  }

  public long litres() {
    return row.i64(LITRES);
  }

  public long litresAtRate(int rate) {
    return row.i64(RATES + 8 * rate);
  }

  public long litresInBlock(int block) {
    return row.i64(BLOCKS + 8 * block);
  }

  public int balance(int place) {
    return (int) row.u32(MONEY + 4 * place);
  }

  /**
   * Writes as far as the registers, which follow in eight bytes each: in all, by rate, by block.
   */
  public static ByteWriter begin(long time, long id, int cause, ByteWriter out) {
    return out.u32(time).u32(id).u16(cause);
  }

  /** Moves on to the balances, which follow in four bytes each. */
  public static ByteWriter skipRegisters(ByteWriter out) {
    return out.rewindTo(MONEY);
  }

  static void write(
      long time, long id, int cause, GasRegisters registers, Account account, ByteWriter out) {
    begin(time, id, cause, out).i64(registers.litres());
    for (int rate = 0; rate < GasRegisters.TIERS; rate++) {
      out.i64(registers.litresAtRate(rate));
    }
    for (int block = 0; block < GasRegisters.TIERS; block++) {
      out.i64(registers.litresInBlock(block));
    }
    for (Account.Balance balance : ORDER) {
      out.u32(account.getAs32Bits(balance));
    }
  }
}
