package org.refmeter.sim.radio;

import org.refmeter.core.platform.han.Channels;

/** Where a device is, as the strength of the hub's signal there on each band. */
public enum Place {
  NEAR(-40, -50),
  /** It hears 2.4 GHz, but badly. */
  EDGE(-92, -70),
  /** Only sub-GHz reaches it. */
  FAR(-110, -80);

  private static final int WEAKEST_DBM = -100;

  private final int highBandDbm;
  private final int subGhzDbm;

  Place(int highBandDbm, int subGhzDbm) {
    this.highBandDbm = highBandDbm;
    this.subGhzDbm = subGhzDbm;
  }

  int dbmOn(int channel) {
    return channel == Channels.NONE ? highBandDbm : subGhzDbm;
  }

  boolean hears(int channel) {
    return dbmOn(channel) >= WEAKEST_DBM;
  }
}
