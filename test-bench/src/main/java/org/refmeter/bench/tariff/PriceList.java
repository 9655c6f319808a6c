package org.refmeter.bench.tariff;

import static org.refmeter.bench.tariff.Line.quote;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.refmeter.bench.tariff.Amounts.Money;
import org.refmeter.bench.tariff.TariffPlan.Price;
import org.refmeter.bench.tariff.TariffPlan.StandingCharge;
import org.refmeter.board.host.UserError;
import org.refmeter.core.Nullable;

/** The standing, rate and band lines, laid out as in GBCS Table 7.3.7.2. */
final class PriceList {
  private static final int RATES = Fuel.ELECTRICITY.rates;
  private static final int BANDS = Fuel.ELECTRICITY.bands;
  private static final int BLOCKS = 4;
  private static final int BAND_SELECTOR_BASE = 100;

  /** Millipence, the meter's own unit. */
  private static final int USUAL_SCALE = -5;

  private static final int FINEST_SCALE = -8;

  // In pounds. A price outside these is likely to have pence and pounds mixed up.
  private static final BigDecimal CHEAPEST = new BigDecimal("0.01");
  private static final BigDecimal DEAREST_KWH = BigDecimal.valueOf(2);
  private static final BigDecimal DEAREST_DAY = BigDecimal.valueOf(5);

  /** With this many, prices follow the market, and do pass through zero. */
  private static final int MARKET_PRICES = 24;

  final Fuel fuel;
  final NameTable rates;
  final NameTable bands;
  private final Map<Integer, Money> pricesByIndex = new TreeMap<>();
  private final Map<Integer, List<Long>> thresholdsByBand = new HashMap<>();
  private final String file;
  private @Nullable Money standing;
  private @Nullable Money first;
  private boolean rounds;

  PriceList(String file, Fuel fuel) {
    this.file = file;
    this.fuel = fuel;
    rates = new NameTable("rate", fuel.rates, fuel);
    bands = new NameTable("band", fuel.bands, fuel);
  }

  /** {@code standing PRICE} */
  void readStanding(Line line) {
    if (standing != null) {
      throw line.error("the standing charge is already on line " + standing.line().number());
    }
    standing = price(line, "day");
  }

  /** {@code rate NAME PRICE} */
  void readRate(Line line) {
    pricesByIndex.put(define(line, rates, bands), price(line, "kWh"));
  }

  /** {@code band NAME PRICE [after ENERGY PRICE]...} */
  void readBand(Line line) {
    int band = define(line, bands, rates);
    pricesByIndex.put(blockIndex(1, band), price(line, "kWh"));
    List<Long> thresholds = new ArrayList<>();
    long threshold = 0;
    for (int block = 2; line.hasMore(); block++) {
      line.expect("after");
      if (block > BLOCKS) {
        throw line.error("a band has at most " + BLOCKS + " blocks; remove an \"after\"");
      }
      threshold = Amounts.threshold(line, threshold);
      thresholds.add(threshold);
      pricesByIndex.put(blockIndex(block, band), price(line, "kWh"));
    }
    if (thresholds.size() < BLOCKS - 1) {
      thresholds.add(TariffPlan.NEVER);
    }
    thresholdsByBand.put(band, thresholds);
  }

  /** {@code round} */
  void allowRounding() {
    rounds = true;
  }

  /** Tells of what was rounded, and of what is probably a slip. */
  void review(List<Integer> selectorsInUse, Consumer<String> notes) {
    for (int selector : selectors()) {
      boolean band = selector > BAND_SELECTOR_BASE;
      int number = band ? selector - BAND_SELECTOR_BASE : selector;
      if (!selectorsInUse.contains(selector)) {
        String name =
            band
                ? "band " + quote(bands.all().get(number - 1))
                : "rate " + quote(rates.all().get(number - 1));
        Money price =
            Objects.requireNonNull(pricesByIndex.get(band ? blockIndex(1, number) : number));
        notes.accept(price.line().warning(name + " is never used: no day in use switches to it"));
      }
    }
    review(List.of(standing()), DEAREST_DAY, "a day", notes);
    review(pricesByIndex.values(), DEAREST_KWH, "a kWh", notes);
  }

  private void review(
      Collection<Money> prices, BigDecimal dearest, String what, Consumer<String> notes) {
    boolean market =
        prices.size() >= MARKET_PRICES
            && prices.stream().anyMatch(price -> price.amount().compareTo(CHEAPEST) >= 0);
    for (Money price : prices) {
      boolean high = price.amount().abs().compareTo(dearest) >= 0;
      if (high
          || (!market && price.amount().signum() > 0 && price.amount().compareTo(CHEAPEST) < 0)) {
        notes.accept(
            price
                .line()
                .warning(
                    quote(price.text())
                        + " for "
                        + what
                        + " may be 100 times too "
                        + (high ? "much" : "little")
                        + "; check its unit"));
        if (prices.size() >= MARKET_PRICES) {
          break;
        }
      }
    }
    int scale = scaleFor(prices);
    long rounded = prices.stream().filter(price -> !isWhole(price, scale)).count();
    if (rounded > 0) {
      notes.accept(
          "Rounded to the nearest %s%s: %s of %s prices for %s."
              .formatted(
                  BigDecimal.ONE.scaleByPowerOfTen(scale + 2).toPlainString(),
                  pounds() ? "p" : "c",
                  rounded,
                  prices.size(),
                  what));
    }
  }

