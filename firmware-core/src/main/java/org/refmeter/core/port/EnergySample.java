package org.refmeter.core.port;

/** Energy on its way from the driver to the registers, in thousandths of a Wh or varh. */
public final class EnergySample {
  /** The primary element, or the sum of the phases. */
  public long activeImport;

  /** The second element of a twin-element meter. */
  public long secondaryActiveImport;

  public long activeExport;
  public long reactiveImport;
  public long reactiveExport;

  public void clear() {
    activeImport = 0;
    secondaryActiveImport = 0;
    activeExport = 0;
    reactiveImport = 0;
    reactiveExport = 0;
  }
}
