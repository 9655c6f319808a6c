package org.refmeter.bench.scenario;

import static org.refmeter.bench.scenario.Expectation.unless;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.refmeter.bench.lab.HumanText;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.tariff.Amounts;
import org.refmeter.bench.tariff.Line;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;
import org.refmeter.core.billing.payment.Account;
import org.refmeter.core.electricity.EnergyRegisters;
import org.refmeter.core.electricity.switches.AuxiliarySwitches;
import org.refmeter.core.gbcs.usecase.Refusal;

/** Reads what follows {@code expect}. */
final class Expectations {
  private static final Map<String, Integer> ENERGY = Map.of("wh", 1, "kwh", 1000);

  private Expectations() {}

  static Claim parse(Words words) {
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
                "terminal",
                "band",
                "alert",
                "answer",
                "refused",
                "unanswered",
                "failed");
    return switch (subject) {
      case "supply" -> supply(fuel, words.choice("on", "off", "armed"));
      case "terminal" -> Claim.seen(Installer.expectation(words));
      case "switch" ->
          Claim.seen(
              auxiliary(
                  words.number("a switch", 1, AuxiliarySwitches.COUNT),
                  words.choice("closed", "open")));
      case "balance" -> money(words, fuel::balance, fuel == Fuel.GAS ? null : Readout.BALANCE);
      case "emergency-credit" ->
          money(
              words,
              stage -> fuel.state(stage).payment.account.get(Account.Balance.EMERGENCY_CREDIT),
              Readout.emergencyCredit(fuel));
      case "price" ->
          money(
              words,
              stage -> fuel.state(stage).activePrice(),
              fuel == Fuel.GAS ? null : Readout.PRICE);
      case "volume" -> GasSteps.volume(words);
      case "import" -> imported(words);
      case "display" ->
          Claim.seen(display(fuel, Keypad.screen(fuel, words), words.phrase("some text")));
      case "home" -> Claim.seen(Home.shows(words.phrase("some text")));
      case "device" -> Claim.seen(Home.loadSwitch(words));
      case "keypad" -> Claim.seen(Accessories.shows(words));
      case "band" -> Claim.seen(Bands.band(words));
      case "relay" -> Claim.seen(Accessories.relay(words.choice("closed", "open")));
      case "alert" -> alert(words.take("a code, such as 8F1E"));
      case "answer" -> answer(words.phrase("some text"));
      case "refused" -> verdict(Round.Verdict.REFUSED, words.hasMore() ? words.phrase("") : "");
      case "unanswered" -> verdict(Round.Verdict.NO_ANSWER, "");
      default -> verdict(Round.Verdict.FAILED, "");
    };
  }

  private static Claim supply(Fuel fuel, String wanted) {
    return Claim.read(
        fuel::supply,
        Readout.supply(fuel),
        found -> unless(found.equals(wanted), "the supply is " + found));
  }

  private static Expectation auxiliary(int number, String wanted) {
    return stage -> {
      String found = stage.simulation.meter().mains().isAuxiliaryClosed(number) ? "closed" : "open";
      return unless(found.equals(wanted), "it is " + found);
    };
  }

  /** With no readout, an attached meter's display must be looked at. */
  private static Claim money(
      Words words, Function<Stage, Long> look, @Nullable Readout<Long> readout) {
    int sign = comparison(words);
    Line amount = Line.of("the amount", words.phrase("an amount, such as £5"));
    BigDecimal wanted = Amounts.pounds(amount);
    amount.expectEnd();
    Function<Long, Optional<String>> whyNot =
        millipence -> {
          BigDecimal found = BigDecimal.valueOf(millipence, 5);
          return unless(
              found.compareTo(wanted) == sign,
              "it is " + (found.signum() < 0 ? "-£" : "£") + found.abs().toPlainString());
        };
    return readout == null
        ? Claim.seen(stage -> whyNot.apply(look.apply(stage)))
        : Claim.read(look, readout, whyNot);
  }

  private static Claim imported(Words words) {
    int sign = comparison(words);
    long wanted = words.quantity("12.5 kWh", ENERGY);
    return Claim.read(
        stage -> stage.simulation.state().energy.read(EnergyRegisters.Register.ACTIVE_IMPORT),
        Readout.IMPORT,
        found -> unless(Long.compare(found, wanted) == sign, "it is " + HumanText.kwh(found)));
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

  static int alertCode(String text) {
    if (!text.matches("(0[xX])?\\p{XDigit}{4}")) {
      throw new UserError(Line.quote(text) + " is not a code, such as 8F1E");
    }
    return Integer.parseInt(text.substring(text.length() - 4), 16);
  }

  private static Claim alert(String text) {
    int code = alertCode(text);
    Function<Desk, Optional<String>> whyNot =
        desk ->
            unless(desk.alerts().removeFirstOccurrence(code), "it has not come in this chapter");
    return new Claim(
        whyNot::apply,
        site -> {
          site.awaitAlert(code);
          return whyNot.apply(site);
        },
        site -> {});
  }

  private static Claim answer(String wanted) {
    return Claim.told(
        desk -> {
          List<String> lines = desk.lastRound().answer();
          // The line with the same label shows what is there instead.
          String label = wanted.split(":", 2)[0];
          return unless(
              lines.stream().anyMatch(line -> contains(line, wanted)),
              lines.stream()
                  .filter(line -> contains(line, label))
                  .findFirst()
                  .map(line -> "the answer has " + line.strip())
                  .orElse("the answer has no such line"));
        });
  }

  private static Claim verdict(Round.Verdict wanted, String reason) {
    return Claim.told(
        desk -> {
          Round round = desk.lastRound();
          return unless(
              round.verdict() == wanted
                  && (contains(round.summary(), reason) || hasAlertFor(reason, round)),
              round.summary());
        });
  }

  /** Where the failed check is not known, its alert is all that GBCS has a device tell. */
  private static boolean hasAlertFor(String reason, Round round) {
    return round.reply().refusal().isEmpty()
        && Stream.of(Refusal.values())
            .filter(check -> contains(check.reason(), reason))
            .anyMatch(
                check ->
                    round.authenticAlerts().stream()
                        .anyMatch(alert -> alert.code() == check.event().code()));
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