  /** Takes the name of a rate or band, and gives its script selector. */
  int selector(Line line) {
    String name = line.take("the name of a rate or band");
    if (bands.numberOf(name) > 0) {
      return BAND_SELECTOR_BASE + bands.numberOf(name);
    }
    if (rates.numberOf(name) == 0) {
      throw line.error("no rate or band is named " + quote(name) + "; add a line for it");
    }
    return rates.numberOf(name);
  }

  /** The script selectors of all the rates and bands. */
  List<Integer> selectors() {
    return IntStream.concat(
            IntStream.rangeClosed(1, rates.all().size()),
            IntStream.rangeClosed(1, bands.all().size()).map(band -> BAND_SELECTOR_BASE + band))
        .boxed()
        .toList();
  }

  boolean pounds() {
    return standing().pounds();
  }

  StandingCharge standingCharge() {
    int scale = scaleFor(List.of(standing()));
    return new StandingCharge(scale, steps(standing(), scale).intValueExact());
  }

  int scale() {
    return scaleFor(pricesByIndex.values());
  }

  List<Price> prices() {
    int scale = scale();
    IntStream blocks =
        IntStream.rangeClosed(1, BLOCKS)
            .flatMap(block -> IntStream.rangeClosed(1, BANDS).map(band -> blockIndex(block, band)));
    return IntStream.concat(IntStream.rangeClosed(1, RATES), blocks)
        .mapToObj(
            index -> {
              Money price = pricesByIndex.get(index);
              return new Price(index, price == null ? 0 : steps(price, scale).intValueExact());
            })
        .toList();
  }

  List<List<Long>> thresholds() {
    return IntStream.rangeClosed(1, BANDS)
        .mapToObj(band -> thresholdsByBand.getOrDefault(band, List.of(TariffPlan.NEVER)))
        .toList();
  }

  boolean rounds() {
    return rounds;
  }

  /** The rates' prices, and then the blocks'. */
  List<Money> inOrder() {
    return List.copyOf(pricesByIndex.values());
  }

  Money standing() {
    if (standing == null) {
      throw new UserError(file + ": has no standing charge; add a line such as \"standing 0p\"");
    }
    return standing;
  }

  private Money price(Line line, String per) {
    Money price = Amounts.price(line, per);
    if (first == null) {
      first = price;
    } else if (first.pounds() != price.pounds()) {
      throw line.error(quote(price.text()) + " is not in the currency of " + where(first));
    }
    return price;
  }

  private static int define(Line line, NameTable names, NameTable others) {
    String name = names.define(line);
    if (others.numberOf(name) > 0) {
      throw line.error(quote(name) + " names both a rate and a band; rename one");
    }
    return names.numberOf(name);
  }

  private static int blockIndex(int block, int band) {
    return 0x90 + 0x10 * block + band;
  }

  /** A scale that holds every price exactly or, failing that, the finest that rounding allows. */
  private int scaleFor(Collection<Money> prices) {
    if (fuel == Fuel.GAS) {
      return USUAL_SCALE;
    }
    IntPredicate fits = scale -> prices.stream().allMatch(price -> fits(price, scale));
    IntPredicate exact = scale -> prices.stream().allMatch(price -> isWhole(price, scale));
    IntStream usualFirst =
        IntStream.concat(IntStream.of(USUAL_SCALE), IntStream.rangeClosed(FINEST_SCALE, 0));
    IntStream rounded = rounds ? IntStream.rangeClosed(FINEST_SCALE, 0) : IntStream.empty();
    return IntStream.concat(usualFirst.filter(exact), rounded)
        .filter(fits)
        .findFirst()
        .orElseThrow(() -> noScale(prices));
  }

  private static boolean fits(Money price, int scale) {
    return steps(price, scale).toBigInteger().bitLength() < Short.SIZE;
  }

  private static boolean isWhole(Money price, int scale) {
    return scaled(price, scale).scale() <= 0;
  }

  private static BigDecimal steps(Money price, int scale) {
    return scaled(price, scale).setScale(0, RoundingMode.HALF_UP);
  }

  private static BigDecimal scaled(Money price, int scale) {
    return price.amount().movePointLeft(scale).stripTrailingZeros();
  }

  private UserError noScale(Collection<Money> prices) {
    Money finest =
        prices.stream().max(Comparator.comparing(p -> scaled(p, 0).scale())).orElseThrow();
    Money largest = prices.stream().max(Comparator.comparing(p -> p.amount().abs())).orElseThrow();
    String beside = finest.equals(largest) ? "" : " beside " + where(largest);
    return finest
        .line()
        .error(
            quote(finest.text())
                + " has too many digits"
                + beside
                + ": a meter's prices go up to 32767 steps of one size; round it"
                + (rounds ? "" : ", or add a line \"round\" to have that done"));
  }

  private static String where(Money price) {
    return quote(price.text()) + " on line " + price.line().number();
  }
}
