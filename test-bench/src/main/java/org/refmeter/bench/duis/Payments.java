package org.refmeter.bench.duis;

import static org.refmeter.bench.duis.Order.INT;
import static org.refmeter.bench.duis.Order.UNSIGNED_INT;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.refmeter.bench.dlms.esme.EsmeInputs;
import org.refmeter.bench.value.MeterItems;
import org.refmeter.bench.value.Range;
import org.refmeter.bench.xml.XmlElement;
import org.refmeter.bench.zcl.gas.GasInputs;
import org.refmeter.core.platform.bytes.ByteView;

/** Balances, the payment mode, prepayment and debt: requests 1.5 to 2.3. */
final class Payments {

  private static final int WHOLE_SHARE = 10_000;

  private Payments() {}

  /** Only a gas meter has a balance for each mode. */
  static void balance(XmlElement request, Order order) {
    XmlElement mode = request.child("PrepaymentMode", "CreditMode");
    XmlElement change = mode.child("AdjustMeterBalance", "ResetMeterBalance");
    if (change.is("AdjustMeterBalance")) {
      order.only(change, "ECS04a", mode.is("CreditMode") ? "GCS40c" : "GCS40a");
      order.money("--amount", change, INT);
    } else {
      order.only(change, "ECS04b", mode.is("CreditMode") ? "GCS40d" : "GCS40b");
    }
  }

  static void mode(XmlElement request, Order order) {
    XmlElement mode = request.child("Credit", "Prepayment");
    if (mode.is("Credit")) {
      order.only(mode, "ECS02", "GCS02");
      return;
    }
    order.only(mode, "ECS03", "GCS03");
    List<String> suspensions = new ArrayList<>();
    if (mode.child("SuspendDebtDisabled").bool()) {
      suspensions.add("disabled");
    }
    if (mode.child("SuspendDebtEmergency").bool()) {
      suspensions.add("emergency");
    }
    order.list("--suspend-debt", suspensions);
    order.money("--disablement-threshold", mode.child("DisablementThreshold"), INT);
  }

  static void configuration(XmlElement request, Order order) {
    XmlElement settings = request.child("UpdatePrepayConfigElectricity", "UpdatePrepayConfigGas");
    boolean isGas = settings.is("UpdatePrepayConfigGas");
    Range range = isGas ? UNSIGNED_INT : INT;
    XmlElement cap = settings.child("DebtRecoveryRateCap");
    if (isGas) {
      order.only(settings, "GCS05");
      order.money("--debt-cap", cap, new Range(0, Integer.MAX_VALUE));
    } else {
      order.only(settings, "ECS08", "ECS08a");
      order.set("--debt-cap", "£" + cap.number(0, 0xFFFF));
    }
    order.money("--emergency-credit", settings.child("EmergencyCreditLimit"), range);
    order.money("--emergency-threshold", settings.child("EmergencyCreditThreshold"), range);
    order.money("--low-credit", settings.child("LowCreditThreshold"), range);
    if (isGas) {
      order.set(
          GasInputs.NON_DISABLEMENT,
          GasCalendars.nonDisablement(settings.child("GasNonDisablementCalendar")));
    } else {
      Schedules.nonDisablement(settings.child("ElectricityNonDisablementCalendar"), order);
    }
    order.money("--maximum-balance", settings.child("MaxMeterBalance"), range);
    order.money("--maximum-top-up", settings.child("MaxCreditThreshold"), range);
  }

  static void topUp(XmlElement request, Order order) {
    String digits = request.child("UTRN").token("[0-9]{20}", "20 digits");
    order.set(MeterItems.TOP_UP_CODE, ByteView.of(digits.getBytes(StandardCharsets.US_ASCII)));
  }

  static void debt(XmlElement request, Order order) {
    order.money("--time-debt-1", request.child("TimeDebtRegister1"), INT);
    order.money("--time-debt-2", request.child("TimeDebtRegister2"), INT);
    order.money("--payment-debt", request.child("PaymentDebtRegister"), INT);
    long share = request.child("DebtRecoveryPerPayment").number(0, WHOLE_SHARE);
    order.set("--recovery-share", BigDecimal.valueOf(share, 2) + "%");

    XmlElement first = request.child("ElecDebtRecovery1", "GasDebtRecovery1");
    if (first.is("ElecDebtRecovery1")) {
      order.only(first, "ECS07");
      order.set(EsmeInputs.RECOVERY_1, recovery(first));
      order.set(EsmeInputs.RECOVERY_2, recovery(request.child("ElecDebtRecovery2")));
    } else {
      order.only(first, "GCS04");
      XmlElement second = request.child("GasDebtRecovery2");
      order.set(GasInputs.RECOVERY_1, gasRate(first)).set(GasInputs.DAILY_1, isDaily(first));
      order.set(GasInputs.RECOVERY_2, gasRate(second)).set(GasInputs.DAILY_2, isDaily(second));
    }
  }

  private static EsmeInputs.Recovery recovery(XmlElement recovery) {
    return new EsmeInputs.Recovery(
        Tariffs.price(recovery.child("DebtRecoveryRate")),
        Tariffs.scale(recovery.child("DebtRecoveryRatePriceScale")),
        isDaily(recovery));
  }

  private static long gasRate(XmlElement recovery) {
    return recovery.child("DebtRecoveryRate").number(-Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  private static boolean isDaily(XmlElement recovery) {
    return recovery.child("DebtRecoveryRatePeriod").choice("HOURLY", "DAILY") == 1;
  }
}
