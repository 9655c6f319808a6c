package org.refmeter.bench.pki;

import java.nio.file.Path;
import java.util.Set;
import org.refmeter.board.host.FileStorage;
import org.refmeter.board.host.StoredDevice;
import org.refmeter.board.host.UserError;
import org.refmeter.core.gbcs.DualBand;
import org.refmeter.core.gbcs.GbcsVersion;
import org.refmeter.core.gbcs.Identity;
import org.refmeter.core.platform.store.Store;

/** The factory's choice to give a device the sub-GHz band too. */
public final class SecondBand {
  /** GBCS 10.6.3 has no router on that band, and an electricity meter or an SAPC is one. */
  private static final Set<StoredDevice> MAY_HAVE_IT =
      Set.of(StoredDevice.HUB, StoredDevice.GSME, StoredDevice.PPMID, StoredDevice.HCALCS);

  private SecondBand() {}

  public static boolean suits(StoredDevice device) {
    return MAY_HAVE_IT.contains(device);
  }

  public static void check(StoredDevice device, GbcsVersion version) {
    if (!suits(device)) {
      throw new UserError("--dual-band is only for a hub, a gas meter, a keypad or a load switch");
    }
    if (version == GbcsVersion.V1) {
      throw new UserError("--dual-band: GBCS 1 has no sub-GHz band");
    }
  }

  /** For a device that has been provisioned, and has never run. */
  public static void putInto(Path directory) {
    try (FileStorage storage = FileStorage.open(directory)) {
      Store store = new Store(storage);
      Identity identity = new Identity(store);
      store.open();
      identity.manufacture(identity.entityId(), DualBand.VARIANT);
      store.close();
    }
  }
}
