package org.refmeter.bench.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.refmeter.bench.lab.Names;
import org.refmeter.bench.tariff.Line;
import org.refmeter.board.host.UserError;
import org.refmeter.core.billing.panel.Screen;
import org.refmeter.core.port.Panel;

/** The steps of a person at the meter. */
public final class Keypad {
  private static final Map<String, Integer> KEYS =
      Map.of(
          "next", Panel.NEXT, "select", Panel.SELECT, "clear", Panel.CLEAR, "boost", Panel.BOOST);

  private Keypad() {}

  /** The keys of the panel that a {@code press} step would press, given the rest of its line. */
  public static List<Integer> keys(String line) {
    return keys(new Words(line));
  }

  static List<Integer> keys(Words words) {
    List<Integer> keys = new ArrayList<>();
    do {
      String word = words.take("a key").toLowerCase(Locale.ROOT);
      if (word.matches("[0-9]+")) {
        word.chars().forEach(digit -> keys.add(digit - '0'));
      } else if (KEYS.containsKey(word)) {
        keys.add(KEYS.get(word));
      } else {
        throw Names.notOneOf(word, List.of("next", "select", "clear", "boost", "some digits"));
      }
    } while (words.hasMore());
    return keys;
  }

  static Step press(Words words) {
    Fuel fuel = Fuel.take(words);
    List<Integer> keys = keys(words);
    return stage -> {
      keys.forEach(fuel.householder(stage)::press);
      stage.settle(fuel);
    };
  }

  /** Takes the name of a screen. */
  static String screen(Fuel fuel, Words words) {
    String word = words.take("a screen");
    List<String> names = fuel.screens().stream().map(Screen::name).toList();
    if (!names.contains(word.toLowerCase(Locale.ROOT))) {
      throw Names.notOneOf(
          word,
          names.stream()
              .map(name -> name.replaceAll("(?<=(rate|band|block)-)\\d+", "N"))
              .distinct()
              .toList());
    }
    return word.toLowerCase(Locale.ROOT);
  }

  static Step select(Words words) {
    Fuel fuel = Fuel.take(words);
    String screen = screen(fuel, words);
    String digits = digits(words);
    return stage -> select(stage, fuel, screen, digits);
  }

  /** Takes the digits that are to be typed, if there are any. */
  static String digits(Words words) {
    String digits = words.hasMore() ? words.phrase("digits").replace(" ", "") : "";
    if (!digits.matches("[0-9]*")) {
      throw new UserError(Line.quote(digits) + " is not digits");
    }
    return digits;
  }

  static Cue topUp(Words words) {
    Fuel fuel = Fuel.take(words);
    String amount = words.phrase("an amount, such as £10");
    String keypad =
        fuel == Fuel.ELECTRICITY && words.accept("--device") ? words.take("a device's id") : null;
    String place = keypad == null ? "the " + fuel.noun() : "device " + keypad;
    Step typing =
        keypad != null
            ? Home.topUp(amount, keypad)
            : stage -> select(stage, fuel, "top-up", fuel.parties(stage).topUpCode(amount));
    return typed(
        stage -> fuel.ledger(stage).topUp(amount, () -> typing.run(stage)), fuel, amount, place);
  }

  /** It prints the next code, for a later step to type. */
  static Cue code(Words words) {
    Fuel fuel = Fuel.take(words);
    String amount = words.phrase("an amount, such as £10");
    return Cue.simulated(
        stage -> {
          String code = fuel.parties(stage).topUpCode(amount);
          fuel.ledger(stage).doubt("a top-up code was made for someone to type");
          stage.say("The %s's code for %s is %s.".formatted(fuel.noun(), amount, code));
        });
  }

  /** An operator is given the code, which holds only the low bits of its number (GBCS 14.3). */
  static Cue typed(Step inSimulation, Fuel fuel, String amount, String place) {
    return new Cue(
        inSimulation,
        site ->
            site.askTo(
                "type the top-up code %s on %s"
                    .formatted(fuel.parties(site).topUpCode(amount), place)),
        site -> {
          site.requireOperator();
          if (!fuel.parties(site).knowsTopUpNumbers()) {
            throw new UserError("a code to type needs --top-up-number");
          }
        });
  }

  private static void select(Stage stage, Fuel fuel, String screen, String digits) {
    if (!fuel.householder(stage).goTo(screen)) {
      throw new Unmet("the " + fuel.noun() + " has no screen " + screen + " now");
    }
    fuel.householder(stage).select(screen, digits);
    stage.settle(fuel);
  }
}
