package org.refmeter.core.gas.panel;

import static org.refmeter.core.billing.panel.BillingScreens.CUSTOMER_NUMBER;
import static org.refmeter.core.billing.panel.BillingScreens.DEBT;
import static org.refmeter.core.billing.panel.BillingScreens.EMERGENCY_CREDIT;
import static org.refmeter.core.billing.panel.BillingScreens.ENTER_PIN;
import static org.refmeter.core.billing.panel.BillingScreens.JOIN;
import static org.refmeter.core.billing.panel.BillingScreens.LAST_TOP_UP;
import static org.refmeter.core.billing.panel.BillingScreens.LOCAL_TIME;
import static org.refmeter.core.billing.panel.BillingScreens.MESSAGE;
import static org.refmeter.core.billing.panel.BillingScreens.MODE;
import static org.refmeter.core.billing.panel.BillingScreens.NEW_PIN;
import static org.refmeter.core.billing.panel.BillingScreens.PRICE;
import static org.refmeter.core.billing.panel.BillingScreens.REMOVE_PIN;
import static org.refmeter.core.billing.panel.BillingScreens.STANDING_CHARGE;
import static org.refmeter.core.billing.panel.BillingScreens.SUPPLIER;
import static org.refmeter.core.billing.panel.BillingScreens.SUPPLY;
import static org.refmeter.core.billing.panel.BillingScreens.TELEPHONE;
import static org.refmeter.core.billing.panel.BillingScreens.TIME;
import static org.refmeter.core.billing.panel.BillingScreens.TOP_UP;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.refmeter.core.StartUp;
import org.refmeter.core.billing.panel.BillingScreens;
import org.refmeter.core.billing.panel.Page;
import org.refmeter.core.billing.panel.Screen;
import org.refmeter.core.billing.payment.Account;
import org.refmeter.core.billing.payment.Payment;
import org.refmeter.core.gas.meter.GasMeter;
import org.refmeter.core.gas.tariff.GasRegisters;
import org.refmeter.core.port.Display;

/** The gas meter's table of screens. */
public final class GasScreens {
  private GasScreens() {}

  @StartUp
  public static List<Screen<? super GasMeter>> table() {
    List<Screen<? super GasMeter>> table = new ArrayList<>();
    // spotless:off
    table.addAll(Arrays.asList(
        screen("volume", "Volume", (m, page) -> volume(m.tariff.registers.litres(), page)),
        SUPPLY,
        screen("energy", "Energy", (m, page) -> page.number(Display.Unit.WH, m.tariff.registers.wh())),
        PRICE,
        screen("balance", "Balance", (m, page) -> page.money(balance(m.payment))).guarded(),
        EMERGENCY_CREDIT, DEBT, TOP_UP, LAST_TOP_UP,
        screen("fetch", "Fetch commands", (m, page) -> {}).selecting(GasPanel.FETCH_COMMANDS),
        MESSAGE, SUPPLIER, TELEPHONE,
        screen("mprn", "MPRN", (m, page) -> page.text(m.mprn.get())),
        CUSTOMER_NUMBER, ENTER_PIN, NEW_PIN, REMOVE_PIN, JOIN, TIME, LOCAL_TIME, MODE, STANDING_CHARGE,
        screen("calorific-value", "Calorific value",
            (m, page) -> page.decimal(m.tariff.conversion.calorificValue.get(), 1, " MJ/m3")),
        screen("conversion-factor", "Conversion factor",
            (m, page) -> page.decimal(m.tariff.conversion.factor.get(), 5, "")),
        screen("battery", "Battery", (m, page) -> page.decimal(m.conditions.battery.daysLeft(), 0, " days")),
        screen("reset-battery", "Reset battery", (m, page) -> {}).selecting(GasPanel.RESET_BATTERY),
        screen("test-valve", "Test valve", (m, page) -> {}).selecting(GasPanel.TEST_VALVE)));
    // spotless:on
    for (int i = 0; i < GasRegisters.TIERS; i++) {
      int tier = i;
      table.add(
          screen(
                  "rate-" + (tier + 1),
                  "Rate " + (tier + 1),
                  (m, page) -> volume(m.tariff.registers.litresAtRate(tier), page))
              .onlyIf(m -> !m.tariff.hasBlocks()));
      table.add(
          screen(
                  "block-" + (tier + 1),
                  "Block " + (tier + 1),
                  (m, page) -> volume(m.tariff.registers.litresInBlock(tier), page))
              .onlyIf(m -> m.tariff.hasBlocks()));
    }
    BillingScreens.addPrepayment(table);
    return table;
  }

  @StartUp
  private static Screen<GasMeter> screen(
      String name, String label, Screen.Content<GasMeter> content) {
    return new Screen<>(name, label, content);
  }

  private static void volume(long litres, Page page) {
    page.decimal(litres, 3, " m3");
  }

  /** That of the mode in force. Money that is due shows as negative in both. */
  private static long balance(Payment payment) {
    return payment.settings.isPrepayment()
        ? payment.account.get(Account.Balance.METER)
        : -payment.creditBalance.get();
  }
}
