package org.refmeter.bench.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.refmeter.bench.lab.HumanText;
import org.refmeter.board.host.UserError;
import org.refmeter.board.host.Utc;
import org.refmeter.core.billing.payment.Account;
import org.refmeter.core.port.Display;

/** The steps that tell the reader something. */
final class Showing {
  private Showing() {}

  static Cue parse(Words words) {
    Fuel fuel = Fuel.take(words);
    return switch (fuel == Fuel.GAS
        ? words.choice("credit", "display")
        : words.choice("answer", "credit", "bill", "home", "display")) {
      case "answer" -> Cue.anywhere(desk -> desk.lastRound().answer().forEach(desk::say));
      case "credit" -> Cue.byHand(stage -> credit(stage, fuel));
      case "home" -> Cue.byHand(Home::show);
      case "bill" -> Cue.simulated(Showing::bill);
      default -> Cue.byHand(display(fuel, Keypad.screen(fuel, words)));
    };
  }

  private static Step display(Fuel fuel, String screen) {
    return stage -> {
      if (!fuel.householder(stage).goTo(screen)) {
        throw new Unmet("the " + fuel.noun() + " has no screen " + screen + " now");
      }
      Display display = fuel.panel(stage).display();
      stage.say(
          "The %s shows %s: %s".formatted(fuel.noun(), display.label, HumanText.value(display)));
    };
  }

  private static void credit(Stage stage, Fuel fuel) {
    boolean pounds = fuel.panel(stage).display().pounds;
    stage.say(
        "At %s the %sbalance is %s and emergency credit %s. The supply is %s."
            .formatted(
                Utc.toInstant(stage.simulation.now()),
                fuel == Fuel.GAS ? "gas " : "",
                HumanText.money(fuel.balance(stage), pounds),
                HumanText.money(
                    fuel.state(stage).payment.account.get(Account.Balance.EMERGENCY_CREDIT),
                    pounds),
                fuel.supply(stage)));
  }

  /** A bill for each fuel that has a tariff, with its meter's own balance beside it. */
  private static void bill(Stage stage) {
    stage.catchUp();
    List<Fuel> fuels =
        Stream.of(Fuel.values()).filter(fuel -> fuel.ledger(stage).isOpen()).toList();
    if (fuels.isEmpty()) {
      throw new UserError("a bill needs a tariff: send ECS01a or GCS01a first");
    }
    List<Bill> bills = new ArrayList<>();
    for (Fuel fuel : fuels) {
      Bill bill = fuel.ledger(stage).bill();
      stage.say("");
      if (fuels.contains(Fuel.GAS)) {
        stage.say(fuel == Fuel.GAS ? "Gas" : "Electricity");
      }
      bill.table().forEach(stage::say);
      fuel.ledger(stage).check(bill);
      bills.add(bill);
    }
    if (bills.size() > 1 && bills.get(0).isInPounds() == bills.get(1).isInPounds()) {
      stage.say("");
      stage.say(bills.get(0).totalWith(bills.get(1)));
    }
  }
}
