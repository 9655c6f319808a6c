package org.refmeter.zse.server;

/**
 * A tariff in ZSE's terms, as it is or as it will be at some moment. Tiers count from one. A tariff
 * of blocks alone has none in use, and its blocks are those of tier zero.
 */
public interface TariffView {
  /** Prices are in pounds to five places, which makes them millipence. */
  int PRICE_DIGITS = 5;

  /** From now on it shows the tariff with the changes that are due by this time. */
  TariffView turnTo(long utc);

  /** When the first change after the moment is due, or the end of time. */
  long nextChange();

  int currency();

  long standingCharge();

  int inUse();

  boolean showsBlocks();

  /** True if a tier's price can move with no change of settings. */
  boolean pricesDrift();

  long price(int tier, int block);

  int thresholds(int tier);

  int mostThresholds();

  long threshold(int tier, int block);

  /** The supplier's number for a tier's rate, or minus that for its band. */
  int nameOf(int tier);

  /** Of all that is published of the tariff. */
  long fingerprint();

  /** The tier at the moment, which must be a real time. */
  int tier();

  /** What the next kWh costs at the moment. */
  long nextPrice();

  /** When the moment's tier or price ends, or the end of time if not within a week. */
  long endOfPrice();

  long priceFingerprint();

  /** The tier that is counting now, whatever the moment. */
  int active();

  /** Quick to work out. It moves whenever the tier or block that is counting does. */
  long position();
}
