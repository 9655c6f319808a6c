package org.refmeter.bench.scenario;

import static org.refmeter.bench.scenario.Expectation.unless;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.refmeter.bench.lab.HumanText;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.tariff.Amounts;
import org.refmeter.bench.tariff.Line;
import org.refmeter.board.host.UserError;
import org.refmeter.core.billing.payment.Account;
import org.refmeter.core.electricity.EnergyRegisters;
import org.refmeter.core.electricity.switches.AuxiliarySwitches;

/** Reads what follows {@code expect}. */
final class Expectations {
  private static final Map<String, Integer> ENERGY = Map.of("wh", 1, "kwh", 1000);

  private Expectations() {}

  static Expectation parse(Words words) {
    Fuel fuel = Fuel.take(words);
    String subject =
        fuel == Fuel.GAS
            ? words.choice("supply", "balance", "emergency-credit", "price", "volume", "display")
            : words.choice(
                "supply",
                "switch",
                "balance",
                "emergency-credit",
                "price",
                "import",
                "display",
                "home",
                "device",
                "keypad",
                "relay",
                "alert",
                "answer",
                "refused",
                "unanswered",
                "failed");
    return switch (subject) {
      case "supply" -> supply(fuel, words.choice("on", "off", "armed"));
      case "switch" ->
          auxiliary(
              words.number("a switch", 1, AuxiliarySwitches.COUNT), words.choice("closed", "open"));
      case "balance" -> money(words, fuel::balance);
      case "emergency-credit" ->
          money(
              words,
              stage -> fuel.state(stage).payment.account.get(Account.Balance.EMERGENCY_CREDIT));
      case "price" -> money(words, stage -> fuel.state(stage).activePrice());
      case "volume" -> GasSteps.volume(words);
      case "import" -> imported(words);
      case "display" -> display(fuel, Keypad.screen(fuel, words), words.phrase("some text"));
      case "home" -> Home.shows(words.phrase("some text"));
      case "device" -> Home.loadSwitch(words);
      case "keypad" -> Accessories.shows(words);
      case "relay" -> Accessories.relay(words.choice("closed", "open"));
      case "alert" -> alert(words.take("a code, such as 8F1E"));
      case "answer" -> answer(words.phrase("some text"));
      case "refused" -> verdict(Round.Verdict.REFUSED, words.hasMore() ? words.phrase("") : "");
      case "unanswered" -> verdict(Round.Verdict.NO_ANSWER, "");
      default -> verdict(Round.Verdict.FAILED, "");
    };
  }

  private static Expectation supply(Fuel fuel, String wanted) {
    return stage -> {
      String found = fuel.supply(stage);
      return unless(found.equals(wanted), "the supply is " + found);
    };
  }

  private static Expectation auxiliary(int number, String wanted) {
    return stage -> {
      String found = stage.simulation.meter().mains().isAuxiliaryClosed(number) ? "closed" : "open";
      return unless(found.equals(wanted), "it is " + found);
    };
  }

  private static Expectation money(Words words, ToLongFunction<Stage> millipence) {
    int sign = comparison(words);
    Line amount = Line.of("the amount", words.phrase("an amount, such as £5"));
    BigDecimal wanted = Amounts.pounds(amount);
    amount.expectEnd();
    return stage -> {
      BigDecimal found = BigDecimal.valueOf(millipence.applyAsLong(stage), 5);
      return unless(
          found.compareTo(wanted) == sign,
          "it is " + (found.signum() < 0 ? "-£" : "£") + found.abs().toPlainString());
    };
  }

  private static Expectation imported(Words words) {
    int sign = comparison(words);
    long wanted = words.quantity("12.5 kWh", ENERGY);
    return stage -> {
      long found = stage.simulation.state().energy.read(EnergyRegisters.Register.ACTIVE_IMPORT);
      return unless(Long.compare(found, wanted) == sign, "it is " + HumanText.kwh(found));
    };
  }

  static int comparison(Words words) {
    return words.accept("below") ? -1 : words.accept("above") ? 1 : 0;
  }

  private static Expectation display(Fuel fuel, String screen, String wanted) {
    return stage -> {
      if (!fuel.householder(stage).goTo(screen)) {
        return Optional.of("the meter has no such screen now");
      }
      String found = HumanText.value(fuel.panel(stage).display());
      return unless(contains(found, wanted), "it shows " + found);
    };
  }

  private static Expectation alert(String text) {
    if (!text.matches("(0[xX])?\\p{XDigit}{4}")) {
      throw new UserError(Line.quote(text) + " is not a code, such as 8F1E");
    }
    int code = Integer.parseInt(text.substring(text.length() - 4), 16);
    return stage ->
        unless(stage.alerts().removeFirstOccurrence(code), "it has not come in this chapter");
  }

  private static Expectation answer(String wanted) {
    return stage -> {
      List<String> lines = stage.lastRound().answer();
      // The line with the same label shows what is there instead.
      String label = wanted.split(":", 2)[0];
      return unless(
          lines.stream().anyMatch(line -> contains(line, wanted)),
          lines.stream()
              .filter(line -> contains(line, label))
              .findFirst()
              .map(line -> "the answer has " + line.strip())
              .orElse("the answer has no such line"));
    };
  }

  private static Expectation verdict(Round.Verdict wanted, String reason) {
    return stage -> {
      Round round = stage.lastRound();
      return unless(
          round.verdict() == wanted && contains(round.summary(), reason), round.summary());
    };
  }

  /** As whole words and numbers, so that 500 is not found in 1500, 500.5 or -500. */
  static boolean contains(String text, String wanted) {
    return wanted.isEmpty()
        || Pattern.compile(
                "(?<![\\w.-])" + Pattern.quote(wanted) + "(?!\\w|\\.\\d)", Pattern.CASE_INSENSITIVE)
            .matcher(text.replaceAll("\\s+", " "))
            .find();
  }
}
