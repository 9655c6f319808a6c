package org.refmeter.tools.demo;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.refmeter.board.Utc;
import org.refmeter.core.panel.Screen;
import org.refmeter.core.time.Dates;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.tools.data.Value;
import org.refmeter.tools.headend.Arguments;
import org.refmeter.tools.headend.TopUpCodes;

/** The household runs out of credit, is cut off, borrows emergency credit, and tops up. */
final class PrepaymentChapter {
  private static final int MINUTE = 60;
  private static final int PATIENCE_DAYS = 7;

  private final Stage stage;

  PrepaymentChapter(Stage stage) {
    this.stage = stage;
  }

  void play() {
    stage.step("Settle the bill, and change to prepayment with £1 of credit");
    stage.send(EsmeUseCase.ECS04b, new Arguments());
    stage.send(EsmeUseCase.ECS01a, new Arguments().with(Demo.economy7()));
    stage.send(EsmeUseCase.ECS04a, Arguments.parse("--amount £1"));
    stage.send(
        EsmeUseCase.ECS08a,
        Arguments.parse("--emergency-credit £5 --emergency-threshold 25p --low-credit 50p"));
    stage.send(EsmeUseCase.ECS03, new Arguments());
    report();

    stage.step("Run until the credit is gone");
    long giveUp = stage.now() + PATIENCE_DAYS * Dates.SECONDS_PER_DAY;
    while (stage.meter().mains().isSupplyClosed() && stage.now() < giveUp) {
      stage.runUntil(stage.now() + MINUTE);
    }
    report();

    stage.step("On the meter, take emergency credit and turn the supply back on");
    stage.meter().select(Screen.EMERGENCY_CREDIT, "");
    stage.meter().select(Screen.SUPPLY, "");
    stage.runUntil(stage.now() + 120 * MINUTE);
    report();

    String code = new TopUpCodes(stage.headEnd()).code(1, Arguments.parse("--amount £10"));
    stage.step("Type in the code for a £10 top-up: " + code);
    stage.meter().select(Screen.TOP_UP, code);
    report();
  }

  /** The answer comes after any alerts that are waiting. */
  private void report() {
    Value balances = stage.ask(EsmeUseCase.ECS19, new Arguments()).value(0);
    stage.say(
        String.format(
            Locale.ROOT,
            "At %s the balance is %s and emergency credit %s. The supply is %s.",
            Utc.toInstant(stage.now()),
            pounds(balances.get(0)),
            pounds(balances.get(1)),
            stage.meter().mains().isSupplyClosed() ? "on" : "off"));
  }

  private static String pounds(Value millipence) {
    BigDecimal pounds = BigDecimal.valueOf(millipence.number(), 5).setScale(2, RoundingMode.FLOOR);
    return (pounds.signum() < 0 ? "-£" : "£") + pounds.abs();
  }
}
