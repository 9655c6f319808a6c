package org.refmeter.zse.esme;

import org.refmeter.core.electricity.meter.Meter;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.zse.server.ProfileReader;
import org.refmeter.zse.zcl.Cluster;

/** The profiles and the daily consumption that one endpoint gives. */
final class EnergyProfiles extends ProfileReader {
  // The channels after active energy delivered and received (GBCS 10.4.2.11).
  private static final int REACTIVE_DELIVERED = 2;
  private static final int REACTIVE_RECEIVED = 3;

  private final Meter meter;
  private final Usage.Total total;

  EnergyProfiles(Cluster cluster, Meter meter, Usage.Total total) {
    super(cluster, meter.tenancy);
    this.meter = meter;
    this.total = total;
  }

  @Override
  protected boolean isKept() {
    return daily
        ? channel == DELIVERED && total == Usage.Total.BOTH_ELEMENTS
        : channel <= REACTIVE_RECEIVED;
  }

  @Override
  protected Ring log() {
    if (channel == DELIVERED) {
      return daily ? meter.daily.consumption : meter.profiles.activeImport;
    }
    return channel == REACTIVE_DELIVERED ? meter.profiles.reactiveImport : meter.profiles.export;
  }

  /** Only import is measured on the secondary element. */
  @Override
  protected long value() {
    boolean hasSecondary = channel == DELIVERED && !daily && total != Usage.Total.PRIMARY;
    long first = entry.u32(channel == REACTIVE_RECEIVED ? 8 : 4);
    return (total == Usage.Total.SECONDARY ? 0 : first) + (hasSecondary ? entry.u32(8) : 0);
  }
}
