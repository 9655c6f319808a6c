package org.refmeter.core.hub.proxy;

import org.refmeter.core.billing.BillingRegion;
import org.refmeter.core.billing.payment.Debts;
import org.refmeter.core.billing.payment.Payment;
import org.refmeter.core.gas.GasRegion;
import org.refmeter.core.gas.history.GasLogs;
import org.refmeter.core.gbcs.event.Events;
import org.refmeter.core.hub.HubRegion;
import org.refmeter.core.platform.bytes.ByteView;
import org.refmeter.core.platform.store.Ring;
import org.refmeter.core.platform.store.Store;

/** What the proxy keeps of the gas meter's past (GBCS 10.4.2). The mirror fills it. */
public final class ProxyLogs {
  public static final int DAILY_ENTRIES = 731;

  // The end of a half hour or of a day, and its litres, four bytes each.
  public final Ring profile;
  public final Ring dailyConsumption;

  public final SnapshotCopies registers;
  public final SnapshotCopies balances;

  // A time and an amount, four bytes each, oldest first.
  public final Ring topUps;
  public final Ring debtPayments;

  // Copies of the meter's two logs. An entry is as in the proxy's own.
  public final Ring meterEvents;
  public final Ring meterSecurityEvents;

  ProxyLogs(Store store) {
    profile = store.ring(GasRegion.PROFILE, 8, GasLogs.PROFILE_ENTRIES);
    dailyConsumption = store.ring(HubRegion.DAILY_CONSUMPTION, 8, DAILY_ENTRIES);
    registers = new SnapshotCopies(store, HubRegion.REGISTER_SNAPSHOTS);
    balances = new SnapshotCopies(store, HubRegion.BALANCE_SNAPSHOTS);
    topUps = store.ring(BillingRegion.TOP_UPS, 8, Payment.TOP_UPS_LOGGED);
    debtPayments = store.ring(BillingRegion.DEBT_PAYMENTS, 8, Debts.PAYMENTS_LOGGED);
    meterEvents =
        store.ring(HubRegion.METER_EVENT_LOG, Events.EVENT_ENTRY_SIZE, Events.LOG_CAPACITY);
    meterSecurityEvents =
        store.ring(HubRegion.METER_SECURITY_LOG, Events.SECURITY_ENTRY_SIZE, Events.LOG_CAPACITY);
  }

  /** Copies an event that the meter has published. */
  public void addMeterEvent(boolean isSecurity, long time, int code, ByteView otherInformation) {
    if (isSecurity) {
      meterSecurityEvents.begin().u32(time).u16(code);
      meterSecurityEvents.append();
    } else {
      Events.append(meterEvents, time, code, otherInformation);
    }
  }
}
