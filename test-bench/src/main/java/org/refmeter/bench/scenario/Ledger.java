package org.refmeter.bench.scenario;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.lab.Round;
import org.refmeter.bench.value.Argument;
import org.refmeter.bench.value.Parameter;
import org.refmeter.core.billing.payment.Account.Balance;
import org.refmeter.core.billing.payment.Payment;
import org.refmeter.core.platform.time.Dates;

/**
 * The supplier's own record of one meter: the prices that it set, the readings at each change, and
 * the money that was paid. A bill is worked out from this, with none of the meter's arithmetic.
 */
abstract class Ledger {
  private record Waiting(String useCase, long due, Runnable change) {}

  /** What each does to the money, where the command itself gives the amount. */
  private static final Set<String> ADD_THEIR_AMOUNT =
      Set.of("CS01a", "CS01b", "ECS04a", "GCS40a", "GCS40c");

  private static final String RESETS_AND_DEBTS = "ECS04b|ECS07|GCS40[bd]|GCS04";

  /** One of these may be partly carried out when it fails. */
  private static final String IN_PARTS = "[EG]CS01.|ECS07|GCS04|GCS23|GCS25a?";

  protected final Stage stage;
  private final Fuel fuel;
  private final List<Waiting> waiting = new ArrayList<>();
  private final Set<String> doubts = new LinkedHashSet<>();
  private boolean isOpen;
  private boolean hasWaited;
  private boolean hasChangedHands;
  private long opening;
  private long paid;

  Ledger(Stage stage, Fuel fuel) {
    this.stage = stage;
    this.fuel = fuel;
  }

  /** Takes note of a command that the meter has just carried out. */
  protected abstract void note(Request request, long sentAt);

  /** Reads the meter, and works out its bill up to now. */
  abstract Bill bill();

  /** True from the first tariff on. */
  final boolean isOpen() {
    return isOpen;
  }

  final Round send(Request request, Supplier<Round> sending) {
    String useCase = request.useCase().reference();
    long sentAt = stage.simulation.now();
    long before = funds();
    Round round = sending.get();
    if (round.verdict() == Round.Verdict.DONE) {
      if (ADD_THEIR_AMOUNT.contains(useCase)) {
        paid += millipence(request.arguments(sentAt).get(Parameter.AMOUNT));
      } else if (useCase.matches(RESETS_AND_DEBTS)) {
        paid += funds() - before; // What is written off depends on what was there.
      }
      hasChangedHands |= useCase.startsWith("CS02b");
      note(request, sentAt);
    } else if (round.verdict() == Round.Verdict.FAILED
        ? useCase.matches(IN_PARTS)
        : round.verdict() != Round.Verdict.REFUSED && bearsOnMoney(useCase)) {
      doubt(useCase + " was not seen to succeed, but may have had an effect");
    }
    catchUp();
    return round;
  }

  /** For a command whose answer nobody awaits. */
  final void posted(String useCase) {
    hasChangedHands |= useCase.startsWith("CS02b");
    if (bearsOnMoney(useCase) || (fuel == Fuel.GAS && useCase.startsWith("CS02b"))) {
      doubt(useCase + " was posted, and its answer was not awaited");
    }
  }

  /** For a top-up on a keypad, which counts in full if the meter takes any notice of it. */
  final void topUp(String amount, Runnable typing) {
    long before = funds();
    typing.run();
    if (funds() != before) {
      paid += millipence(new Argument(Parameter.AMOUNT, amount));
    } else if (stage.simulation.surroundings.lostPercent() > 0) {
      doubt("a top-up may have been held up on the HAN");
    }
  }

  /** The clock should stop here, for a reading. */
  final long nextChange() {
    return waiting.isEmpty() ? Dates.END_OF_TIME : waiting.get(0).due();
  }

  /** Makes the changes whose time has come. */
  final void catchUp() {
    while (nextChange() <= stage.simulation.now()) {
      Waiting next = waiting.remove(0);
      if (next.due() < stage.simulation.now()) {
        doubt("the meter was not read at the moment when its prices changed");
      }
      next.change().run();
    }
  }

  /** It replaces any that waits from the same use case, as it does in the meter. */
  protected final void schedule(String useCase, long due, Runnable change) {
    waiting.removeIf(earlier -> earlier.useCase().equals(useCase));
    waiting.add(new Waiting(useCase, due, change));
    waiting.sort(Comparator.comparingLong(Waiting::due));
    hasWaited |= due > stage.simulation.now();
  }

  /** Call as each price period starts. */
  protected final void open() {
    if (!isOpen) {
      isOpen = true;
      opening = worth();
      paid = 0;
    }
  }

  final void doubt(String why) {
    doubts.add(why);
  }

  /** Sets the meter's own money beside the bill, and fails the scenario if the two differ. */
  final void check(Bill bill) {
    if (hasChangedHands && hasWaited) {
      doubt("a change of supplier can cancel prices that wait");
    }
    long found = worth();
    long expected = opening + paid - bill.totalMillipence();
    String report =
        String.format(
            Locale.ROOT,
            "The %s's own balance%s is %,d %s, ",
            fuel.noun(),
            found == fuel.balance(stage) ? "" : ", less all that is owed,",
            found,
            bill.isInPounds() ? "millipence" : "millicents");
    report += opening == 0 ? "" : String.format(Locale.ROOT, "from %,d at the start, ", opening);
    report +=
        paid == 0 ? "" : String.format(Locale.ROOT, "with %,d of top-ups and adjustments, ", paid);
    if (found == expected) {
      stage.say(report + "which agrees exactly with the bill.");
    } else if (!doubts.isEmpty()) {
      stage.say(
          report + "which cannot be checked by this bill: " + String.join("; ", doubts) + ".");
    } else {
      stage.say(report + "which DIFFERS from the bill.");
      throw new Unmet(
          String.format(
              Locale.ROOT, "the balance is %,d, and the bill makes it %,d", found, expected));
    }
  }

  /**
   * Credit less debt. Prepayment moves money among these, and only charges and payments change the
   * sum.
   */
  private long worth() {
    Payment payment = fuel.state(stage).payment;
    return payment.account.get(Balance.METER)
        - payment.creditBalance.get()
        - Stream.of(
                Balance.EMERGENCY_CREDIT_USED,
                Balance.ACCUMULATED_DEBT,
                Balance.TIME_DEBT_1,
                Balance.TIME_DEBT_2,
                Balance.PAYMENT_DEBT)
            .mapToLong(payment.account::get)
            .sum();
  }

  /**
   * Charges leave this as it is, so it shows what a command did, however long that took to arrive.
   */
  private long funds() {
    return worth() + fuel.state(stage).payment.charged();
  }

  private static boolean bearsOnMoney(String useCase) {
    return ADD_THEIR_AMOUNT.contains(useCase) || useCase.matches(RESETS_AND_DEBTS + "|" + IN_PARTS);
  }

  private static long millipence(Argument amount) {
    return amount.pounds().movePointRight(5).longValueExact();
  }
}
