package org.refmeter.core.keypad;

/** The numbers of the keypad's own regions in the store. */
final class KeypadRegion {
  static final int GAS_METER_KEY = 0x3000;

  private KeypadRegion() {}
}
