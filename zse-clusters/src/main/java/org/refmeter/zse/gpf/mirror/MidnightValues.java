package org.refmeter.zse.gpf.mirror;

import org.refmeter.core.gas.history.GasLogs;
import org.refmeter.core.gas.history.GasSnapshot;
import org.refmeter.core.gas.tariff.GasRegisters;
import org.refmeter.core.hub.proxy.GasProxy;
import org.refmeter.core.hub.proxy.MirroredValues;
import org.refmeter.zse.zcl.ClusterId;

/**
 * Takes attributes from the daily snapshots, since a meter need not report what those hold (GBCS
 * 10.4.2.1 and 10.4.2.2).
 */
final class MidnightValues {
  private static final int REGISTER = 0x0000;
  private static final int FIRST_RATE = 0x0100;
  private static final int FIRST_BLOCK = 0x0700;

  /** In the order of a snapshot. */
  private static final int[] BALANCES = {0x0005, 0x0211, 0x0221, 0x0231, 0x0002, 0x0001};

  private final GasProxy proxy;
  private final ProfileKeeper profile;

  MidnightValues(GasProxy proxy, ProfileKeeper profile) {
    this.proxy = proxy;
    this.profile = profile;
  }

  /** For one that has just been pushed. After the next half hour's wake it is out of date. */
  void take(GasSnapshot snapshot, boolean ofRegisters) {
    long age = proxy.clock.now() - snapshot.time();
    if (snapshot.cause() != GasSnapshot.DAILY
        || age >= GasLogs.HALF_HOUR
        || age < -Reports.NEAR_SECONDS) {
      return;
    }
    MirroredValues values = proxy.mirrored;
    if (!ofRegisters) {
      for (int place = 0; place < BALANCES.length; place++) {
        values.put(ClusterId.PREPAYMENT, BALANCES[place], snapshot.balance(place));
      }
      return;
    }
    values.put(ClusterId.METERING, REGISTER, snapshot.litres());
    for (int tier = 0; tier < GasRegisters.TIERS; tier++) {
      values.put(ClusterId.METERING, FIRST_RATE + 2 * tier, snapshot.litresAtRate(tier));
      values.put(ClusterId.METERING, FIRST_BLOCK + tier, snapshot.litresInBlock(tier));
    }
    profile.takeRegister(snapshot.litres(), snapshot.time());
  }
}
