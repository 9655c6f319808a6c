package org.refmeter.core.port;

/** The state of the mains at one moment, for those who ask. Nothing is billed by it. */
public final class LineReadings {
  /** Of each phase. The one phase of a twin-element meter has both elements. Negative is export. */
  public final int[] watts = new int[Sample.PHASES];

  /** RMS, and so never negative. */
  public final int[] milliamps = new int[Sample.PHASES];

  /** In thousandths, from 0 to 1000. */
  public final int[] powerFactor = new int[Sample.PHASES];

  public int centihertz;
}
