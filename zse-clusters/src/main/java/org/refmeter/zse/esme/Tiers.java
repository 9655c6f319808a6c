package org.refmeter.zse.esme;

import org.refmeter.core.bytes.ByteView;
import org.refmeter.core.meter.Meter;
import org.refmeter.core.payment.Money;
import org.refmeter.core.tariff.Element;
import org.refmeter.core.tariff.ElementTariff;
import org.refmeter.core.tariff.Prices;
import org.refmeter.core.tariff.SwitchingTable;
import org.refmeter.core.tariff.Tariff;
import org.refmeter.core.tariff.Thresholds;

/**
 * One element's tariff in ZSE's terms. A tier is a time-of-use rate, or in a tariff with blocks a
 * band, and counts from one.
 */
final class Tiers {
  /** Prices are in pounds to five places, which makes them millipence. */
  static final int PRICE_DIGITS = 5;

  static final int PROVIDER = 0;

  private static final int POUNDS = 826;
  private static final int EUROS = 978;

  final ElementTariff element;
  final Edition priceEdition;
  final Edition tariffEdition;
  final Edition calendarEdition;

  private final Tariff tariff;
  private final ByteView view = new ByteView();

  Tiers(Meter meter, ElementTariff element, int firstRegionId) {
    this.element = element;
    tariff = meter.tariff;
    priceEdition = new Edition(meter.settings, firstRegionId);
    tariffEdition = new Edition(meter.settings, firstRegionId + 1);
    calendarEdition = new Edition(meter.settings, firstRegionId + 2);
  }

  static int currency(Tariff tariff) {
    return tariff.currency().active().isPounds() ? POUNDS : EUROS;
  }

  int of(int selector) {
    int band = element.element().bandOf(selector);
    return 1 + (band == Element.NONE ? element.element().rateOf(selector) : band);
  }

  int active() {
    return of(element.selector());
  }

  /** The highest that the calendar names. */
  int inUse() {
    return highest(false);
  }

  boolean hasBlocks() {
    return highest(true) > 0;
  }

  long price(int tier) {
    return element.price(Element.priceIndexOfRate(tier - 1));
  }

  long price(int tier, int block) {
    return element.price(Element.priceIndexOfBlock(tier - 1, block));
  }

  int thresholds(int tier) {
    int count = 0;
    while (threshold(tier, count) != Thresholds.NEVER) {
      count++;
    }
    return count;
  }

  long threshold(int tier, int block) {
    return tariff.thresholds().active().get(tier - 1, block);
  }

  long standingCharge() {
    Prices charge = tariff.standingCharge().active();
    return Money.toMillipence(charge.valueAt(0), charge.scale());
  }

  long tariffFingerprint() {
    long print =
        Edition.mix(
            Edition.mix(currency(tariff), standingCharge()), 256L * highest(true) + inUse());
    for (int place = 0; place < element.element().prices(); place++) {
      print = Edition.mix(print, element.price(element.element().priceIndex(place)));
    }
    for (int i = 0; i < Element.BANDS * Element.BLOCKS; i++) {
      print = Edition.mix(print, threshold(1 + i / Element.BLOCKS, i % Element.BLOCKS));
    }
    return print;
  }

  long calendarFingerprint() {
    long print = Edition.mix(0, element.calendar().active().bytes(view));
    return Edition.mix(print, element.specialDays().active().bytes(view));
  }

  private int highest(boolean bandsOnly) {
    SwitchingTable table = element.calendar().active();
    int highest = 0;
    for (int day = 0; day < table.days(); day++) {
      for (int index = 0; index < table.switches(day); index++) {
        int selector = table.selector(day, index);
        if (!bandsOnly || element.element().bandOf(selector) != Element.NONE) {
          highest = Math.max(highest, of(selector));
        }
      }
    }
    return highest;
  }
}
