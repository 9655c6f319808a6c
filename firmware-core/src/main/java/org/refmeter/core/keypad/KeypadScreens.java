package org.refmeter.core.keypad;

import static org.refmeter.core.keypad.Reading.ACCUMULATED_DEBT;
import static org.refmeter.core.keypad.Reading.BALANCE;
import static org.refmeter.core.keypad.Reading.BILL;
import static org.refmeter.core.keypad.Reading.CREDIT_STATUS;
import static org.refmeter.core.keypad.Reading.EMERGENCY_CREDIT;
import static org.refmeter.core.keypad.Reading.MODE;
import static org.refmeter.core.keypad.Reading.PAYMENT_DEBT;
import static org.refmeter.core.keypad.Reading.PRICE;
import static org.refmeter.core.keypad.Reading.RECOVERY_1;
import static org.refmeter.core.keypad.Reading.RECOVERY_2;
import static org.refmeter.core.keypad.Reading.RECOVERY_PERIOD_1;
import static org.refmeter.core.keypad.Reading.RECOVERY_PERIOD_2;
import static org.refmeter.core.keypad.Reading.RECOVERY_SHARE;
import static org.refmeter.core.keypad.Reading.STANDING_CHARGE;
import static org.refmeter.core.keypad.Reading.SUPPLY;
import static org.refmeter.core.keypad.Reading.TIME_DEBT_1;
import static org.refmeter.core.keypad.Reading.TIME_DEBT_2;
import static org.refmeter.core.keypad.Reading.WATTS;
import static org.refmeter.core.keypad.Reading.WH_TODAY;

import java.util.ArrayList;
import java.util.List;
import org.refmeter.core.StartUp;
import org.refmeter.core.billing.panel.Page;
import org.refmeter.core.billing.panel.PanelCommands;
import org.refmeter.core.billing.panel.Screen;
import org.refmeter.core.gbcs.join.DeviceType;
import org.refmeter.core.platform.clock.TimeStatus;
import org.refmeter.core.port.Display.Unit;

/** The keypad's screens, in order. Each fuel has a set, and only the picked fuel's are shown. */
public final class KeypadScreens {
  // Bits of the mode, and of the credit status.
  private static final int PREPAYS = 0x0002;
  private static final int LOW_CREDIT = 0x02;
  private static final int EMERGENCY_AVAILABLE = 0x08;
  private static final int EXHAUSTED = 0x40;

  private static final String[] SUPPLY_WORDS = {"off", "armed", "on"};
  private static final String UNKNOWN = "not known";

  private final List<Screen<? super Keypad>> table;
  private final DeviceType meterType;
  private final String name;
  private final String label;

  private KeypadScreens(
      List<Screen<? super Keypad>> table, DeviceType meterType, String name, String label) {
    this.table = table;
    this.meterType = meterType;
    this.name = name;
    this.label = label;
  }

  @StartUp
  public static List<Screen<? super Keypad>> table() {
    List<Screen<? super Keypad>> table = new ArrayList<>();
    table.add(
        new Screen<Keypad>(
                "fuel", "Fuel", (k, page) -> page.text(k.fuel() == k.gas ? "gas" : "electricity"))
            .selecting(KeypadPanel.PICK_FUEL));
    new KeypadScreens(table, DeviceType.ESME, "electricity-", "Electricity ").addAll();
    new KeypadScreens(table, DeviceType.GSME, "gas-", "Gas ").addAll();
    table.add(new Screen<Keypad>("local-time", "Local time", KeypadScreens::time));
    table.add(
        new Screen<Keypad>("join", "Join network", (k, page) -> {})
            .selecting(PanelCommands.JOIN_NETWORK));
    return table;
  }

