package org.refmeter.core.gbcs;

/** The variant of a hub, gas meter, keypad or load switch that has the sub-GHz band too. */
public final class DualBand {
  public static final int VARIANT = 1;

  private DualBand() {}

  /** Known once the store is open. An electricity meter numbers its variants in its own way. */
  public static boolean is(Identity identity) {
    return identity.variantCode() == VARIANT;
  }
}
