package org.refmeter.bench.scenario;

import java.util.Locale;
import org.refmeter.bench.tariff.Line;
import org.refmeter.board.host.UserError;

/** The keywords that a step can start with, and what each needs. */
public final class Steps {
  private static final String[] KEYWORDS = {
    "send",
    "post",
    "replay",
    "supplier",
    "advance",
    "cut",
    "replace",
    "wan",
    "terminal",
    "load",
    "charger",
    "voltage",
    "tamper",
    "attend",
    "battery",
    "valve",
    "lose",
    "move",
    "noise",
    "offer",
    "press",
    "select",
    "top-up",
    "code",
    "keypad",
    "expect",
    "show",
    "say"
  };

  private Steps() {}

  /** One step by itself, as the bench page sends it. */
  public static Cue parse(String line, Sources sources) {
    return parse(new Words(line), sources, false);
  }

  /**
   * @param mustWork whether a command that is refused or fails ends the scenario
   */
  static Cue parse(Words words, Sources sources, boolean mustWork) {
    String keyword = words.take("a step");
    Cue cue =
        switch (keyword.toLowerCase(Locale.ROOT)) {
          case "send" -> Sending.send(words, sources, mustWork);
          case "post" -> Sending.post(words, sources);
          case "replay" -> Sending.replay(mustWork);
          case "supplier" -> supplier(words.take("a supplier's name"));
          case "advance" -> World.advance(words);
          case "cut" -> Cue.byHand(World.cut(words));
          case "replace" -> Cue.simulated(HubSteps.replace(words));
          case "wan" -> Cue.byHand(HubSteps.wan(words));
          case "terminal" -> Cue.simulated(Installer.parse(words));
          case "load" -> Cue.byHand(World.load(words, sources));
          case "charger" -> Cue.byHand(World.charger(words));
          case "voltage" -> Cue.byHand(World.voltage(words));
          case "tamper" -> Cue.byHand(World.tamper(words));
          case "attend" -> Cue.byHand(GasSteps.attend(words));
          case "battery" -> Cue.byHand(GasSteps.battery(words));
          case "valve" -> Cue.byHand(GasSteps.valve(words));
          case "offer" -> Cue.simulated(Offering.parse(words));
          case "lose" -> Cue.simulated(Home.lose(words));
          case "move" -> Cue.byHand(Bands.move(words));
          case "noise" -> Cue.simulated(Bands.noise(words));
          case "press" -> Cue.byHand(Keypad.press(words));
          case "select" -> Cue.byHand(Keypad.select(words));
          case "top-up" -> Keypad.topUp(words);
          case "code" -> Keypad.code(words);
          case "keypad" -> Accessories.keypad(words);
          case "expect" -> Expectations.parse(words).expected();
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
    return cue;
  }

  private static Cue supplier(String name) {
    return Cue.anywhere(desk -> desk.parties.becomeSupplier(name));
  }

  private static Cue say(String text) {
    return Cue.anywhere(desk -> desk.say(text));
  }
}
