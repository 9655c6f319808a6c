package org.refmeter.core.keypad;

/** A number that a keypad keeps of each meter. Money is in millipence. */
public enum Reading {
  /** The Prepayment cluster's PaymentControlConfiguration. */
  MODE,
  /** The Prepayment cluster's CreditStatus. */
  CREDIT_STATUS,
  BALANCE,
  /** What is to pay in credit mode. */
  BILL,
  EMERGENCY_CREDIT,
  ACCUMULATED_DEBT,
  TIME_DEBT_1,
  RECOVERY_1,
  /** Zero if the debt is taken hourly, and one if daily. */
  RECOVERY_PERIOD_1,
  TIME_DEBT_2,
  RECOVERY_2,
  RECOVERY_PERIOD_2,
  PAYMENT_DEBT,
  /** In hundredths of a percent. */
  RECOVERY_SHARE,
  /** Off, armed or on, from zero. */
  SUPPLY,
  WATTS,
  WH_TODAY,
  PRICE,
  STANDING_CHARGE,
  /** As ISO 4217 numbers it. */
  CURRENCY
}
