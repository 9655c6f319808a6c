package org.refmeter.bench.scenario;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.refmeter.bench.data.Value;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.tariff.TariffPlan;
import org.refmeter.core.billing.payment.Account;
import org.refmeter.core.electricity.tariff.Element;
import org.refmeter.core.electricity.tariff.RateRegisters;
import org.refmeter.core.electricity.tariff.Tariff;
import org.refmeter.cosem.esme.EsmeUseCase;

/** Each element's price periods, and the bill from the rate and block registers. */
final class ElectricityLedger extends Ledger {
  /**
   * @param opening the Wh in each register at its start, in the order of the plan's prices
   */
  private record Period(TariffPlan plan, long start, List<Long> opening) {}

  private interface BlockRegisters {
    long get(int band, int block);
  }

  private final List<Period> primary = new ArrayList<>();
  private final List<Period> secondary = new ArrayList<>();

  ElectricityLedger(Stage stage) {
    super(stage, Fuel.ELECTRICITY);
  }

  @Override
  protected void note(Request request, long sentAt) {
    String useCase = request.useCase().reference();
    if (request.tariff().isPresent()) {
      TariffPlan plan = request.tariff().get();
      long due = request.effectiveFrom(sentAt);
      Element element = useCase.matches("ECS01[cd]") ? Element.SECONDARY : Element.PRIMARY;
      schedule(useCase, due, () -> begin(element, plan, due));
    }
  }

  @Override
  Bill bill() {
    long began = stage.simulation.now();
    long importedWh = read(EsmeUseCase.ECS17b).get(0).number();
    List<Value> halfHours = read(EsmeUseCase.ECS22b).elements();
    Value rates = read(EsmeUseCase.ECS17d);
    Value blocks = read(EsmeUseCase.ECS17e).get(0);
    // Each block has eight registers and then eight counters.
    List<Long> closing =
        inPriceOrder(
            Element.PRIMARY,
            rate -> rates.get(0).get(rate).number(),
            (band, block) -> blocks.get(2 * Element.BANDS * block + band).number());
    long balance = read(EsmeUseCase.ECS82).number();
    long end = stage.simulation.now();
    if (end != began) {
      doubt("time passed between the readings");
    } else if (balance
        != stage.simulation.state().payment.account.getAs32Bits(Account.Balance.METER)) {
      throw new Unmet("ECS82 gives a balance that is not the meter's");
    }
    Bill bill =
        new Bill(
            primary.isEmpty() || primary.get(primary.size() - 1).plan().pounds(),
            String.format(
                Locale.ROOT,
                "The import register reads %,d Wh. The profile's %,d half hours hold %,d Wh.",
                importedWh,
                halfHours.size(),
                halfHours.stream().mapToLong(row -> row.get(1).number()).sum()));
    addPeriods(Element.PRIMARY, end, closing, bill);
    if (!secondary.isEmpty()) {
      List<Long> atRates = rates.get(1).elements().stream().map(Value::number).toList();
      addPeriods(Element.SECONDARY, end, atRates, bill);
    }
    return bill;
  }

  private List<Period> periodsOf(Element element) {
    return element == Element.PRIMARY ? primary : secondary;
  }

  private void begin(Element element, TariffPlan plan, long start) {
    open();
    Tariff tariff = stage.simulation.state().tariff;
    RateRegisters registers =
        (element == Element.PRIMARY ? tariff.primary() : tariff.secondary()).registers();
    periodsOf(element)
        .add(new Period(plan, start, inPriceOrder(element, registers::rate, registers::block)));
  }

  private void addPeriods(Element element, long end, List<Long> closing, Bill bill) {
    List<Period> periods = periodsOf(element);
    for (int i = 0; i < periods.size(); i++) {
      boolean last = i + 1 == periods.size();
      long until = last ? end : periods.get(i + 1).start();
      if (periods.size() > 1 || !secondary.isEmpty()) {
        bill.addHeading(
            periods.get(i).start(),
            until,
            element == Element.PRIMARY ? "" : ": the second element");
      }
      addPeriod(
          element, periods.get(i), until, last ? closing : periods.get(i + 1).opening(), bill);
    }
  }

  private static void addPeriod(
      Element element, Period period, long end, List<Long> closing, Bill bill) {
    TariffPlan plan = period.plan();
    IntToLongFunction used = place -> closing.get(place) - period.opening().get(place);
    // New prices alone may leave out a rate that the calendar still uses, and then it is free.
    for (int rate = 0; rate < element.rates(); rate++) {
      if (rate < plan.rateNames().size() || used.applyAsLong(rate) != 0) {
        addEnergy(
            Bill.nameOf(plan.rateNames(), "rate", rate), used.applyAsLong(rate), plan, rate, bill);
      }
    }
    for (int band = 0; band < element.bands(); band++) {
      long ends = plan.thresholds().get(band).stream().filter(wh -> wh != TariffPlan.NEVER).count();
      for (int block = 0; block < Element.BLOCKS; block++) {
        int place = Element.PRIMARY.rates() + block * Element.BANDS + band;
        if ((band < plan.bandNames().size() && block <= ends) || used.applyAsLong(place) != 0) {
          String name = Bill.nameOf(plan.bandNames(), "band", band) + ", block " + (block + 1);
          addEnergy(name, used.applyAsLong(place), plan, place, bill);
        }
      }
    }

    if (element == Element.PRIMARY) {
      bill.addStandingCharge(
          period.start(),
          end,
          BigDecimal.valueOf(plan.standingCharge().value(), -plan.standingCharge().scale()));
    }
  }

  private static void addEnergy(String name, long wh, TariffPlan plan, int place, Bill bill) {
    bill.addEnergy(
        name,
        BigDecimal.valueOf(wh, 3).multiply(Bill.MEGAJOULES_IN_A_KWH),
        BigDecimal.valueOf(plan.prices().get(place).value(), -plan.priceScale()));
  }

  private static List<Long> inPriceOrder(
      Element element, IntToLongFunction rates, BlockRegisters blocks) {
    return LongStream.concat(
            IntStream.range(0, element.rates()).mapToLong(rates),
            IntStream.range(0, Element.BLOCKS * element.bands())
                .mapToLong(place -> blocks.get(place % Element.BANDS, place / Element.BANDS)))
        .boxed()
        .toList();
  }

  private Value read(EsmeUseCase useCase) {
    return Sending.read(stage, useCase).values().value(0);
  }
}
