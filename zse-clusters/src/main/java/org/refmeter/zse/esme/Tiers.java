package org.refmeter.zse.esme;

import org.refmeter.core.billing.calendar.SpecialDays;
import org.refmeter.core.billing.calendar.SwitchingTable;
import org.refmeter.core.billing.calendar.Timetable;
import org.refmeter.core.billing.price.Money;
import org.refmeter.core.billing.price.Prices;
import org.refmeter.core.electricity.meter.Meter;
import org.refmeter.core.electricity.tariff.Element;
import org.refmeter.core.electricity.tariff.ElementTariff;
import org.refmeter.core.electricity.tariff.RandomisedOffset;
import org.refmeter.core.electricity.tariff.Tariff;
import org.refmeter.core.electricity.tariff.Thresholds;
import org.refmeter.core.gbcs.future.FutureDated;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.server.Edition;
import org.refmeter.zse.server.MeterCodes;
import org.refmeter.zse.server.RateCalendar;
import org.refmeter.zse.server.TariffView;

/** One element's tariff in ZSE's terms, as it is or as it will be. Tiers count from one. */
final class Tiers implements TariffView, RateCalendar.Source, TierNumbers.Registers {

  /** The moment at which no waiting change has happened. */
  static final long AS_IT_IS = Dates.START_OF_TIME;

  private static final int DAYS_SEARCHED = 7;

  final ElementTariff element;

  private final Tariff tariff;
  private final RandomisedOffset offset;
  private final Timetable active;
  private final Timetable passive;
  private final TierNumbers numbers;
  private long moment = AS_IT_IS;

  Tiers(Meter meter, ElementTariff element) {
    this.element = element;
    tariff = meter.tariff;
    numbers = new TierNumbers(element.element());
    offset = meter.randomisedOffset;
    active = new Timetable(element.calendar().active(), element.specialDays().active());
    passive = new Timetable(element.calendar().passive(), element.specialDays().passive());
  }

  @Override
  public Tiers turnTo(long utc) {
    moment = utc;
    return this;
  }

  @Override
  public long nextChange() {
    long prices = Math.min(due(element.prices()), due(element.pricesAlone()));
    long standing = Math.min(due(tariff.standingCharge()), due(tariff.standingChargeAlone()));
    long shape = Math.min(due(element.calendar()), due(tariff.thresholds()));
    return Math.min(Math.min(prices, standing), Math.min(shape, due(tariff.currency())));
  }

  /** The selector at the moment, which must be a real time. */
  private int selector() {
    return timetable().selectorAt(moment - offset.seconds());
  }

  @Override
  public long endOfPrice() {
    long start = moment;
    long print = priceFingerprint();
    do {
      long nextSwitch = timetable().nextChangeAfter(moment - offset.seconds()) + offset.seconds();
      moment = Math.min(nextSwitch, nextChange());
    } while (priceFingerprint() == print && moment < start + DAYS_SEARCHED * Dates.SECONDS_PER_DAY);
    long end = priceFingerprint() == print ? Dates.END_OF_TIME : moment;
    moment = start;
    return end;
  }

  @Override
  public int currency() {
    return MeterCodes.currency(tariff.currency().at(moment));
  }

  @Override
  public SwitchingTable table() {
    return element.calendar().at(moment);
  }

  @Override
  public Timetable timetable() {
    return element.calendar().activation().dueAt() <= moment ? passive : active;
  }

  TierNumbers numbers() {
    return numbers.turnTo(table());
  }

  @Override
  public int of(int selector) {
    return numbers().tierAt(numbers.placeOf(selector));
  }

  @Override
  public int active() {
    return of(element.selector());
  }

  @Override
  public int inUse() {
    return numbers().inUse();
  }

  @Override
  public long rate(int rate) {
    return element.registers().rate(rate);
  }

  @Override
  public long block(int band, int block) {
    return element.registers().block(band, block);
  }

  /** What the next kWh would cost under a selector, at the consumption so far. */
  private long priceOf(int selector) {
    int place = numbers.placeOf(selector);
    return priceIn(place, blockIn(place));
  }

  @Override
  public int tier() {
    return of(selector());
  }