  @StartUp
  private void addAll() {
    // spotless:off
    add("balance", KeypadScreens::balance);
    add("top-up", (f, page) -> page.text(f.topUp.outcome().words)).selecting(PanelCommands.ADD_CREDIT);
    add("emergency credit", KeypadScreens::emergencyCredit).selecting(PanelCommands.ACTIVATE_EMERGENCY_CREDIT);
    add("supply", KeypadScreens::supply).selecting(PanelCommands.ENABLE_SUPPLY);
    add("mode", (f, page) -> page.text(!f.knows(MODE) ? UNKNOWN : prepays(f) ? "prepayment" : "credit"));
    add("price", (f, page) -> show(f, PRICE, Unit.MONEY, "per kWh", page));
    add("standing charge", (f, page) -> show(f, STANDING_CHARGE, Unit.MONEY, "per day", page));
    add("today", (f, page) -> show(f, WH_TODAY, Unit.WH, "", page));
    if (meterType == DeviceType.ESME) {
      add("power", (f, page) -> show(f, WATTS, Unit.WATTS, "", page));
    }
    add("message", (f, page) -> page.text(f.get(Fuel.Words.MESSAGE)));
    add("supplier", (f, page) -> page.text(f.get(Fuel.Words.SUPPLIER)));
    add("telephone", (f, page) -> page.text(f.get(Fuel.Words.TELEPHONE)));
    addIfPrepaying("credit", KeypadScreens::credit);
    addIfPrepaying("accumulated debt", (f, page) -> show(f, ACCUMULATED_DEBT, Unit.MONEY, "", page));
    addIfPrepaying("time debt 1", (f, page) -> show(f, TIME_DEBT_1, Unit.MONEY, "", page));
    addIfPrepaying("recovery 1", (f, page) -> show(f, RECOVERY_1, Unit.MONEY, per(f, RECOVERY_PERIOD_1), page));
    addIfPrepaying("time debt 2", (f, page) -> show(f, TIME_DEBT_2, Unit.MONEY, "", page));
    addIfPrepaying("recovery 2", (f, page) -> show(f, RECOVERY_2, Unit.MONEY, per(f, RECOVERY_PERIOD_2), page));
    addIfPrepaying("payment debt", (f, page) -> show(f, PAYMENT_DEBT, Unit.MONEY, "", page));
    addIfPrepaying("recovery share", KeypadScreens::share);
    // spotless:on
  }

  @StartUp
  private Screen<Keypad> add(String subject, Screen.Content<Fuel> content) {
    Screen<Keypad> screen =
        new Screen<>(
            name + subject.replace(' ', '-'),
            label + subject,
            (k, page) -> content.fill(k.fuel(), page));
    table.add(screen.onlyIf(k -> k.fuel().meterType == meterType));
    return screen;
  }

  @StartUp
  private void addIfPrepaying(String subject, Screen.Content<Fuel> content) {
    add(subject, content).onlyIf(k -> k.fuel().meterType == meterType && prepays(k.fuel()));
  }

  private static void show(Fuel fuel, Reading reading, Unit unit, String words, Page page) {
    if (fuel.knows(reading)) {
      page.number(unit, fuel.get(reading)).text(words);
    } else {
      page.text(UNKNOWN);
    }
  }

  /** A gas meter in credit mode has a balance of its own, in which money due is positive. */
  private static void balance(Fuel fuel, Page page) {
    boolean billed = fuel.meterType == DeviceType.GSME && !prepays(fuel);
    show(fuel, billed ? BILL : BALANCE, Unit.MONEY, billed ? "to pay" : "", page);
  }

  private static void emergencyCredit(Fuel fuel, Page page) {
    show(
        fuel,
        EMERGENCY_CREDIT,
        Unit.MONEY,
        has(fuel, EMERGENCY_AVAILABLE) ? "available" : "",
        page);
    showOutcome(fuel.emergencyCredit, page);
  }

  private static void supply(Fuel fuel, Page page) {
    long state = fuel.get(SUPPLY);
    boolean known = fuel.knows(SUPPLY) && state >= 0 && state < SUPPLY_WORDS.length;
    page.text(known ? SUPPLY_WORDS[(int) state] : UNKNOWN);
    if (fuel.enableSupply.outcome() != Request.Outcome.ACCEPTED) {
      showOutcome(fuel.enableSupply, page);
    }
  }

  private static void showOutcome(Request request, Page page) {
    if (request.outcome() != Request.Outcome.NONE) {
      page.text(request.outcome().words);
    }
  }

  private static void credit(Fuel fuel, Page page) {
    String words = has(fuel, EXHAUSTED) ? "none" : has(fuel, LOW_CREDIT) ? "low" : "ok";
    page.text(fuel.knows(CREDIT_STATUS) ? words : UNKNOWN);
  }

  private static void share(Fuel fuel, Page page) {
    if (fuel.knows(RECOVERY_SHARE)) {
      page.percent(fuel.get(RECOVERY_SHARE) & 0xFFFF);
    } else {
      page.text(UNKNOWN);
    }
  }

  private static void time(Keypad keypad, Page page) {
    if (keypad.clock.status() == TimeStatus.INVALID) {
      page.text(UNKNOWN);
    } else {
      page.britishTime(keypad.clock.now());
    }
  }

  private static String per(Fuel fuel, Reading period) {
    return fuel.get(period) == 0 ? "per hour" : "per day";
  }

  private static boolean prepays(Fuel fuel) {
    return (fuel.get(MODE) & PREPAYS) != 0;
  }

  private static boolean has(Fuel fuel, int creditStatus) {
    return (fuel.get(CREDIT_STATUS) & creditStatus) != 0;
  }
}
