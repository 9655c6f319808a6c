package org.refmeter.bench.scenario;

import java.util.List;
import org.refmeter.bench.lab.NewHome;
import org.refmeter.bench.lab.Parties;
import org.refmeter.core.billing.meter.BillingMeter;
import org.refmeter.core.billing.panel.Screen;
import org.refmeter.core.billing.payment.Account;
import org.refmeter.core.billing.payment.Payment;
import org.refmeter.core.billing.supply.Supply;
import org.refmeter.core.electricity.panel.EsmeScreens;
import org.refmeter.core.gas.panel.GasScreens;
import org.refmeter.sim.board.Householder;
import org.refmeter.sim.board.SimulatedPanel;

/**
 * Which meter a step is about. It is the first electricity meter, unless the word "gas" follows the
 * keyword.
 */
enum Fuel {
  ELECTRICITY,
  GAS;

  static Fuel take(Words words) {
    return words.accept("gas") ? GAS : ELECTRICITY;
  }

  List<? extends Screen<?>> screens() {
    return this == GAS ? GasScreens.table() : EsmeScreens.table();
  }

  BillingMeter state(Stage stage) {
    return this == GAS ? stage.gas().state() : stage.simulation.state();
  }

  Householder householder(Stage stage) {
    return this == GAS ? stage.gas().householder : stage.simulation.meter().householder;
  }

  SimulatedPanel panel(Stage stage) {
    return this == GAS ? stage.gas().world.panel() : stage.simulation.meter().panel();
  }

  Ledger ledger(Stage stage) {
    return this == GAS ? stage.gasLedger : stage.ledger;
  }

  String device() {
    return this == GAS ? NewHome.GAS : NewHome.METER;
  }

  Parties parties(Desk desk) {
    return desk.devices.partiesTo(device());
  }

  /** What the contactor or the valve is doing, whatever the firmware believes. */
  String supply(Stage stage) {
    if (this == GAS
        ? stage.gas().gas().valve.passesGas()
        : stage.simulation.meter().mains().isSupplyClosed()) {
      return "on";
    }
    return state(stage).supply.state() == Supply.State.ARMED ? "armed" : "off";
  }

  /** That of the mode in force, with money due as negative. Only a gas meter has two. */
  long balance(Stage stage) {
    Payment payment = state(stage).payment;
    return this == GAS && !payment.settings.isPrepayment()
        ? -payment.creditBalance.get()
        : payment.account.get(Account.Balance.METER);
  }

  String noun() {
    return this == GAS ? "gas meter" : "meter";
  }
}
