package org.refmeter.sim.load;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A household's recorded gas, played at its own dates. One in kWh is turned back into volume. */
public final class GasTrace implements GasLoad {
  /** As a new meter has them, so that it reads back the file's kWh. */
  static final BigDecimal CALORIFIC_VALUE = new BigDecimal("40.0");

  private static final BigDecimal CONVERSION_FACTOR = new BigDecimal("1.02264");

  private final LoadTrace trace;
  private final BigDecimal calorificValue;
  private final double countsInAMillilitre;
  private final LoadTotals totals = new LoadTotals();

  GasTrace(Path file, LoadFormat format, BigDecimal calorificValue) {
    trace = LoadTrace.read(file, format);
    this.calorificValue = calorificValue;
    // A megajoule in a cubic metre is a thousand millijoules in a millilitre.
    countsInAMillilitre =
        trace.unit.isVolume()
            ? LoadTotals.MILLIJOULES_PER_WH / 1000.0
            : calorificValue.multiply(CONVERSION_FACTOR).movePointRight(3).doubleValue();
  }

  @Override
  public long millilitresAt(long epochSecond) {
    trace.totalsAt(epochSecond, totals);
    return Math.round(totals.activeImport / countsInAMillilitre);
  }

  @Override
  public List<String> describe(long start, long until) {
    List<String> lines = new ArrayList<>(Loads.describe(trace, start, until));
    if (!trace.unit.isVolume()) {
      lines.add(
          1,
          "Volume: from the energy, at "
              + calorificValue
              + " MJ/m³ and a factor of "
              + CONVERSION_FACTOR
              + " (see --gas-calorific-value)");
    }
    return lines;
  }
}
