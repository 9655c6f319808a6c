package org.refmeter.bench.scenario;

import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.refmeter.bench.lab.Request;
import org.refmeter.bench.tariff.GasPlan;
import org.refmeter.bench.value.Arguments;
import org.refmeter.bench.zcl.gas.GasInputs;
import org.refmeter.board.host.Utc;
import org.refmeter.core.Nullable;
import org.refmeter.core.gas.tariff.GasRegisters;

/**
 * The gas meter's price periods, and its bill from the volumes. A new calorific value starts a
 * period too, as does the restart of blocks. The registers are read at the meter, as a meter reader
 * would: a command would have to wait for it to wake, while gas flowed on.
 */
final class GasLedger extends Ledger {
  /** What the supplier has set. The last two are in MJ/m3, and times the volume. */
  private record Terms(
      GasPlan plan, List<Long> thresholds, BigDecimal calorificValue, BigDecimal factor) {}

  /** The litres in all, and at each rate. */
  private record Reading(long utc, long litres, List<Long> atRates) {}

  private record Period(Terms terms, Reading opening, boolean restartsBlocks) {}

  private final List<Period> periods = new ArrayList<>();
  private @Nullable GasPlan plan;
  private List<Long> thresholds = List.of();

  // As docs/gas.md gives them for a new meter.
  private BigDecimal calorificValue = new BigDecimal("40.0");
  private BigDecimal factor = new BigDecimal("1.02264");

  private boolean blocksHaveRestarted;

  GasLedger(Stage stage) {
    super(stage, Fuel.GAS);
  }

  @Override
  protected void note(Request request, long sentAt) {
    String useCase = request.useCase().reference();
    Arguments given = request.arguments(sentAt);
    long now = stage.simulation.now();
    if (useCase.matches("GCS01[ab]|GCS23") && stage.simulation.surroundings.lostPercent() > 0) {
      doubt("lost frames may have delayed the answer to " + useCase);
    }
    if (request.gasTariff().isPresent()) {
      GasPlan next = request.gasTariff().get();
      schedule(
          useCase,
          request.effectiveFrom(now),
          () -> {
            plan = next;
            thresholds = useCase.equals("GCS01a") ? next.thresholds() : thresholds;
            begin();
          });
    } else if (useCase.equals("GCS23")) {
      calorificValue = BigDecimal.valueOf(given.get(GasInputs.CALORIFIC_VALUE), 1);
      factor = BigDecimal.valueOf(given.get(GasInputs.CONVERSION_FACTOR), 5);
      begin();
    } else if (useCase.matches("GCS25a?")) {
      awaitRestart(given.get(GasInputs.FIRST_BILL), given.get(GasInputs.EVERY), 0);
    } else if (useCase.startsWith("CS02b") && hasBlocks()) {
      doubt("a change of supplier restarts the blocks");
    }
  }

  @Override
  Bill bill() {
    Reading closing = read();
    Bill bill =
        new Bill(
            Objects.requireNonNull(plan).prices().pounds(),
            "The gas register reads " + volume(closing.litres()) + ".");
    BigDecimal inBlocks = BigDecimal.ZERO;
    for (int i = 0; i < periods.size(); i++) {
      Period period = periods.get(i);
      Reading end = i + 1 == periods.size() ? closing : periods.get(i + 1).opening();
      inBlocks = period.restartsBlocks() ? BigDecimal.ZERO : inBlocks;
      if (end.utc() > period.opening().utc() || i + 1 == periods.size()) {
        inBlocks = addPeriod(period.terms(), period.opening(), end, inBlocks, bill);
      }
    }
    return bill;
  }

  /** Takes and gives the megajoules that the blocks have had since they last restarted. */
  private static BigDecimal addPeriod(
      Terms terms, Reading start, Reading end, BigDecimal inBlocks, Bill bill) {
    GasPlan.Prices prices = terms.plan().prices();
    long litres = end.litres() - start.litres();
    bill.addHeading(
        start.utc(),
        end.utc(),
        ": %s x %s x %s MJ/m3".formatted(volume(litres), terms.factor(), terms.calorificValue()));
    BigDecimal reached = prices.byBlock() ? inBlocks.add(energy(litres, terms)) : inBlocks;
    if (prices.byBlock()) {
      BigDecimal floor = inBlocks;
      for (int block = 0; block <= prices.thresholds(); block++) {
        boolean ends = block < Math.min(prices.thresholds(), terms.thresholds().size());
        BigDecimal top =
            ends
                ? BigDecimal.valueOf(terms.thresholds().get(block), 3)
                    .multiply(Bill.MEGAJOULES_IN_A_KWH)
                    .min(reached)
                    .max(floor)
                : reached;
        bill.addEnergy(
            terms.plan().names().get(0) + ", block " + (block + 1),
            top.subtract(floor),
            price(prices, block));
        floor = top;
      }
    }
    for (int rate = 0; rate < GasRegisters.TIERS && !prices.byBlock(); rate++) {
      long used = end.atRates().get(rate) - start.atRates().get(rate);
      if (rate < prices.perKwh().size() || used != 0) {
        bill.addEnergy(
            Bill.nameOf(terms.plan().names(), "rate", rate),
            energy(used, terms),
            price(prices, rate));
      }
    }
    bill.addStandingCharge(start.utc(), end.utc(), BigDecimal.valueOf(prices.standingCharge(), 5));
    return reached;
  }

  private void begin() {
    if (plan != null) {
      open();
      periods.add(
          new Period(
              new Terms(plan, thresholds, calorificValue, factor), read(), blocksHaveRestarted));
      blocksHaveRestarted = false;
    }
  }

  /**
   * Waits for the first time of the billing calendar, from its run {@code from} on, that is after
   * now.
   */
  private void awaitRestart(long first, GasInputs.Period every, int from) {
    int run = from;
    while (timeOf(first, every, run) <= stage.simulation.now()) {
      run++;
    }
    int next = run;
    schedule(
        "GCS25a",
        timeOf(first, every, next),
        () -> {
          blocksHaveRestarted = true;
          if (hasBlocks()) {
            begin();
          }
          awaitRestart(first, every, next);
        });
  }

  private static long timeOf(long first, GasInputs.Period every, long run) {
    OffsetDateTime start = Utc.toInstant(first).atOffset(ZoneOffset.UTC);
    return Utc.of(
        (switch (every) {
              case DAY -> start.plusDays(run);
              case WEEK -> start.plusWeeks(run);
              case MONTH -> start.plusMonths(run);
              case QUARTER -> start.plusMonths(3 * run);
              case HALF_YEAR -> start.plusMonths(6 * run);
              case YEAR -> start.plusYears(run);
            })
            .toInstant());
  }

  private boolean hasBlocks() {
    return plan != null && plan.prices().byBlock();
  }

  private Reading read() {
    GasRegisters registers = stage.gas().state().tariff.registers;
    return new Reading(
        stage.simulation.now(),
        registers.litres(),
        IntStream.range(0, GasRegisters.TIERS).mapToObj(registers::litresAtRate).toList());
  }

  private static BigDecimal energy(long litres, Terms terms) {
    return BigDecimal.valueOf(litres, 3).multiply(terms.factor()).multiply(terms.calorificValue());
  }

  private static BigDecimal price(GasPlan.Prices prices, int index) {
    return BigDecimal.valueOf(prices.perKwh().getOrDefault(index + 1, 0L), 5);
  }

  static String volume(long litres) {
    return BigDecimal.valueOf(litres, 3).toPlainString() + " m3";
  }
}
