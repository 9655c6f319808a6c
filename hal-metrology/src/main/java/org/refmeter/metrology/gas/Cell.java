package org.refmeter.metrology.gas;

/** A battery, and the resistor in which its current is measured. */
public final class Cell {
  final int milliampHours;
  final int senseMilliohms;
  final int typicalMicroamps;
  final int flatMillivolts;

  public Cell(int milliampHours, int senseMilliohms, int typicalMicroamps, int flatMillivolts) {
    this.milliampHours = milliampHours;
    this.senseMilliohms = senseMilliohms;
    this.typicalMicroamps = typicalMicroamps;
    this.flatMillivolts = flatMillivolts;
  }
}
