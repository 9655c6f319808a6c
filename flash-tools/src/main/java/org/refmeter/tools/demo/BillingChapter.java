package org.refmeter.tools.demo;

import java.util.List;
import java.util.Locale;
import org.refmeter.board.Utc;
import org.refmeter.core.time.DateTimes;
import org.refmeter.core.time.Dates;
import org.refmeter.core.time.TimeStatus;
import org.refmeter.cosem.esme.EsmeUseCase;
import org.refmeter.tools.data.AccessResponse;
import org.refmeter.tools.data.Value;
import org.refmeter.tools.headend.Arguments;
import org.refmeter.tools.headend.Parameter;
import org.refmeter.tools.scenario.Bill;
import org.refmeter.tools.tariff.TariffPlan;

/**
 * Commissions the meter, lets the household live, and works out the bill from what is read back.
 */
final class BillingChapter {
  private final Stage stage;
  private final TariffPlan tariff;

  BillingChapter(Stage stage, TariffPlan tariff) {
    this.stage = stage;
    this.tariff = tariff;
  }

  void play(long end) {
    long start = stage.now();
    Arguments arguments = new Arguments().with(Parameter.TIME, start).with(tariff);

    stage.step("Set the clock and the tariff, as the supplier");
    AccessResponse clock = stage.send(EsmeUseCase.ECS70, arguments);
    TimeStatus status = TimeStatus.ofBits((int) clock.value(4).number());
    stage.say(
        "       The meter's time is "
            + Utc.toInstant(DateTimes.parse(clock.value(3).bytes()))
            + ", and "
            + status.name().toLowerCase(Locale.ROOT)
            + ".");
    stage.send(EsmeUseCase.ECS01a, arguments);

    stage.step("Run the household, a second at a time, until " + Utc.toInstant(end));
    stage.runUntil(end);

    stage.step("Read the meter");
    long importedWh = read(EsmeUseCase.ECS17b).get(0).number();
    List<Value> halfHours = read(EsmeUseCase.ECS22b).elements();
    Bill bill =
        new Bill(
            tariff,
            read(EsmeUseCase.ECS17d).get(0),
            read(EsmeUseCase.ECS17e).get(0),
            Dates.dayOf(end) - Dates.dayOf(start));
    long balance = read(EsmeUseCase.ECS82).number();

    stage.step("The bill");
    bill.table().forEach(stage::say);
    stage.say("");
    long profileWh = halfHours.stream().mapToLong(row -> row.get(1).number()).sum();
    stage.say(
        String.format(
            Locale.ROOT,
            "The import register reads %,d Wh. The profile's %,d half hours hold %,d Wh.",
            importedWh,
            halfHours.size(),
            profileWh));
    stage.say(
        String.format(
            Locale.ROOT,
            "The meter's own balance is %,d %s, which %s the bill.",
            balance,
            tariff.pounds() ? "millipence" : "millicents",
            balance == -bill.totalMillipence() ? "agrees exactly with" : "DIFFERS from"));
  }

  private Value read(EsmeUseCase useCase) {
    return stage.send(useCase, new Arguments()).value(0);
  }
}
