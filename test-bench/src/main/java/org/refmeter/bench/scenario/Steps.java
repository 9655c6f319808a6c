package org.refmeter.bench.scenario;

import java.util.Locale;
import java.util.Optional;
import org.refmeter.bench.tariff.Line;
import org.refmeter.board.host.UserError;

/** The keywords that a step can start with. */
public final class Steps {
  private static final String[] KEYWORDS = {
    "send",
    "replay",
    "supplier",
    "advance",
    "cut",
    "replace",
    "wan",
    "load",
    "charger",
    "voltage",
    "tamper",
    "attend",
    "battery",
    "valve",
    "lose",
    "offer",
    "press",
    "select",
    "top-up",
    "keypad",
    "expect",
    "show",
    "say"
  };

  private Steps() {}

  /** One step by itself, as the bench page sends it. */
  public static Step parse(String line, Sources sources) {
    return parse(new Words(line), sources, false);
  }

  /**
   * @param mustWork whether a command that is refused or fails ends the scenario
   */
  static Step parse(Words words, Sources sources, boolean mustWork) {
    String keyword = words.take("a step");
    Step step =
        switch (keyword.toLowerCase(Locale.ROOT)) {
          case "send" -> Sending.send(words, sources, mustWork);
          case "replay" -> Sending.replay(mustWork);
          case "supplier" -> supplier(words.take("a supplier's name"));
          case "advance" -> World.advance(words);
          case "cut" -> World.cut(words);
          case "replace" -> HubSteps.replace(words);
          case "wan" -> HubSteps.wan(words);
          case "load" -> World.load(words, sources);
          case "charger" -> World.charger(words);
          case "voltage" -> World.voltage(words);
          case "tamper" -> World.tamper(words);
          case "attend" -> GasSteps.attend(words);
          case "battery" -> GasSteps.battery(words);
          case "valve" -> GasSteps.valve(words);
          case "offer" -> Offering.parse(words);
          case "lose" -> Home.lose(words);
          case "press" -> Keypad.press(words);
          case "select" -> Keypad.select(words);
          case "top-up" -> Keypad.topUp(words);
          case "keypad" -> Accessories.keypad(words);
          case "expect" -> expect(Expectations.parse(words));
          case "show" -> Showing.parse(words);
          case "say" -> say(words.phrase("some text"));
          default ->
              throw new UserError(
                  Line.quote(keyword)
                      + " is not one of "
                      + String.join(", ", KEYWORDS)
                      + "; a title or comment starts with #");
        };
    words.expectEnd();
    return step;
  }

  private static Step supplier(String name) {
    return stage -> stage.parties.becomeSupplier(name);
  }

  private static Step say(String text) {
    return stage -> stage.say(text);
  }

  private static Step expect(Expectation expectation) {
    return stage -> {
      Optional<String> whyNot = expectation.whyNot(stage);
      if (whyNot.isPresent()) {
        throw new Unmet(whyNot.get());
      }
    };
  }
}
