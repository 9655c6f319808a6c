package org.refmeter.core.electricity.tariff;

import org.refmeter.core.StartUp;
import org.refmeter.core.billing.calendar.RateSwitch;
import org.refmeter.core.billing.calendar.SpecialDays;
import org.refmeter.core.billing.calendar.SwitchingTable;
import org.refmeter.core.billing.calendar.Timetable;
import org.refmeter.core.billing.payment.Payment;
import org.refmeter.core.billing.price.Money;
import org.refmeter.core.billing.price.Prices;
import org.refmeter.core.electricity.ElectricityRegion;
import org.refmeter.core.gbcs.future.Activation;
import org.refmeter.core.gbcs.future.FutureDated;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Region;

/** One element's calendar, prices and registers. */
public final class ElementTariff {
  /** Prices are per kWh, and energy comes in Wh. */
  private static final int WH_IN_KWH_EXPONENT = -3;

  private final Element element;
  private final FutureDated<SwitchingTable> calendar;
  private final FutureDated<SpecialDays> specialDays;
  private final FutureDated<Prices> prices;
  private final FutureDated<Prices> pricesAlone;
  private final Thresholds thresholds;
  private final RateRegisters registers;
  private final RateSwitch rateSwitch;
  private final Payment payment;

  ElementTariff(
      Element element,
      Activation.Context context,
      RandomisedOffset offset,
      Thresholds thresholds,
      Payment payment) {
    this.element = element;
    this.thresholds = thresholds;
    this.payment = payment;
    boolean primary = element == Element.PRIMARY;
    int calendarId =
        primary ? ElectricityRegion.PRIMARY_CALENDAR : ElectricityRegion.SECONDARY_CALENDAR;
    int specialDaysId =
        primary ? ElectricityRegion.PRIMARY_SPECIAL_DAYS : ElectricityRegion.SECONDARY_SPECIAL_DAYS;
    int pricesId = primary ? ElectricityRegion.PRIMARY_PRICES : ElectricityRegion.SECONDARY_PRICES;
    int registersId =
        primary
            ? ElectricityRegion.PRIMARY_RATE_REGISTERS
            : ElectricityRegion.SECONDARY_RATE_REGISTERS;

    calendar =
        new FutureDated<>(
            context,
            calendarId,
            SwitchingTable.SIZE,
            r -> new SwitchingTable(r, element.selectorOfRate(0)));
    specialDays = SpecialDays.futureDated(context, specialDaysId);
    prices =
        new FutureDated<>(
            context, pricesId, Prices.sizeFor(element.prices()), r -> factoryPrices(r, element));
    pricesAlone =
        prices.withOwnPassive(
            context,
            element == Element.PRIMARY
                ? ElectricityRegion.PRIMARY_PRICES_ALONE
                : ElectricityRegion.SECONDARY_PRICES_ALONE);
    registers = new RateRegisters(context.store, registersId, element);
    rateSwitch =
        new RateSwitch(
            new Timetable(calendar.active(), specialDays.active()), context.clock, offset::seconds);

    Timetable next = new Timetable(calendar.passive(), specialDays.passive());
    calendar.activation().setCondition(next::isWhole);
    calendar.activation().setOwner(rateSwitch);
    specialDays.activation().setOwner(rateSwitch);
    context.scheduler.add(rateSwitch);
  }

  @StartUp
  private static Prices factoryPrices(Region region, Element element) {
    Prices prices = new Prices(region, element.prices());
    int channel = element == Element.PRIMARY ? 0 : 20;
    // The value of the element's import register, 1-channel:1.8.0.255.
    prices.setCommodity(ByteView.of(new byte[] {0, 3, 1, (byte) channel, 1, 8, 0, -1, 2}));
    for (int place = 0; place < element.prices(); place++) {
      prices.set(place, element.priceIndex(place), 0);
    }
    return prices;
  }

  public Element element() {
    return element;
  }

  public FutureDated<SwitchingTable> calendar() {
    return calendar;
  }

  public FutureDated<SpecialDays> specialDays() {
    return specialDays;
  }

  public FutureDated<Prices> prices() {
    return prices;
  }

  /** For a change of price without the rest of the tariff. */
  public FutureDated<Prices> pricesAlone() {
    return pricesAlone;
  }

  public RateRegisters registers() {
    return registers;
  }

  /** True if the calendar has the rate, or energy has ever gone to it. */
  public boolean hasRate(int rate) {
    return registers.rate(rate) > 0 || calendarHas(rate, Element.NONE);
  }

  /** Likewise, for a block that consumption can reach. */
  public boolean hasBlock(int band, int block) {
    boolean reachable = block == 0 || thresholds.get(band, block - 1) != Thresholds.NEVER;
    return registers.block(band, block) > 0 || (reachable && calendarHas(Element.NONE, band));
  }

  private boolean calendarHas(int rate, int band) {
    SwitchingTable table = calendar.active();
    for (int day = 0; day < table.days(); day++) {
      for (int index = 0; index < table.switches(day); index++) {
        int selector = table.selector(day, index);
        if (element.rateOf(selector) == rate && element.bandOf(selector) == band) {
          return true;
        }
      }
    }
    return false;
  }

  /** The rate in force, from 0, or {@link Element#NONE} in a band of blocks. */
  public int activeRate() {
    return element.rateOf(rateSwitch.selector());
  }

  /** What the next kWh costs, to the nearest millipenny. */
  public long activePrice() {
    return priceOf(selector());
  }

  /** The script selector that is in force. */
  public int selector() {
    return rateSwitch.selector();
  }

  /** What the next kWh would cost under a selector. */
  public long priceOf(int selector) {
    int band = element.bandOf(selector);
    int index =
        band == Element.NONE
            ? Element.priceIndexOfRate(element.rateOf(selector))
            : Element.priceIndexOfBlock(
                band, thresholds.blockFor(band, registers.consumedInBand(band)));
    return price(index);
  }

  /** The active price with an index, to the nearest millipenny. */
  private long price(int index) {
    return Money.toMillipence(prices.active().valueOf(index), prices.active().scale());
  }

  /** Books energy to the rate in force, and charges for it. */
  public void consume(long wh) {
    int selector = rateSwitch.selector();
    int band = element.bandOf(selector);
    if (band == Element.NONE) {
      int rate = element.rateOf(selector);
      registers.addToRate(rate, wh);
      charge(wh, Element.priceIndexOfRate(rate));
    } else {
      consumeInBand(band, wh);
    }
  }

  /** Energy that crosses a threshold is split at it. */
  private void consumeInBand(int band, long wh) {
    long left = wh;
    while (left > 0) {
      long consumed = registers.consumedInBand(band);
      int block = thresholds.blockFor(band, consumed);
      long threshold = thresholds.get(band, block);
      long part = threshold == Thresholds.NEVER ? left : Math.min(left, threshold - consumed);
      registers.addToBlock(band, block, part);
      charge(part, Element.priceIndexOfBlock(band, block));
      left -= part;
    }
  }

  private void charge(long wh, int priceIndex) {
    Prices active = prices.active();
    payment.chargeForEnergy(wh * active.valueOf(priceIndex), active.scale() + WH_IN_KWH_EXPONENT);
  }
}
