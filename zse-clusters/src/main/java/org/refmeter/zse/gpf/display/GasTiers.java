package org.refmeter.zse.gpf.display;

import org.refmeter.core.gas.tariff.GasRegisters;
import org.refmeter.core.gas.tariff.TariffTerms;
import org.refmeter.core.gas.terms.GasTerms;
import org.refmeter.core.platform.time.Dates;
import org.refmeter.zse.server.Edition;
import org.refmeter.zse.server.MeterCodes;
import org.refmeter.zse.server.TariffView;

/** The proxy's tariff in ZSE's terms. It learns of a change only when that has taken effect. */
final class GasTiers implements TariffView {
  private static final int DAYS_SEARCHED = 7;

  private final GasTerms terms;
  private final TariffTerms tariff;

  private long moment;

  GasTiers(GasTerms terms) {
    this.terms = terms;
    tariff = terms.tariff;
  }

  @Override
  public TariffView turnTo(long utc) {
    moment = utc;
    return this;
  }

  @Override
  public long nextChange() {
    return Dates.END_OF_TIME;
  }

  @Override
  public int currency() {
    return MeterCodes.currency(terms.currency());
  }

  @Override
  public long standingCharge() {
    return terms.standingCharge().amountAt(0);
  }

  @Override
  public int inUse() {
    return showsBlocks() ? 0 : GasRegisters.TIERS;
  }

  @Override
  public boolean showsBlocks() {
    return tariff.hasBlocks();
  }

  @Override
  public boolean pricesDrift() {
    return false;
  }

  @Override
  public long price(int tier, int block) {
    return tariff.price(showsBlocks(), showsBlocks() ? block : tier - 1);
  }

  @Override
  public int thresholds(int tier) {
    return mostThresholds();
  }

  @Override
  public int mostThresholds() {
    return Math.max(0, tariff.lastBlock());
  }

  @Override
  public long threshold(int tier, int block) {
    return tariff.threshold(block);
  }

  @Override
  public int nameOf(int tier) {
    return tier;
  }

  @Override
  public long fingerprint() {
    long print = Edition.mix(Edition.mix(currency(), standingCharge()), inUse());
    for (int i = 0; i < GasRegisters.TIERS; i++) {
      print = Edition.mix(Edition.mix(print, price(i + 1, i)), threshold(0, i));
    }
    return print;
  }

  @Override
  public int tier() {
    return tierAt(moment);
  }

  @Override
  public long nextPrice() {
    return price(tier(), tariff.tier());
  }

  /** A day has one rate throughout. */
  @Override
  public long endOfPrice() {
    for (int days = 1; days <= DAYS_SEARCHED; days++) {
      long midnight = Dates.startOf(Dates.dayOf(moment) + days);
      if (tierAt(midnight) != tier()) {
        return midnight;
      }
    }
    return Dates.END_OF_TIME;
  }

  @Override
  public long priceFingerprint() {
    return Edition.mix(Edition.mix(tier(), nextPrice()), currency());
  }

  @Override
  public int active() {
    return tierAt(terms.clock.now());
  }

  /** The proxy looks again at each midnight and each report, and nothing moves in between. */
  @Override
  public long position() {
    return 0;
  }

  private int tierAt(long utc) {
    return showsBlocks() ? 0 : Math.max(1, tariff.calendar.valueAt(utc));
  }
}
