package org.refmeter.cosem.classes;

import org.refmeter.cosem.axdr.AxdrWriter;

/** The Blue Book's codes for units, and the {@code scal_unit_type} that carries one. */
public final class Units {
  public static final int CURRENCY = 10;
  public static final int WATT = 27;
  public static final int VAR = 29;
  public static final int WH = 30;
  public static final int VARH = 32;
  public static final int AMPERE = 33;
  public static final int VOLT = 35;
  public static final int HERTZ = 44;
  public static final int OTHER = 254;
  public static final int COUNT = 255;

  private Units() {}

  public static void write(int scaler, int unit, AxdrWriter out) {
    out.structure(2).integer(scaler).enumeration(unit);
  }
}