  @Override
  public long nextPrice() {
    return priceOf(selector());
  }

  @Override
  public long position() {
    return 256L * element.selector() + blockIn(numbers.placeOf(element.selector()));
  }

  @Override
  public boolean showsBlocks() {
    return numbers().showsBlocks();
  }

  /** The price of a band that is shown as a rate moves with its block. */
  @Override
  public boolean pricesDrift() {
    return numbers().hasBands() && !numbers.showsBlocks();
  }

  @Override
  public int nameOf(int tier) {
    int place = numbers().placeOfTier(tier);
    return place < TierNumbers.FIRST_BAND ? 1 + place : TierNumbers.FIRST_BAND - 1 - place;
  }

  @Override
  public SpecialDays specialDays() {
    return element.specialDays().at(moment);
  }

  @Override
  public long nextCalendar() {
    return element.calendar().activation().dueAt();
  }

  /** Where blocks are not shown, it is that of the next kWh, and of a shared tier the highest. */
  @Override
  public long price(int tier, int block) {
    boolean shown = numbers().showsBlocks();
    long highest = Long.MIN_VALUE;
    for (int place = 0; place < TierNumbers.PLACES; place++) {
      if (numbers.tierAt(place) == tier) {
        highest = Math.max(highest, priceIn(place, shown ? block : blockIn(place)));
      }
    }
    return highest;
  }

  @Override
  public int thresholds(int tier) {
    int count = 0;
    while (threshold(tier, count) != Thresholds.NEVER) {
      count++;
    }
    return count;
  }

  @Override
  public int mostThresholds() {
    int most = 0;
    for (int tier = numbers().showsBlocks() ? inUse() : 0; tier >= 1; tier--) {
      most = Math.max(most, thresholds(tier));
    }
    return most;
  }

  @Override
  public long threshold(int tier, int block) {
    int band = numbers().showsBlocks() ? numbers.placeOfTier(tier) - TierNumbers.FIRST_BAND : -1;
    return band < 0 ? Thresholds.NEVER : tariff.thresholds().at(moment).get(band, block);
  }

  @Override
  public long standingCharge() {
    Prices charge = later(tariff.standingCharge(), tariff.standingChargeAlone());
    return Money.toMillipence(charge.valueAt(0), charge.scale());
  }

  @Override
  public long fingerprint() {
    long print = Edition.mix(currency(), standingCharge());
    for (int tier = inUse(); tier >= 1; tier--) {
      print = Edition.mix(print, numbers.placeOfTier(tier));
      for (int block = thresholds(tier); block >= 0; block--) {
        print = Edition.mix(Edition.mix(print, price(tier, block)), threshold(tier, block));
      }
    }
    return print;
  }

  @Override
  public long priceFingerprint() {
    int selector = selector();
    return Edition.mix(Edition.mix(selector, priceOf(selector)), currency());
  }

  private int blockIn(int place) {
    int band = place - TierNumbers.FIRST_BAND;
    return band < 0
        ? 0
        : tariff.thresholds().at(moment).blockFor(band, element.registers().consumedInBand(band));
  }

  private long priceIn(int place, int block) {
    int band = place - TierNumbers.FIRST_BAND;
    return priceAt(
        band < 0 ? Element.priceIndexOfRate(place) : Element.priceIndexOfBlock(band, block));
  }

  private long priceAt(int index) {
    Prices prices = later(element.prices(), element.pricesAlone());
    return Money.toMillipence(prices.valueOf(index), prices.scale());
  }

  /** A change of tariff and a change of price can both be waiting, for the same setting. */
  private Prices later(FutureDated<Prices> withTariff, FutureDated<Prices> alone) {
    long tariffDue = withTariff.activation().dueAt();
    long aloneDue = alone.activation().dueAt();
    boolean aloneIsLast = aloneDue <= moment && (tariffDue > moment || tariffDue <= aloneDue);
    return aloneIsLast ? alone.passive() : withTariff.at(moment);
  }

  private long due(FutureDated<?> setting) {
    long due = setting.activation().dueAt();
    return due > moment ? due : Dates.END_OF_TIME;
  }
}
