package org.refmeter.bench.scenario;

import java.util.List;
import java.util.Locale;
import org.refmeter.bench.lab.HumanText;
import org.refmeter.bench.lab.Names;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.core.billing.panel.Screen;
import org.refmeter.core.keypad.KeypadScreens;
import org.refmeter.core.port.Display;
import org.refmeter.core.port.Panel;
import org.refmeter.sim.board.SimulatedAccessory;

/** The steps and expectations that concern the home's own keypad and load switch. */
final class Accessories {
  private static final String FUEL = "fuel";

  private Accessories() {}

  /** Reads what follows {@code keypad}. */
  static Cue keypad(Words words) {
    return switch (words.choice("top-up", "select", "press", "show")) {
      case "top-up" ->
          topUp(words.choice("electricity", "gas"), words.phrase("an amount, such as £10"));
      case "select" -> {
        String screen = screen(words);
        String digits = Keypad.digits(words);
        yield Cue.byHand(stage -> goTo(stage, screen).householder.select(screen, digits));
      }
      case "press" -> {
        List<Integer> keys = Keypad.keys(words);
        yield Cue.byHand(
            stage ->
                keys.forEach(stage.simulation.accessory(StoredDevice.PPMID).householder::press));
      }
      default -> {
        String screen = screen(words);
        yield Cue.byHand(
            stage -> {
              Display display = goTo(stage, screen).world.panel().display();
              stage.say("The keypad shows " + display.label + ": " + HumanText.value(display));
            });
      }
    };
  }

  static Expectation shows(Words words) {
    String screen = screen(words);
    String wanted = words.phrase("some text");
    return stage -> {
      String found = HumanText.value(goTo(stage, screen).world.panel().display());
      return Expectation.unless(Expectations.contains(found, wanted), "it shows " + found);
    };
  }

  static Expectation relay(String wanted) {
    return stage -> {
      String found =
          stage.simulation.accessory(StoredDevice.HCALCS).isRelayClosed() ? "closed" : "open";
      return Expectation.unless(found.equals(wanted), "it is " + found);
    };
  }

  private static Cue topUp(String fuelName, String amount) {
    Fuel fuel = Names.parse(Fuel.class, fuelName);
    String screen = fuelName + "-top-up";
    Step typing =
        stage -> {
          String code = fuel.parties(stage).topUpCode(amount);
          goTo(stage, screen).householder.select(screen, code);
        };
    return Keypad.typed(typing, fuel, amount, "the keypad, for " + fuelName);
  }

  private static String screen(Words words) {
    String word = words.take("a screen").toLowerCase(Locale.ROOT);
    List<String> names = KeypadScreens.table().stream().map(Screen::name).toList();
    if (!names.contains(word)) {
      throw Names.notOneOf(word, names);
    }
    return word;
  }

  /** As a person would, it first picks the fuel that the screen is for. */
  private static SimulatedAccessory goTo(Stage stage, String screen) {
    SimulatedAccessory keypad = stage.simulation.accessory(StoredDevice.PPMID);
    String fuel = screen.split("-", 2)[0];
    boolean isOfAFuel = fuel.equals("gas") || fuel.equals("electricity");
    if (isOfAFuel
        && !keypad.world.panel().display().label.toLowerCase(Locale.ROOT).startsWith(fuel)) {
      keypad.householder.goTo(FUEL);
      if (!HumanText.value(keypad.world.panel().display()).equals(fuel)) {
        keypad.householder.press(Panel.SELECT);
      }
    }
    if (!keypad.householder.goTo(screen)) {
      throw new Unmet("the keypad has no screen " + screen + " now");
    }
    return keypad;
  }
}
